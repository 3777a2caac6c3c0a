import type { Reduction } from "@echelon-lp/multilevel";
import { axisX, dot, type Markish, type PlotOptions, rect, ruleY } from "@observablehq/plot";
import type { JSX } from "preact";
import { formatNumber, formatRange, formatTick } from "../format.js";
import type { OutlineVariable } from "../solver/tasks/index.js";
import { method, proof } from "../state/jobs.js";
import { levelColour } from "../ui/colours.js";
import { Paged } from "../ui/paged.js";
import { Name, Value } from "../ui/parts.js";
import { Chart } from "./chart.js";
import { clamp, compromiseDiamond, domainOf, idealDots } from "./marks.js";
import type { StageView } from "./stage.js";

const VARIABLES_ON_A_PAGE = 6;

/** Each variable on a scale of its own: the ideals on their range, and under it what is left of that range. */
export function RangesFigure({ view }: { view: StageView }): JSX.Element {
  const { ranges } = view.result;
  const isOpen = ({ column }: OutlineVariable): boolean =>
    ranges !== undefined && ranges.min[column] < ranges.max[column];
  // In a large model most variables are agreed on, and those are of least interest.
  const { variables } = view.outline;
  const ordered =
    variables.length <= VARIABLES_ON_A_PAGE
      ? variables
      : [...variables.filter(isOpen), ...variables.filter((variable) => !isOpen(variable))];
  return (
    <figure class="ranges">
      <figcaption>
        Each variable’s range {view.steps.length > 0 && <span class="muted">before and after narrowing</span>}
      </figcaption>
      <Paged items={ordered} size={VARIABLES_ON_A_PAGE} noun="ranges">
        {(page) => page.map((variable) => <RangeRow key={variable.name} view={view} variable={variable} />)}
      </Paged>
    </figure>
  );
}

function RangeRow({ view, variable }: { view: StageView; variable: OutlineVariable }): JSX.Element {
  const { name, level, column } = variable;
  const ranges = view.ranges.at(-1);
  const step = view.steps.at(level);
  const reduction = step?.reductions.find((entry) => entry.variable === name);
  const exact = method.value === "compromise" ? proof.value : undefined;
  const exactRange = (view.steps.length > 0 ? exact?.steps?.[view.steps.length - 1].ranges : exact?.ranges)?.[name];
  const summary = ranges
    ? `Range of ${name}: ${formatRange(ranges.min[column], ranges.max[column])}`
    : `The ideals of ${name}`;
  const first = view.result.ranges;
  if (first && first.min[column] === first.max[column]) {
    return (
      <div class="range agreed">
        <p>
          <Name level={level}>{name}</Name>
          <span>
            = <Value of={first.min[column]} exact={exactRange?.min} digits={4} />
          </span>
          <span class="muted">all levels agree</span>
        </p>
      </div>
    );
  }
  const isLowest = level === view.outline.levels.length - 1;
  return (
    <div class="range">
      <p>
        <Name level={level}>{name}</Name>
        {ranges && (
          <>
            <span class="interval">
              <Value of={ranges.min[column]} exact={exactRange?.min} digits={4} /> to{" "}
              <Value of={ranges.max[column]} exact={exactRange?.max} digits={4} />
            </span>
            <span class="muted">
              {reduction ? reasonFor(reduction) : isLowest && view.steps.length > 0 && "the last level narrows nothing"}
            </span>
          </>
        )}
      </p>
      <Chart label={summary} options={(width) => rangePlot(view, variable, width)} />
    </div>
  );
}

function reasonFor({ case: rule, concession, anchor }: Reduction): string {
  const amount = formatNumber(concession, 4);
  switch (rule) {
    case "U-alpha":
      return concession === 0 ? "nothing conceded" : `gives up ${amount} at the bottom`;
    case "L-alpha":
      return concession === 0 ? "nothing conceded" : `gives up ${amount} at the top`;
    case "L":
      return "cut above its owner’s ideal";
    case "U":
      return "cut below its owner’s ideal";
    case "hold":
      return concession === 0
        ? `held at ${formatNumber(anchor, 4)}`
        : `held within ${amount} of ${formatNumber(anchor, 4)}`;
    case "indifferent":
      return "kept: a level is indifferent to it";
    case "fixed":
      return "all levels agree";
  }
}

function rangePlot(view: StageView, variable: OutlineVariable, width: number): PlotOptions {
  const { column, level } = variable;
  const first = view.result.ranges;
  // The last level narrows nothing, so its variables need one bar only.
  const hasSecondBar = level < view.outline.levels.length - 1;
  const ideals = view.ideals.map(({ name, point }) => ({
    x: point[column],
    y: 0,
    title: `ideal of ${name}: ${formatNumber(point[column])}`,
  }));
  const spot = (marked: StageView["point"]) =>
    marked && {
      x: marked.at(variable),
      y: hasSecondBar ? 1 : 0,
      title: `${marked.label}: ${formatNumber(marked.at(variable))}`,
    };
  const point = spot(view.point);
  const ends = first ? [first.min[column], first.max[column]] : [];
  const domain = domainOf(
    [...ends, ...ideals.map(({ x }) => x), point?.x ?? NaN],
    ends.every(Number.isFinite) ? 0 : 0.25,
  );
  const isOnIdeal =
    !hasSecondBar && ideals.some(({ x }) => point && Math.abs(x - point.x) < 0.025 * (domain[1] - domain[0]));
  const bar = (stage: number, y: number, fill: string): Markish => {
    const { min, max } = view.ranges[stage];
    const arrow = (end: number, rotate: number): Markish =>
      Number.isFinite(end)
        ? null
        : dot([0], { x: clamp(end, domain), y, dx: Math.sign(end) * 4, symbol: "triangle", rotate, r: 5, fill });
    return [
      arrow(min[column], -90),
      arrow(max[column], 90),
      rect([0], {
        x1: clamp(min[column], domain),
        x2: clamp(max[column], domain),
        y1: y - 0.24,
        y2: y + 0.24,
        insetLeft: -2,
        insetRight: -2,
        r: 2,
        fill,
      }),
    ];
  };
  return {
    height: hasSecondBar ? 58 : 40,
    margin: 0,
    marginLeft: 12,
    marginRight: 14,
    marginBottom: 17,
    x: { domain },
    y: { domain: [hasSecondBar ? 1.65 : 0.65, -0.65], axis: null },
    marks: [
      axisX({ ticks: Math.max(2, width / 90), tickSize: 3, tickPadding: 2, tickFormat: formatTick, label: null }),
      ruleY(hasSecondBar ? [0, 1] : [0], { stroke: "var(--line)" }),
      view.ranges.length > 0 && bar(0, 0, "var(--range)"),
      hasSecondBar &&
        view.steps.length > 0 &&
        bar(view.ranges.length - 1, 1, level < view.steps.length ? levelColour(level) : "var(--range)"),
      idealDots(ideals, 4.75),
      point && compromiseDiamond(point, isOnIdeal ? 8.5 : 5.5, isOnIdeal),
    ].map((mark) => mark || null),
  };
}
