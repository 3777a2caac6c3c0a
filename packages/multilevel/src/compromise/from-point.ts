// An LP solved from a point that is known to be feasible.
//
// Faces and narrowed ranges are thin, and their limits are computed numbers. As written, such an LP may be infeasible
// by a rounding error, which an ill-conditioned support magnifies. So it is written in the displacement  d = x - point,
// with any limit that the point misses or meets to within rounding moved to 0. Then d = 0 is feasible exactly.

import { type LpProblem, type LpResult, multiply } from "@echelon-lp/kernel";
import { isFault, type Run, unexpected } from "./run.js";
import { ROUNDING } from "./tolerances.js";

/**
 * The status is never `infeasible`.
 * @param start A feasible point, and a support if one is near the optimum. Otherwise presolve saves more.
 */
export function solveFromPoint(
  run: Run,
  problem: LpProblem,
  start: { x: Float64Array; support?: ArrayLike<number> },
  epsilon = 0,
): LpResult {
  const { matrix, cost } = problem;
  const { x: point, support } = start;
  const activities = new Float64Array(matrix.rowCount);
  const sizes = new Float64Array(matrix.rowCount);
  multiply(matrix, point, activities);
  multiply({ ...matrix, values: matrix.values.map(Math.abs) }, point.map(Math.abs), sizes);
  const displaced: LpProblem = {
    sense: problem.sense,
    cost,
    constant: cost.reduce((sum, value, j) => sum + value * point[j], problem.constant ?? 0),
    matrix,
    rowMin: room(problem.rowMin, activities, sizes, -1),
    rowMax: room(problem.rowMax, activities, sizes, 1),
    columnMin: room(problem.columnMin, point, point, -1),
    columnMax: room(problem.columnMax, point, point, 1),
  };
  const origin = new Float64Array(point.length);
  let result = support && run.solve(displaced, { epsilon, start: { x: origin, support } });
  if (result === undefined || isFault(result.status)) result = run.solve(displaced, { epsilon });
  if (isFault(result.status)) result = run.solve(displaced, { epsilon, start: { x: origin } });
  if (!result.feasible) return { ...result, status: unexpected(result.status) };
  const x = result.x.map((step, j) => {
    if (step === 0) return point[j];
    if (step === displaced.columnMin[j]) return problem.columnMin[j];
    return step === displaced.columnMax[j] ? problem.columnMax[j] : point[j] + step;
  });
  multiply(matrix, x, activities);
  return { ...result, x, activities };
}

/** The displacement to each limit on one side, 1 or -1. */
function room(limits: Float64Array, values: Float64Array, sizes: Float64Array, side: number): Float64Array {
  const displacements = new Float64Array(limits.length);
  for (let k = 0; k < limits.length; k++) {
    const displacement = limits[k] - values[k];
    if (side * displacement > ROUNDING * Math.abs(sizes[k])) displacements[k] = displacement;
  }
  return displacements;
}
