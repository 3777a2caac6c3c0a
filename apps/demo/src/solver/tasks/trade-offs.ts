import {
  type Frontier,
  type Sweep,
  type SweepOptions,
  sweep as sweepConcessions,
  frontier as traceFrontier,
} from "@echelon-lp/multilevel";
import type { Reporter } from "../protocol.js";
import { elapsed, PICTURE_TIME_LIMIT } from "./limits.js";
import { load, type ModelText } from "./source.js";

export interface FrontierPicture extends Frontier {
  shape: string;
  /** The levels across and up, from 0. */
  pair: [number, number];
}

export function frontier(
  { source, pair }: { source: ModelText; pair: [number, number] },
  reporter: Reporter<never>,
): FrontierPicture {
  const { model, outline } = load(source);
  const [x, y] = pair.map((level) => outline.levels[level].name);
  const traced = traceFrontier(model, x, y, { timeLimit: PICTURE_TIME_LIMIT, onProgress: elapsed(reporter) });
  return { ...traced, shape: outline.shape, pair };
}

export interface SweepPicture extends Sweep {
  shape: string;
  /** Absent where all concessions ran together. */
  variable: string | undefined;
}

export function sweep(
  { source, options }: { source: ModelText; options: SweepOptions },
  reporter: Reporter<never>,
): SweepPicture {
  const { model, outline } = load(source);
  const swept = sweepConcessions(model, { ...options, timeLimit: PICTURE_TIME_LIMIT, onProgress: elapsed(reporter) });
  // The chart needs no variable's value, and a large model has thousands at each point.
  const points = swept.points.map((point) => ({ ...point, values: {} }));
  return { ...swept, points, shape: outline.shape, variable: options.variable };
}
