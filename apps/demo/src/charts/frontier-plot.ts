import { direction } from "@echelon-lp/model/internal";
import { arrow, axisX, axisY, dot, gridX, gridY, line, type Markish, type PlotOptions } from "@observablehq/plot";
import { formatNumber, formatTick, shorten } from "../format.js";
import type { FrontierPicture, Outline } from "../solver/tasks/index.js";
import type { Compared } from "../state/comparison.js";
import {
  balancedTriangle,
  clamp,
  compromiseDiamond,
  domainOf,
  idealDots,
  type Spot,
  stackelbergCross,
} from "./marks.js";

/** All that the picture of the frontier holds. */
export interface Scene {
  frontier: Pick<FrontierPicture, "corners" | "points" | "pair">;
  /** Across and up. */
  levels: Outline["levels"];
  /** By level, every level's value at its ideal, where that is proved and is to be drawn. */
  ideals: ({ name: string; objectives: number[] } | undefined)[];
  answers: Compared[];
}

/** Up to this many corners, each gets a dot. */
const DOTTED_CORNERS = 30;

/** The marks differ in size, so that answers at one place can all be seen. */
function answerMark({ method }: Compared, spot: Spot): Markish {
  if (method === "compromise") return compromiseDiamond(spot, 10, true);
  return method === "balanced" ? balancedTriangle(spot, 8) : stackelbergCross(spot, 9);
}

export function frontierPlot({ frontier, levels, ideals, answers }: Scene, width: number): PlotOptions {
  const { corners, points, pair } = frontier;
  const place = (objectives: number[]): number[] => pair.map((level) => objectives[level]);
  const spot = (label: string, [x, y]: number[]): Spot => ({
    x,
    y,
    title: `${label}: ${formatNumber(x)}, ${formatNumber(y)}`,
  });
  const arrows = answers.flatMap(({ objectives, dominatedBy }) =>
    dominatedBy ? [[...place(objectives), ...place(dominatedBy)]] : [],
  );
  const inView = [
    ...corners,
    ...(points ?? []),
    ...[...ideals, ...answers].flatMap((entry) => (entry ? [place(entry.objectives)] : [])),
    ...arrows.map((ends) => ends.slice(2)),
  ];
  // Better is to the right and up, for a level that minimises too.
  const [xDomain, yDomain] = levels.map((level, axis) => {
    const domain = domainOf(
      inView.map((values) => values[axis]),
      0.07,
    );
    return direction(level) > 0 ? domain : domain.toReversed();
  });
  const [first, last] = [corners[0], corners[corners.length - 1]];
  const inside =
    points || !first ? [] : [[xDomain[0], yDomain[0]], [first[0], yDomain[0]], ...corners, [xDomain[0], last[1]]];
  const label = (axis: number): string => `better for ${shorten(levels[axis].name, 28)}`;
  const ticks = { tickSize: 0, tickFormat: formatTick };
  return {
    height: clamp(0.8 * width, [260, 340]),
    marginTop: 26,
    marginLeft: 50,
    marginBottom: 38,
    marginRight: 12,
    x: { type: "linear", domain: xDomain },
    y: { type: "linear", domain: yDomain },
    marks: [
      gridX({ ticks: width / 80 }),
      gridY({ ticks: 5 }),
      axisX({ ...ticks, ticks: width / 80, label: label(0), labelAnchor: "right", labelArrow: "right" }),
      axisY({ ...ticks, ticks: 5, label: label(1), labelAnchor: "top", labelArrow: "up" }),
      line(inside, { curve: "linear-closed", fill: "var(--region)", stroke: "none" }),
      line(
        corners,
        points ? { stroke: "var(--muted)", strokeDasharray: "4 3" } : { stroke: "var(--ink)", strokeWidth: 2 },
      ),
      dot(
        (points ?? (corners.length <= DOTTED_CORNERS ? corners : [])).map((values) => spot("on the frontier", values)),
        { x: "x", y: "y", title: "title", r: points ? 2.75 : 2.25, fill: points ? "var(--muted)" : "var(--ink)" },
      ),
      arrow(
        arrows.filter(
          ([x1, y1, x2, y2]) => formatNumber(x1) !== formatNumber(x2) || formatNumber(y1) !== formatNumber(y2),
        ),
        { x1: "0", y1: "1", x2: "2", y2: "3", stroke: "var(--muted)", strokeWidth: 1.25, insetStart: 10, insetEnd: 8 },
      ),
      answers.toReversed().map((answer) => answerMark(answer, spot(answer.label, place(answer.objectives)))),
      idealDots(
        ideals.map((ideal) => ideal && spot(`ideal of ${ideal.name}`, place(ideal.objectives))),
        5,
      ),
    ],
  };
}
