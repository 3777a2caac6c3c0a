/*
 * The check of an answer against the user's own numbers, with nothing taken from the iteration but x and the duals y.
 *
 * With reduced costs d = c - A'y, every feasible point z has  c'z = d'z + y'(A z).  Each term has its best value at
 * one of its limits, so the sum of the distances from there, weighted by d and y, is a bound beta on how far x is from
 * optimal. A weight that points to an infinite limit is an error, unless the rows imply a finite one.
 */
import { CANCELLATION, GOOD_ERROR } from "../tolerances.js";
import type { LpProblem, LpResult } from "../types.js";
import { impliedLimits } from "./implied-limits.js";

/** The share of a sum's terms that counts toward the size against which its error is measured. */
const TERM_SHARE = 1e-5;

/** Relative errors. */
export interface Assessment {
  /** The worst violation of a row. */
  primal: number;
  /** The worst of: a violation, a multiplier that should be zero, and beta against the objective. */
  optimal: number;
}

/**
 * Completes a result from its `x`, `duals` and `support`: clips x to its bounds, and fills in the activities, the
 * objective, the reduced costs and beta.
 * @param implied Whether beta may rest on limits that the rows imply. An optimum needs none.
 */
export function assess(problem: LpProblem, result: LpResult, implied: boolean): Assessment {
  const { rowCount, columnCount } = problem.matrix;
  const work = new Float64Array(2 * rowCount + columnCount);
  const primal = assessPoint(problem, result, work);
  for (let i = 0; i < result.support.length; i++) {
    if (result.support[i] < columnCount) work[2 * rowCount + result.support[i]] = 1;
  }
  const dual = assessDuals(problem, result, work, implied ? impliedLimits(problem) : undefined);
  let size = 0;
  for (let j = 0; j < columnCount; j++) size += Math.abs(problem.cost[j] * result.x[j]);
  const gap = result.beta / (Math.max(1, Math.abs(result.objective - (problem.constant ?? 0))) + TERM_SHARE * size);
  if (dual > GOOD_ERROR && implied) result.beta = Infinity;
  return { primal, optimal: Math.max(primal, dual, gap) };
}

/** Leaves each row's largest entry in the first `rowCount` places of `work`. */
function assessPoint(problem: LpProblem, result: LpResult, work: Float64Array): number {
  const { rowCount, columnCount, starts, indices, values } = problem.matrix;
  const { x, activities } = result;
  let objective = 0;
  for (let i = 0; i < rowCount; i++) activities[i] = 0;
  for (let j = 0; j < columnCount; j++) {
    const value = Math.min(Math.max(x[j], problem.columnMin[j]), problem.columnMax[j]) + 0;
    x[j] = value;
    objective += problem.cost[j] * value;
    for (let k = starts[j], end = starts[j + 1]; k < end; k++) {
      const i = indices[k];
      const term = values[k] * value;
      activities[i] += term;
      work[rowCount + i] += Math.abs(term);
      if (Math.abs(values[k]) > work[i]) work[i] = Math.abs(values[k]);
    }
  }
  result.objective = objective + (problem.constant ?? 0);
  let error = Number.isFinite(objective) ? 0 : Infinity;
  for (let i = 0; i < rowCount; i++) {
    const activity = activities[i];
    const violation = Math.max(problem.rowMin[i] - activity, activity - problem.rowMax[i]);
    if (violation <= 0) continue;
    const size = Math.max(Math.min(1, work[i] || 1), Math.abs(activity)) + TERM_SHARE * work[rowCount + i];
    error = Math.max(error, violation / size);
  }
  return error;
}

function assessDuals(
  problem: LpProblem,
  result: LpResult,
  work: Float64Array,
  implied: { min: Float64Array; max: Float64Array } | undefined,
): number {
  const { rowCount, columnCount, starts, indices, values } = problem.matrix;
  const { x, activities, duals, reducedCosts } = result;
  const sign = problem.sense === "max" ? -1 : 1;
  let largestCost = 0;
  for (let j = 0; j < columnCount; j++) largestCost = Math.max(largestCost, Math.abs(problem.cost[j]));
  const floor = Math.min(1, largestCost || 1) + TERM_SHARE * largestCost;
  let beta = 0;
  let error = 0;
  for (let j = 0; j < columnCount; j++) {
    let reduced = problem.cost[j];
    let size = Math.abs(reduced);
    for (let k = starts[j], end = starts[j + 1]; k < end; k++) {
      const term = duals[indices[k]] * values[k];
      reduced -= term;
      size += Math.abs(term);
    }
    const zero = work[2 * rowCount + j] === 1 || Math.abs(reduced) <= CANCELLATION * size;
    reducedCosts[j] = zero ? 0 : reduced;
    const relative = Math.abs(reduced) / (size + floor);
    let limit = sign * reduced > 0 ? problem.columnMin[j] : problem.columnMax[j];
    if (implied !== undefined && relative > GOOD_ERROR) limit = sign * reduced > 0 ? implied.min[j] : implied.max[j];
    if (zero || !Number.isFinite(limit)) error = Math.max(error, relative);
    else beta += Math.abs(reduced * (x[j] - limit));
  }
  for (let i = 0; i < rowCount; i++) {
    const rate = sign * duals[i];
    if (rate === 0) continue;
    const relative = (Math.abs(rate) * work[i]) / floor;
    let limit = rate > 0 ? problem.rowMin[i] : problem.rowMax[i];
    if (implied !== undefined && relative > GOOD_ERROR) limit = (rate > 0 ? implied.min : implied.max)[columnCount + i];
    const distance = activities[i] - limit;
    if (!Number.isFinite(limit)) error = Math.max(error, relative);
    else if (!(Math.abs(distance) <= CANCELLATION * work[rowCount + i])) beta += Math.abs(rate * distance);
  }
  result.beta = beta;
  return error;
}
