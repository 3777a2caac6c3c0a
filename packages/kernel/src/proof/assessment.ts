/*
 * The check of an answer against the user's own numbers, with nothing taken from the iteration but x and the duals y.
 *
 * With reduced costs d = c - A'y, every feasible point z has  c'z = d'z + y'(A z).  Each term has its best value at
 * one of its limits, so the sum of the distances from there, weighted by d and y, is a bound beta on how far x is from
 * optimal. At an optimum every term vanishes by itself: either its multiplier or its distance is negligible.
 */
import { largestOf, transpose } from "@echelon-lp/linalg";
import { type Bounds, maxOf, minOf } from "../feasible-set.js";
import { impliedLimits } from "../propagation.js";
import { ACCEPTABLE_ERROR, CANCELLATION, GOOD_ERROR, NEGLIGIBLE_ERROR, STAND_IN, TERM_SHARE } from "../tolerances.js";
import type { LpProblem, LpResult } from "../types.js";
import { Evaluation, nearbyLimits } from "./evaluation.js";

/** A reduced cost above this share of its terms is not what is left where they cancel. */
const UNCANCELLED = 0.01;

/** Relative errors. */
export interface Assessment {
  /** The worst violation of a row. */
  primal: number;
  /** The worst of: a violation, a term of beta that should vanish, and beta against the objective. */
  optimal: number;
}

/**
 * Completes a result from its `x`, `duals` and `support`: clips x to its bounds, and fills in the activities, the
 * objective, the reduced costs and beta.
 * @param implied Whether beta may rest on limits that the rows imply. An optimum needs none.
 */
export function assess(problem: LpProblem, result: LpResult, implied: boolean): Assessment {
  const { x } = result;
  let objective = 0;
  let terms = 0;
  for (let j = 0; j < x.length; j++) {
    x[j] = Math.min(Math.max(x[j], problem.columnMin[j]), problem.columnMax[j]) + 0;
    objective += problem.cost[j] * x[j];
    terms += Math.abs(problem.cost[j] * x[j]);
  }
  result.objective = objective + (problem.constant ?? 0);
  result.beta = 0;
  const point = new Evaluation(problem, x, undefined, result.activities);
  const primal = Number.isFinite(objective) ? point.error() : Infinity;
  const limits = implied ? impliedLimits(problem) : undefined;
  const dual = Math.max(assessRows(problem, result, point, limits), assessColumns(problem, result, point, limits));
  const gap = result.beta / (Math.max(1, Math.abs(objective)) + TERM_SHARE * terms);
  return { primal, optimal: Math.max(primal, dual, gap) };
}

/** Adds the rows' terms to beta, and returns the worst error among them. */
function assessRows(problem: LpProblem, result: LpResult, point: Evaluation, implied: Bounds | undefined): number {
  const { duals } = result;
  let error = 0;
  for (let i = 0, v = result.x.length; i < duals.length; i++, v++) {
    if (duals[i] === 0) continue;
    const atMin = duals[i] > 0 === (problem.sense === "min");
    const limit = atMin ? problem.rowMin[i] : problem.rowMax[i];
    const distance = point.distance(v, limit);
    // At an optimum a row that does not bind has no dual. If this one was more than noise, the columns will show it.
    if (implied === undefined && distance > ACCEPTABLE_ERROR) duals[i] = Number.isNaN(duals[i]) ? NaN : 0;
    else if (distance > 0) {
      error = Math.max(error, distance);
      result.beta += Math.abs(duals[i] * (point.value(v) - (implied?.[atMin ? "min" : "max"][v] ?? limit)));
    }
  }
  return error;
}

/** Computes the reduced costs, adds their terms to beta, and returns the worst error among them. */
function assessColumns(problem: LpProblem, result: LpResult, point: Evaluation, implied: Bounds | undefined): number {
  const { columnCount, starts, indices, values } = problem.matrix;
  const { x, duals, reducedCosts, support } = result;
  // Until a column's turn comes, its place holds 0 if it is in the support.
  reducedCosts.fill(1);
  for (let i = 0; i < support.length; i++) if (support[i] < columnCount) reducedCosts[support[i]] = 0;
  let floors: Float64Array | undefined;
  let error = 0;
  for (let j = 0; j < columnCount; j++) {
    let reduced = problem.cost[j];
    let terms = Math.abs(reduced);
    for (let k = starts[j], end = starts[j + 1]; k < end; k++) {
      const term = duals[indices[k]] * values[k];
      reduced -= term;
      terms += Math.abs(term);
    }
    const inSupport = reducedCosts[j] === 0;
    const cancels = Math.abs(reduced) <= CANCELLATION * terms;
    reducedCosts[j] = inSupport || cancels ? 0 : reduced;
    const atMin = reduced > 0 === (problem.sense === "min");
    const limit = atMin ? minOf(problem, j) : maxOf(problem, j);
    if (Number.isNaN(reduced)) return Infinity;
    if (cancels || (x[j] === limit && !inSupport)) continue;
    let relative = Math.abs(reduced) / terms;
    const distance = inSupport || relative <= NEGLIGIBLE_ERROR ? Infinity : point.distance(j, limit);
    if (Math.min(relative, distance) > NEGLIGIBLE_ERROR) {
      floors ??= costFloors(problem);
      // A rate that is tiny only beside the costs may still gain much over a long way, so the answer is worth refining.
      const isRate = relative > UNCANCELLED && Math.abs(reduced) > CANCELLATION * floors[j];
      if (isRate && (inSupport || !(Math.abs(limit) < STAND_IN))) error = Math.max(error, 2 * GOOD_ERROR);
      relative = Math.abs(reduced) / (terms + floors[j]);
    }
    error = Math.max(error, Math.min(relative, distance));
    if (relative <= GOOD_ERROR && (inSupport || !(Math.abs(limit) < STAND_IN))) continue;
    const end = implied?.[atMin ? "min" : "max"][j] ?? limit;
    if (implied !== undefined || (!inSupport && Math.abs(end) < STAND_IN))
      result.beta += Math.abs(reduced * (x[j] - end));
  }
  return error;
}

/** The size of a reduced cost whose terms are all near 0: that of the smallest cost nearby, as for a row's activity. */
function costFloors({ matrix, cost }: LpProblem): Float64Array {
  const none = new Float64Array(matrix.rowCount);
  const dual = { matrix: transpose(matrix), rowMin: cost, rowMax: cost, columnMin: none, columnMax: none };
  const largest = largestOf(cost);
  const cap = Math.min(1, largest || 1) + TERM_SHARE * largest;
  return nearbyLimits(dual, matrix, CANCELLATION * largest)
    .subarray(matrix.rowCount)
    .map((size, j) => (matrix.starts[j] === matrix.starts[j + 1] ? 0 : Math.min(size, cap)));
}
