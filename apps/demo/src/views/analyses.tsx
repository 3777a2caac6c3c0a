import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { ConvergenceCard } from "../charts/convergence.js";
import { FrontierFigure } from "../charts/frontier.js";
import { RegionCard } from "../charts/region.js";
import { SatisfactionFigure } from "../charts/satisfaction.js";
import { IDEALS, type MarkedPoint, stageView } from "../charts/stage.js";
import { SweepCard } from "../charts/sweep.js";
import { compared, scales } from "../state/comparison.js";
import { answer, comparing, compromiseJob, hasAnswer, hasLevels, method, shown } from "../state/jobs.js";
import { matching, trace } from "../state/pictures.js";
import { Card } from "../ui/parts.js";
import { Cards } from "./cards.js";

/** The pictures that the first screen does not hold. */
export function Analyses(): JSX.Element {
  useEffect(() => {
    comparing.value = true;
  }, []);
  const solved = trace.value;
  const hasNoPoint = solved?.result.status === "infeasible" && solved.result.stage === "ideal";
  return (
    <>
      <Cards>{hasLevels.value && !hasNoPoint && <ComparisonCard />}</Cards>
      <Cards stale={shown(compromiseJob) !== solved}>
        {solved && method.value === "compromise" && (
          <>
            <SweepCard solved={solved} />
            <ConvergenceCard />
          </>
        )}
        {solved && method.value === "stackelberg" && (
          <RegionCard view={{ ...stageView(solved, IDEALS), stackelberg: stackelbergPoint() }} />
        )}
      </Cards>
    </>
  );
}

function stackelbergPoint(): MarkedPoint | undefined {
  const solved = answer.value;
  if (!solved || !matching(solved.outline) || !hasAnswer(solved)) return undefined;
  const { status, values } = solved.result;
  return { label: status === "optimal" ? "the solution" : "the best point found", at: ({ name }) => values[name] };
}

function ComparisonCard(): JSX.Element {
  return (
    <Card title="Who gains under each method" wide>
      <div class="figures">
        <FrontierFigure />
        <div class="methods">
          {compared.value.map((entry) => (
            <SatisfactionFigure key={entry.method} compared={entry} scales={scales.value} />
          ))}
          <p class="caption">
            A level’s <b>satisfaction</b> is 100% at its ideal, and 0% at or below the worst that it gets at another
            level’s ideal. An answer is <b>dominated</b> if some point is better for one level and worse for none.
          </p>
        </div>
      </div>
    </Card>
  );
}
