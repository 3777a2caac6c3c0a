import { type LevelScale, satisfaction } from "@echelon-lp/multilevel";
import { axisY, barX, type PlotOptions, text } from "@observablehq/plot";
import type { JSX } from "preact";
import { formatNumber, formatShare, shorten } from "../format.js";
import { type Compared, comparedLevels } from "../state/comparison.js";
import { levelColour } from "../ui/colours.js";
import { Chart } from "./chart.js";

const SYMBOLS = { compromise: "diamond", balanced: "triangle", stackelberg: "cross" };

interface Bar {
  level: number;
  name: string;
  value: number;
  share: number;
}

/** What each level gets under one method, and whether that is dominated. */
export function SatisfactionFigure({ compared, scales }: { compared: Compared; scales: LevelScale[] }): JSX.Element {
  const { method, label, objectives, dominatedBy, remark } = compared;
  const bars = objectives
    .map((value, level) => ({
      level,
      name: scales[level].name,
      value,
      share: satisfaction(scales[level], value),
    }))
    .filter(({ level }) => comparedLevels.value.includes(level));
  return (
    <figure class="method">
      <figcaption>
        <span class={`symbol ${SYMBOLS[method]}`} /> {label}{" "}
        {bars.length > 0 && <span class={dominatedBy ? "badge warning" : "muted verdict"}>{remark}</span>}
      </figcaption>
      {bars.length > 0 ? (
        <Chart
          label={`Satisfaction, ${label}: ${bars.map(({ name, share }) => `${name} ${formatShare(share)}`).join(", ")}`}
          options={(width) => satisfactionPlot(bars, width)}
        />
      ) : (
        <p class="caption">{remark}</p>
      )}
    </figure>
  );
}

function satisfactionPlot(bars: Bar[], width: number): PlotOptions {
  const names = bars.map(({ name }) => shorten(name, width < 380 ? 11 : 16));
  const labels = bars.map(({ share, value }) => `${formatShare(share)} (${formatNumber(value, 4)})`);
  const longest = (texts: string[]): number => 6.8 * Math.max(...texts.map(({ length }) => length));
  return {
    height: 21 * bars.length,
    marginTop: 0,
    marginBottom: 0,
    marginLeft: longest(names) + 14,
    marginRight: Math.max(112, longest(labels) + 8),
    x: { domain: [0, 1], axis: null },
    y: { type: "band", padding: 0.45 },
    marks: [
      axisY({
        tickSize: 0,
        label: null,
        tickFormat: (level: number) => names[bars.findIndex((bar) => bar.level === level)],
        fill: levelColour,
        fontWeight: 600,
        fontSize: 12,
      }),
      barX(bars, { x1: 0, x2: 1, y: "level", fill: "var(--region)", r: 2 }),
      barX(bars, { x1: 0, x2: "share", y: "level", fill: ({ level }: Bar) => levelColour(level), r: 2 }),
      text(bars, {
        x: 1,
        y: "level",
        text: (_, index) => labels[index],
        textAnchor: "start",
        dx: 6,
        fill: "var(--ink)",
        fontSize: 12,
      }),
    ],
  };
}
