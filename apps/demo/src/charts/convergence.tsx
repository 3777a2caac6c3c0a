import { count } from "@echelon-lp/model/internal";
import { areaY, axisX, axisY, dot, gridY, line, type PlotOptions, pointerX, tip } from "@observablehq/plot";
import type { JSX } from "preact";
import { formatNumber, formatStatus, formatTick } from "../format.js";
import type { Convergence, Sample } from "../solver/tasks/index.js";
import { chosenLp, convergenceJob, lps, tracedLp } from "../state/analyses.js";
import { shown } from "../state/jobs.js";
import { matching, trace } from "../state/pictures.js";
import { levelColour } from "../ui/colours.js";
import { Card, Key, Waiting } from "../ui/parts.js";
import { Chart } from "./chart.js";
import { domainOf } from "./marks.js";

/** Up to this many iterations, each gets a dot. */
const DOTTED_ITERATIONS = 40;

/** An early bound can be vast. The scale goes this many times the objective's own climb beyond the optimum. */
const BOUND_HEADROOM = 4;

/** The objective and its bound, closing over the iterations of one LP. */
export function ConvergenceCard(): JSX.Element | null {
  if (!tracedLp.value) return null;
  const run = matching(shown(convergenceJob));
  // As high as its neighbour, which is the sweep if there are ranges and otherwise the feasible region.
  const height = trace.value?.result.ranges ? 280 : 320;
  const picker = lps.value.length > 1 && (
    <label class="picker">
      LP
      <select
        value={tracedLp.value.label}
        onChange={({ currentTarget }) => {
          chosenLp.value = currentTarget.value;
        }}
      >
        {lps.value.map(({ label }) => (
          <option key={label} value={label}>
            {label}
          </option>
        ))}
      </select>
    </label>
  );
  return (
    <Card title="Inside one LP" tools={picker}>
      {!run ? (
        <Waiting state={convergenceJob.state.value} />
      ) : run.samples.length <= 1 ? (
        <p class="placeholder">
          {isFinished(run)
            ? "The first feasible point was good enough, so no iteration was needed."
            : `${formatStatus(run.status)}, before there was anything to draw.`}
        </p>
      ) : (
        <>
          {" "}
          <Chart
            label="The objective and its bound over the iterations"
            options={(width) => convergencePlot(run, width, height)}
          />
          <ul class="legend">
            <Key symbol="line" level={run.level}>
              objective
            </Key>
            <Key symbol="dashed">bound: objective {run.sense === "max" ? "+" : "−"} β</Key>
          </ul>
          <p class="caption">
            The adaptive method proves at each iteration that the optimum is at most β away, and stops once β ≤ epsilon.{" "}
            {outcomeOf(run)}
          </p>
        </>
      )}
    </Card>
  );
}

function isFinished({ status }: Convergence): boolean {
  return status === "optimal" || status === "epsilon-optimal";
}

function outcomeOf(run: Convergence): string {
  const { samples, status } = run;
  const { iteration, beta } = samples[samples.length - 1];

  const verb = isFinished(run) ? "reached" : "was stopped at";
  const unknown = samples.some((sample) => sample.beta === Infinity)
    ? " Where the shading is missing, no bound was known yet."
    : "";
  return `Here it ${verb} β = ${status === "optimal" ? 0 : formatNumber(beta, 3)} in ${count(iteration, "iteration")} from a feasible point.${unknown}`;
}

function convergencePlot({ samples, sense, level }: Convergence, width: number, height: number): PlotOptions {
  const sign = sense === "max" ? 1 : -1;
  const bound = ({ objective, beta }: Sample): number => (beta === Infinity ? NaN : objective + sign * beta);
  const [first, last] = [samples[0], samples[samples.length - 1]];
  const reach = BOUND_HEADROOM * Math.abs(last.objective - first.objective) || Infinity;
  const bounds = samples.map(
    (sample) => last.objective + sign * Math.min(reach, sign * (bound(sample) - last.objective)),
  );
  const dotted = samples.length <= DOTTED_ITERATIONS ? samples : [];
  const colour = levelColour(level);
  const x = "iteration";
  return {
    height,
    marginTop: 28,
    marginLeft: 52,
    marginBottom: 38,
    marginRight: 18,
    x: { domain: [0, last.iteration], inset: 6 },
    y: { domain: domainOf([...samples.map(({ objective }) => objective), ...bounds], 0.05) },
    marks: [
      gridY({ ticks: 5 }),
      axisX({
        ticks: Math.min(width / 80, last.iteration),
        tickSize: 0,
        tickFormat: formatTick,
        label: "iteration",
      }),
      axisY({ ticks: 5, tickSize: 0, tickFormat: formatTick, label: "objective" }),
      areaY(samples, { x, y1: "objective", y2: bound, fill: colour, fillOpacity: 0.12, clip: true }),
      line(samples, { x, y: bound, stroke: "var(--ink)", strokeDasharray: "4 3", clip: true }),
      line(samples, { x, y: "objective", stroke: colour, strokeWidth: 2.25 }),
      dot(dotted, { x, y: bound, r: 2.5, fill: "var(--ink)", clip: true }),
      dot(dotted, { x, y: "objective", r: 3.5, fill: colour }),
      tip(
        samples,
        pointerX({
          x,
          y: "objective",
          title: ({ iteration, objective, beta }: Sample) =>
            `Iteration ${iteration}\nobjective ${formatNumber(objective)}\nβ ${formatNumber(beta)}`,
        }),
      ),
    ],
  };
}
