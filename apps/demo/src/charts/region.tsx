import { axisX, axisY, dot, gridX, gridY, line, link, type Markish, type PlotOptions, rect } from "@observablehq/plot";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { formatNumber, formatTick, shorten } from "../format.js";
import type { OutlineVariable, RegionPicture } from "../solver/tasks/index.js";
import { shown } from "../state/jobs.js";
import { axes, chosenX, chosenY, matching, projectionJob } from "../state/pictures.js";
import { levelColour } from "../ui/colours.js";
import { Switch, VariablePicker } from "../ui/fields.js";
import { Card, Key, Waiting } from "../ui/parts.js";
import { Chart } from "./chart.js";
import { clamp, compromiseDiamond, type Domain, domainOf, idealDots, type Spot, stackelbergCross } from "./marks.js";
import type { MarkedPoint, StageView } from "./stage.js";

/** The feasible region on its own, where there are no ranges to show. */
export function RegionCard({ view }: { view: StageView }): JSX.Element | null {
  if (!axes.value || view.ideals.length === 0) return null;
  return (
    <Card title="The feasible region">
      <RegionFigure view={view} />
      <ul class="legend">
        {view.ideals.map(({ level, name, status }) => (
          <Key key={level} symbol="dot" level={level - 1}>
            {view.outline.levels.length === 1 ? "the optimum" : `ideal of ${name}`}
            {status !== "optimal" && ", not proved"}
          </Key>
        ))}
        {view.stackelberg && <Key symbol="cross">{view.stackelberg.label}</Key>}
        <Key symbol="region">feasible region</Key>
      </ul>
    </Card>
  );
}

/** The shadow of the feasible region on the plane of two variables, with the ranges as boxes. */
export function RegionFigure({ view }: { view: StageView }): JSX.Element | null {
  const [zoomed, setZoomed] = useState(false);
  if (!axes.value) return null;
  const [x, y] = axes.value;
  const { variables } = view.outline;
  const region = matching(shown(projectionJob));
  const drawn = [region?.x, region?.y].flatMap((name) => variables.find((variable) => variable.name === name) ?? []);
  // Choosing the other axis's variable swaps the two.
  const choose = (nextX: string | undefined, nextY: string | undefined): void => {
    chosenX.value = nextX === nextY && nextX === x.name ? y.name : nextX;
    chosenY.value = nextX === nextY && nextY === y.name ? x.name : nextY;
  };
  return (
    <figure class="region">
      <figcaption>
        <VariablePicker label="Across" variables={variables} value={x.name} onChange={(name) => choose(name, y.name)} />
        <VariablePicker label="Up" variables={variables} value={y.name} onChange={(name) => choose(x.name, name)} />
        {view.ranges.length > 0 && (
          <Switch checked={zoomed} onChange={setZoomed}>
            Zoom
          </Switch>
        )}
      </figcaption>
      {region ? (
        <Chart
          label={`The feasible region in the plane of ${region.x} and ${region.y}`}
          options={(width) => regionPlot(view, region, drawn, zoomed, width)}
        />
      ) : (
        <Waiting state={projectionJob.state.value} />
      )}
      {region?.status === "complete" && region.vertices.length === 1 && (
        <p class="caption">The rows allow these two variables no other values.</p>
      )}
      {region?.relaxed && <p class="caption">The shading ignores that some variables must be whole.</p>}
      {region?.clipped.includes(true) && <p class="caption">The region goes on without end where it has no outline.</p>}
      {region && region.status !== "complete" && (
        <p class="caption">The search stopped before it had found the whole region.</p>
      )}
    </figure>
  );
}

