import type { CompromiseResult, SweepPoint } from "@echelon-lp/multilevel";
import { axisX, axisY, gridY, line, type PlotOptions, pointerX, rect, ruleX, text, tip } from "@observablehq/plot";
import type { JSX } from "preact";
import type { SweepPicture } from "../solver/tasks/pictures.js";
import type { Solved } from "../solver/tasks/solve.js";
import { overrides, shown } from "../state/jobs.js";
import { canSweepAll, chosenSweep, matching, sweepable, sweepJob, sweptVariable } from "../state/pictures.js";
import { levelColour } from "../ui/colours.js";
import { VariablePicker } from "../ui/fields.js";
import { formatNumber, formatShare, shorten } from "../ui/format.js";
import { Card, Key, Waiting } from "../ui/parts.js";
import { RuleSuggestion } from "../views/findings.js";
import { Chart } from "./chart.js";

/** Each level's satisfaction as one concession, or all together, runs over its range. */
export function SweepCard({ solved }: { solved: Solved<CompromiseResult> }): JSX.Element | null {
  if (sweepable.value.length === 0) return null;
  const sweep = matching(shown(sweepJob));
  const picker = (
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
          <Chart
            label="Each level’s satisfaction as the concession grows"
            options={(width) => sweepPlot(sweep, now, width)}
          />
          <ul class="legend">
            {sweep.levels.map(({ name }, level) => (
              <Key key={name} symbol="line" level={level}>
                <bdi>{name}</bdi>
              </Key>
            ))}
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

function sweepPlot({ points, levels, variable }: SweepPicture, now: number | undefined, width: number): PlotOptions {
  const least = Math.min(0, ...points.flatMap(({ satisfactions }) => satisfactions.filter(Number.isFinite)));
  const halfStep = (points[1]?.share ?? 0) / 2;
  const describe = ({ share, objectives }: SweepPoint): string =>
    [
      `At ${formatShare(share)}`,
      ...objectives.map((value, level) => `${levels[level].name}: ${formatNumber(value)}`),
      ...(objectives.length ? [] : ["no answer"]),
    ].join("\n");
  const subject = variable === undefined ? "every concession" : `concession of ${shorten(variable, 18)}`;
  return {
    height: 240,
    marginTop: 28,
    marginLeft: 46,
    marginBottom: 38,
    marginRight: 18,
    x: { domain: [0, 1] },
    y: { domain: [least, 1], inset: 6 },
    marks: [
      gridY({ ticks: 5 }),
      axisX({ ticks: width / 90, tickSize: 0, tickFormat: formatShare, label: `${subject}, as a share of its range` }),
      axisY({ ticks: 5, tickSize: 0, tickFormat: formatShare, label: "satisfaction" }),
      rect(points.filter(isInfeasible), {
        x1: ({ share }: SweepPoint) => Math.max(0, share - halfStep),
        x2: ({ share }: SweepPoint) => Math.min(1, share + halfStep),
        fill: "var(--region)",
        shapeRendering: "crispEdges",
      }),
      now === undefined
        ? null
        : [
            ruleX([now], { stroke: "var(--ink)", strokeDasharray: "2 3" }),
            text([now], {
              x: (share) => share,
              text: () => "now",
              frameAnchor: "top",
              dy: now < 0.2 ? 10 : -12,
              dx: now < 0.2 ? 16 : 0,
              fill: "var(--ink)",
            }),
          ],
      // Each line is thinner than the one under it, so that lines that coincide all show.
      levels.map((_, level) =>
        line(points, {
          x: "share",
          y: ({ satisfactions }: SweepPoint) => satisfactions[level],
          stroke: levelColour(level),
          strokeWidth: 1.75 + (2.25 * (levels.length - 1 - level)) / (levels.length - 1),
        }),
      ),
      ruleX(points, pointerX({ x: "share", stroke: "var(--muted)" })),
      tip(points, pointerX({ x: "share", title: describe })),
    ],
  };
}
