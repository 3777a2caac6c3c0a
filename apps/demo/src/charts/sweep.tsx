import type { CompromiseResult, SweepPoint } from "@echelon-lp/multilevel";
import {
  axisX,
  axisY,
  dot,
  gridY,
  line,
  type PlotOptions,
  pointerX,
  rect,
  ruleX,
  ruleY,
  text,
  tip,
} from "@observablehq/plot";
import type { JSX } from "preact";
import { formatNumber, formatShare, formatTick, shorten } from "../format.js";
import type { Solved, SweepPicture } from "../solver/tasks/index.js";
import { chosenSweep, sweepJob, sweptVariable } from "../state/analyses.js";
import { overrides, shown } from "../state/jobs.js";
import { canSweepAll, matching, sweepable } from "../state/pictures.js";
import { levelColour } from "../ui/colours.js";
import { VariablePicker } from "../ui/fields.js";
import { Card, Key, Waiting } from "../ui/parts.js";
import { RuleSuggestion } from "../ui/rule-suggestion.js";
import { Chart } from "./chart.js";
import { domainOf } from "./marks.js";

/** The panels of all levels share this many pixels, as long as each stays readable. */
const PANELS_HEIGHT = 234;

/** Each level's value as one concession, or all together, runs over its range. */
export function SweepCard({ solved }: { solved: Solved<CompromiseResult> }): JSX.Element | null {
  if (sweepable.value.length === 0) return null;
  const sweep = matching(shown(sweepJob));
  const picker = sweepable.value.length > 1 && (
    <VariablePicker
      label="Vary"
      variables={sweepable.value}
      value={sweptVariable.value?.name}
      none={canSweepAll.value ? "all together" : undefined}
      onChange={(name) => {
        chosenSweep.value = name;
      }}
    />
  );
  const now = sweep && presentShare(solved, sweep);
  return (
    <Card title="What a concession buys" tools={picker}>
      {sweep ? (
        <>
          <div>
            {sweep.levels.map(({ name }, level) => (
              <Chart
                key={name}
                label={`The objective of ${name} as the concession grows`}
                options={(width) => sweepPanel(sweep, level, now, solved.outline.hasIntegers, width)}
              />
            ))}
          </div>
          <ul class="legend">
            <Key symbol="dashed">ideal</Key>
            {now !== undefined && <Key symbol="upright">present concession</Key>}
            {sweep.points.some(isInfeasible) && <Key symbol="region">no feasible point</Key>}
          </ul>
          <p class="caption">
            The compromise, solved again for each size of the concession.{" "}
            {sweep.status !== "complete" && "The sweep stopped before its end. "}
            {sweep.findings.map((finding) => (
              <span key={finding.kind}>
                {finding.message} <RuleSuggestion finding={finding} />
              </span>
            ))}
          </p>
        </>
      ) : (
        <Waiting state={sweepJob.state.value} />
      )}
    </Card>
  );
}

function isInfeasible({ status }: SweepPoint): boolean {
  return status === "infeasible";
}

/** Where the sliders stand on the sweep's axis, if they all stand at one share. */
function presentShare({ result: { ranges } }: Solved<CompromiseResult>, sweep: SweepPicture): number | undefined {
  if (!ranges) return undefined;
  const overridden = new Map(overrides.value);
  const swept = sweepable.value.filter(({ name }) => sweep.variable === undefined || name === sweep.variable);
  const shares = swept.map(({ name, column, concession }) => {
    const given = overridden.get(name) ?? concession ?? 0;
    return typeof given === "string"
      ? Number.parseFloat(given) / 100
      : given / (ranges.max[column] - ranges.min[column]);
  });
  return shares.every((share) => Math.abs(share - shares[0]) < 1e-9) && shares[0] <= 1 ? shares[0] : undefined;
}

/** One level's value, on a scale of its own that holds its worst and its ideal. The lowest panel has the shared axis. */
function sweepPanel(
  { points, levels, variable }: SweepPicture,
  level: number,
  now: number | undefined,
  hasIntegers: boolean,
  width: number,
): PlotOptions {
  const { name, worst, ideal } = levels[level];
  const isLowest = level === levels.length - 1;
  const value = ({ objectives }: SweepPoint): number => objectives[level] ?? NaN;
  const halfStep = (points[1]?.share ?? 0) / 2;
  const describe = (point: SweepPoint): string => `At ${formatShare(point.share)}: ${formatNumber(value(point))}`;
  const subject = variable === undefined ? "every concession" : `concession of ${shorten(variable, 18)}`;
  const colour = levelColour(level);
  const [marginTop, marginBottom] = [22, isLowest ? 40 : 12];
  return {
    height: Math.max(44, PANELS_HEIGHT / levels.length - marginTop) + marginTop + marginBottom,
    marginTop,
    marginBottom,
    marginLeft: 52,
    marginRight: 18,
    x: { domain: [0, 1], axis: null },
    y: { domain: domainOf([worst, ideal, ...points.map(value)], 0.06) },
    marks: [
      gridY({ ticks: 2 }),
      axisY({ ticks: 2, tickSize: 0, tickFormat: formatTick, label: null }),
      text([`↑ objective of ${shorten(name, 24)}`], {
        frameAnchor: "top-left",
        dx: -49,
        dy: -16,
        fill: colour,
        fontWeight: 600,
      }),
      isLowest
        ? axisX({
            ticks: width / 90,
            tickSize: 0,
            tickFormat: formatShare,
            label: `${subject}, as a share of its range`,
          })
        : null,
      rect(points.filter(isInfeasible), {
        x1: ({ share }: SweepPoint) => Math.max(0, share - halfStep),
        x2: (point: SweepPoint) => (point === points.at(-1) ? 1 : point.share + halfStep),
        fill: "var(--region)",
        shapeRendering: "crispEdges",
      }),
      Number.isFinite(ideal) ? ruleY([ideal], { stroke: "var(--muted)", strokeDasharray: "4 3" }) : null,
      now === undefined ? null : ruleX([now], { stroke: "var(--ink)" }),
      // With integer variables the value jumps, so a line would claim values that no concession gives.
      hasIntegers
        ? dot(points, { x: "share", y: value, fill: colour, r: 2 })
        : line(points, { x: "share", y: value, stroke: colour, strokeWidth: 2.25 }),
      tip(points, pointerX({ x: "share", y: value, title: describe })),
    ],
  };
}
