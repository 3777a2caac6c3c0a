import type { LpResult } from "@echelon-lp/kernel";
import type { Resolution } from "../resolution.js";
import { ACCEPTED_ERROR } from "../tolerances.js";
import type { Region } from "./piece.js";

/**
 * Whether a point within the bounds meets the untouched rows as well as the kernel's optimum does, and has the same
 * objective. Each error is weighed against the terms of its own sum, at both points.
 */
export function isOnFace(
  region: Region,
  cost: Float64Array,
  optimum: LpResult,
  point: Float64Array,
  resolution: Resolution,
): boolean {
  const { rowCount, columnCount, starts, indices, values } = region.matrix;
  const activities = new Float64Array(rowCount);
  const allowed = new Float64Array(rowCount);
  let change = 0;
  let allowedChange = 0;
  for (let j = 0; j < columnCount; j++) {
    const error = ACCEPTED_ERROR * Math.max(Math.abs(point[j]), Math.abs(optimum.x[j])) + resolution.tolerance(j, 0);
    change += cost[j] * (point[j] - optimum.x[j]);
    allowedChange += Math.abs(cost[j]) * error;
    for (let k = starts[j]; k < starts[j + 1]; k++) {
      activities[indices[k]] += values[k] * point[j];
      allowed[indices[k]] += Math.abs(values[k]) * error;
    }
  }
  const breach = (i: number, activity: number): number =>
    Math.max(0, region.rowMin[i] - activity, activity - region.rowMax[i]);
  const meets = (activity: number, i: number): boolean =>
    breach(i, activity) <= breach(i, optimum.activities[i]) + allowed[i];
  return Math.abs(change) <= allowedChange && activities.every(meets);
}
