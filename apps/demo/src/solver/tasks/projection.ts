import { type Projection, type ProjectionWindow, projectRegion } from "@echelon-lp/multilevel";
import type { Reporter } from "../protocol.js";
import { elapsed, PICTURE_TIME_LIMIT } from "./limits.js";
import { load, type ModelText } from "./source.js";

export interface ProjectionInput {
  source: ModelText;
  x: string;
  y: string;
  /** Points that must be in view where an unbounded region is cut off. */
  points: [x: number, y: number][];
}

export interface RegionPicture extends Projection {
  shape: string;
  x: string;
  y: string;
}

export function projection({ source, x, y, points }: ProjectionInput, reporter: Reporter<never>): RegionPicture {
  const { model, outline } = load(source);
  const options = { timeLimit: PICTURE_TIME_LIMIT, onProgress: elapsed(reporter) };
  const region = projectRegion(model, x, y, options);
  const window = widened(region, points);
  const shown = window ? projectRegion(model, x, y, { ...options, window }) : region;
  return { ...shown, shape: outline.shape, x, y };
}

/** A window whose cuts lie beyond all the points, or `undefined` if the present ones do. */
function widened({ window, extent }: Projection, points: [number, number][]): ProjectionWindow | undefined {
  const wider = { ...window };
  for (const [axis, min, max] of [
    [0, "xMin", "xMax"],
    [1, "yMin", "yMax"],
  ] as const) {
    for (const point of points) {
      const value = point[axis];
      if (extent[min] === -Infinity && value <= wider[min]) wider[min] = value - (window[max] - value) / 4;
      if (extent[max] === Infinity && value >= wider[max]) wider[max] = value + (value - window[min]) / 4;
    }
  }
  const sides = ["xMin", "xMax", "yMin", "yMax"] as const;
  return sides.some((side) => !Object.is(wider[side], window[side])) ? wider : undefined;
}
