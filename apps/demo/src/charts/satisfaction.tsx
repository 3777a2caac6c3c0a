import { type CompromiseResult, type LevelScale, satisfaction } from "@echelon-lp/multilevel";
import { MAX_LEVELS } from "@echelon-lp/multilevel/internal";
import { axisX, axisY, barX, gridX, type PlotOptions, ruleX, text } from "@observablehq/plot";
import type { JSX } from "preact";
import { formatNumber, formatShare, formatStatus, shorten } from "../format.js";
import type { Solved } from "../solver/tasks/index.js";
import { hasStackelberg, stackelbergJob } from "../state/jobs.js";
import { stackelbergResult } from "../state/pictures.js";
import { levelColour } from "../ui/colours.js";
import { Card, Waiting } from "../ui/parts.js";
import { Chart } from "./chart.js";

interface Bar {
  level: number;
  name: string;
  value: number;
  share: number;
}

/** What each level gets when all cooperate, beside what it gets when none does. */
export function SatisfactionCard({
  solved: { result, explanation },
}: {
  solved: Solved<CompromiseResult>;
}): JSX.Element | null {
  if (!explanation || !result.ranges) return null;
  const other = stackelbergResult.value;
  const ours = barsOf(explanation.levels, result.status === "infeasible" ? [] : result.objectives);
  const theirs = barsOf(explanation.levels, other?.objectives ?? []);

  const chart = (method: string, bars: Bar[]): JSX.Element => (
    <Chart
      label={`Satisfaction under ${method}: ${bars.map(({ name, share }) => `${name} ${formatShare(share)}`).join(", ")}`}
      options={(width) => satisfactionPlot(bars, width)}
    />
  );
  return (
    <Card title="What cooperation changes" wide>
      <p class="caption">
        A level’s <b>satisfaction</b> is 100% at its own ideal, and 0% at or below the worst value that it gets at any
        other level’s ideal.
      </p>
      <div class="figures">
        <figure>
          <figcaption>
            Compromise{" "}
            <span class="muted">
              the levels cooperate, under {result.rule === "paper" ? "the paper’s" : "the hold"} rule
            </span>
          </figcaption>
          {ours.length > 0 ? chart("the compromise", ours) : <p class="placeholder">{formatStatus(result.status)}.</p>}
        </figure>
        <figure>
          <figcaption>
            Stackelberg{" "}
            <span class="muted">
              {other?.feasible && other.status !== "optimal"
                ? "best found, not proved optimal"
                : "each level serves only itself"}
            </span>
          </figcaption>
          {theirs.length > 0 ? (
            chart("Stackelberg", theirs)
          ) : !hasStackelberg.value ? (
            <p class="placeholder">Stackelberg solutions go up to {MAX_LEVELS} levels.</p>
          ) : other ? (
            <p class="placeholder">{other.infeasibility?.message ?? `${formatStatus(other.status)}.`}</p>
          ) : (
            <Waiting state={stackelbergJob.state.value} />
          )}
        </figure>
      </div>
    </Card>
  );
}

function barsOf(scales: LevelScale[], objectives: number[]): Bar[] {
  return objectives.map((value, level) => ({
    level,
    name: scales[level].name,
    value,
    share: satisfaction(scales[level], value),
  }));
}

function satisfactionPlot(bars: Bar[], width: number): PlotOptions {
  const names = bars.map(({ name }) => shorten(name, width < 380 ? 11 : 16));
  const labels = bars.map(({ share, value }) => `${formatShare(share)} (${formatNumber(value, 4)})`);
  const longest = (texts: string[]): number => 6.8 * Math.max(...texts.map(({ length }) => length));
  const ticks = { ticks: [0, 0.5, 1] };
  return {
    height: 30 * bars.length + 42,
    marginTop: 4,
    marginBottom: 38,
    marginLeft: longest(names) + 14,
    marginRight: Math.max(104, longest(labels) + 8),
    x: { domain: [0, 1] },
    y: { type: "band", padding: 0.35 },
    marks: [
      gridX(ticks),
      axisX({
        ...ticks,
        tickSize: 0,
        tickFormat: formatShare,
        label: "satisfaction",
        labelAnchor: "center",
        labelArrow: "none",
      }),
      axisY({
        tickSize: 0,
        label: null,
        tickFormat: (level: number) => names[level],
        fill: levelColour,
        fontWeight: 600,
        fontSize: 12,
      }),
      barX(bars, { x1: 0, x2: "share", y: "level", fill: ({ level }: Bar) => levelColour(level), r: 2 }),
      ruleX([0], { stroke: "var(--muted)" }),
      text(bars, {
        x: ({ share }: Bar) => share || 0,
        y: "level",
        text: (_, index) => labels[index],
        textAnchor: "start",
        dx: 6,
        fill: "var(--ink)",
        stroke: "var(--card)",
        strokeWidth: 5,
        fontSize: 12,
      }),
    ],
  };
}
