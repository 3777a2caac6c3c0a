/*
 * An LP solved from a point that is known to be feasible.
 *
 * Faces and narrowed ranges are thin, and their limits are computed numbers. As written, such an LP may be infeasible
 * by a rounding error, which an ill-conditioned support magnifies. So it is written in the displacement  d = x - point,
 * with any limit that the point misses or meets to within rounding moved to 0. Then d = 0 is feasible exactly.
 */
import { multiply } from "@echelon-lp/linalg";
import { type FeasibleSet, maxOf, minOf, withBounds } from "./feasible-set.js";
import type { Limits } from "./limits.js";
import { objectiveAt } from "./objective.js";
import { Evaluation } from "./proof/evaluation.js";
import { solveWithin } from "./solve-lp.js";
import { CANCELLATION } from "./tolerances.js";
import type { KernelOptions, LpProblem, LpResult, Status } from "./types.js";

/**
 * The status is never `infeasible`.
 * @param start A feasible point, and a support if one is near the optimum. Otherwise presolve saves more.
 * @param units The problem's scaling, for a solve from that support.
 */
export function solveFromPoint(
  problem: LpProblem & FeasibleSet,
  limits: Limits,
  options: KernelOptions,
  { x: point, support }: { x: Float64Array; support?: ArrayLike<number> },
  units?: Float64Array,
): LpResult {
  const { matrix, cost, sense } = problem;
  const constant = objectiveAt(problem, point);
  const moved = { ...displaced(problem, point, 0), sense, cost, constant };
  const origin = new Float64Array(point.length);
  let result = support && solveWithin(moved, limits, options, { x: origin, support }, units);
  if (result === undefined || isFault(result.status)) result = solveWithin(moved, limits, options);
  if (isFault(result.status)) result = solveWithin(moved, limits, options, { x: origin }, units);
  if (!result.feasible) return { ...result, status: unexpected(result.status) };
  const x = result.x.map((step, j) => {
    if (step === 0) return point[j];
    if (step === moved.columnMin[j]) return problem.columnMin[j];
    return step === moved.columnMax[j] ? problem.columnMax[j] : point[j] + step;
  });
  multiply(matrix, x, result.activities);
  return { ...result, x };
}

/** The displacements from a point that a feasible set allows. A slack up to `floor`, or within rounding, counts as none. */
export function displaced(set: FeasibleSet, x: Float64Array, floor: number): FeasibleSet {
  const point = new Evaluation(set, x);
  const size = x.length + set.matrix.rowCount;
  const [min, max] = [new Float64Array(size), new Float64Array(size)];
  for (let v = 0; v < size; v++) {
    const noise = floor + CANCELLATION * point.largestTerm(v);
    const below = minOf(set, v) - point.value(v);
    const above = maxOf(set, v) - point.value(v);
    if (below === above) continue;
    if (below < -noise) min[v] = below;
    if (above > noise) max[v] = above;
  }
  return { ...withBounds(set.matrix, { min, max }), floors: set.floors };
}

/** Whether a status is wrong for an LP that is known to be feasible. */
export function isFault(status: Status): boolean {
  return status === "infeasible" || status === "numerical-failure" || status === "iteration-limit";
}

/** The status to report for an LP that is known to have an optimum, but for which the kernel found none. */
export function unexpected(status: Status): Status {
  return status === "infeasible" || status === "unbounded" ? "numerical-failure" : status;
}