function regionPlot(
  view: StageView,
  { vertices, clipped }: RegionPicture,
  [x, y]: OutlineVariable[],
  zoomed: boolean,
  width: number,
): PlotOptions {
  const spot = ({ label, at }: MarkedPoint): Spot => ({
    x: at(x),
    y: at(y),
    title: `${label}: ${formatNumber(at(x))}, ${formatNumber(at(y))}`,
  });
  const ideals = view.ideals.map(({ name, point }) =>
    spot({ label: `ideal of ${name}`, at: ({ column }) => point[column] }),
  );
  const point = view.point && spot(view.point);
  const rival = view.stackelberg && spot(view.stackelberg);
  const ranges = view.ranges.at(0);
  const corners = zoomed && ranges ? [ranges.min, ranges.max].map((end) => [end[x.column], end[y.column]]) : vertices;
  const inView = [
    ...corners.map(([x, y]) => ({ x, y })),
    ...ideals,
    ...(point ? [point] : []),
    ...(rival ? [rival] : []),
  ];
  const xDomain = domainOf(
    inView.map((place) => place.x),
    0.06,
  );
  const yDomain = domainOf(
    inView.map((place) => place.y),
    0.06,
  );
  const edges = vertices
    .map((from, index) => [...from, ...vertices[(index + 1) % vertices.length]])
    .filter((_, index) => !clipped[index]);

  return {
    height: clamp(0.8 * width, [260, view.result.ranges && view.outline.variables.length > 5 ? 440 : 290]),
    marginTop: 26,
    marginLeft: 46,
    marginBottom: 38,
    marginRight: 12,
    x: { domain: xDomain },
    y: { domain: yDomain },
    marks: [
      gridX({ ticks: width / 80 }),
      gridY({ ticks: 5 }),
      axisX({
        ticks: width / 80,
        tickSize: 0,
        tickFormat: formatTick,
        label: shorten(x.name, 36),
        labelArrow: "right",
      }),
      axisY({ ticks: 5, tickSize: 0, tickFormat: formatTick, label: shorten(y.name, 36), labelArrow: "up" }),
      line(vertices, { curve: "linear-closed", fill: "var(--region)", stroke: "none", clip: true }),
      link(edges, {
        x1: "0",
        y1: "1",
        x2: "2",
        y2: "3",
        stroke: "var(--region-edge)",
        strokeWidth: 1.5,
        strokeLinecap: "round",
        clip: true,
      }),
      vertices.length === 1 ? dot(vertices, { r: 3, fill: "var(--region-edge)" }) : null,
      boxes(view, x, y, xDomain, yDomain),
      idealDots(ideals, 5),
      rival && stackelbergCross(rival, 7),
      point && compromiseDiamond(point, 10, true),
    ],
  };
}

/** A box for the first ranges and for each narrowing that changes them, in the colour of the level that made it. */
function boxes(
  { ranges }: StageView,
  x: OutlineVariable,
  y: OutlineVariable,
  xDomain: Domain,
  yDomain: Domain,
): Markish[] {
  const sides = ranges.map(({ min, max }) => [min[x.column], max[x.column], min[y.column], max[y.column]]);
  const stages = [...sides.keys()].filter((stage) => sides[stage].join() !== sides[stage - 1]?.join());
  // An infinite side is put out of sight, which leaves the box open there.
  const beyond = ([min, max]: Domain): Domain => [2 * min - max, 2 * max - min];
  return stages.map((stage, index) => {
    const [left, right, bottom, top] = sides[stage];
    const colour = stage === 0 ? "var(--muted)" : levelColour(stage - 1);
    return rect([0], {
      x1: clamp(left, beyond(xDomain)),
      x2: clamp(right, beyond(xDomain)),
      y1: clamp(bottom, beyond(yDomain)),
      y2: clamp(top, beyond(yDomain)),
      clip: true,
      // Each box stands a little outside the next, so that shared sides stay apart and a flat box stays visible.
      inset: -1.5 - 2.5 * (stages.length - 1 - index),
      stroke: colour,
      strokeWidth: 1.5,
      strokeDasharray: stage === 0 ? "4 3" : undefined,
      fill: colour,
      fillOpacity: stage > 0 && stage === stages.at(-1) ? 0.09 : 0,
    });
  });
}
