import { areaY, axisX, axisY, line, type PlotOptions } from "@observablehq/plot";
import type { ReadonlySignal } from "@preact/signals";
import type { JSX } from "preact";
import { formatNumber, formatStanding, formatTick } from "../format.js";
import type { TimedStanding } from "../solver/job.js";
import { Chart } from "./chart.js";
import { domainOf } from "./marks.js";

/** The best value of a running search and its bound, closing on each other. */
export function SearchFigure({ history }: { history: ReadonlySignal<TimedStanding[]> }): JSX.Element | null {
  const samples = history.value;
  const last = samples.at(-1);
  if (!last) return null;
  return (
    <figure class="search">
      <p>
        <span class="muted">For {last.subject}:</span>
        <br />
        {formatStanding(last)}
      </p>
      <Chart label="The best value, solid, and its bound, dashed, over time" options={() => searchPlot(samples)} />
    </figure>
  );
}

function searchPlot(samples: TimedStanding[]): PlotOptions {
  const [{ time: start, isShare }] = samples;
  const x = ({ time }: TimedStanding): number => (time - start) / 1000;
  const bound = (sample: TimedStanding): number => (Number.isFinite(sample.bound) ? sample.bound : NaN);
  return {
    height: 96,
    marginTop: 6,
    marginLeft: 52,
    marginBottom: 18,
    marginRight: 12,
    x: { domain: [0, Math.max(1, x(samples[samples.length - 1]))] },
    y: { domain: domainOf([...samples.map(({ best }) => best), ...samples.map(bound)], 0.08) },
    marks: [
      axisX({ ticks: 4, tickSize: 0, tickFormat: (seconds: number) => `${seconds} s`, label: null }),
      axisY({ ticks: 3, tickSize: 0, tickFormat: isShare ? formatPercent : formatTick, label: null }),
      areaY(samples, { x, y1: "best", y2: bound, curve: "step-after", fill: "var(--region)" }),
      line(samples, { x, y: bound, curve: "step-after", stroke: "var(--ink)", strokeDasharray: "4 3" }),
      line(samples, { x, y: "best", curve: "step-after", stroke: "var(--ink)", strokeWidth: 2 }),
    ],
  };
}

/** The ticks of a narrow gap are less than a percentage point apart. */
function formatPercent(share: number): string {
  return `${formatNumber(100 * share)}%`;
}
