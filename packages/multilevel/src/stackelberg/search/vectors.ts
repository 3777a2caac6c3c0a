import type { LpRow, SparseMatrix } from "@echelon-lp/kernel";
import { multiply } from "@echelon-lp/kernel/internal";

/** The value of every variable: the columns at the start of `x`, then the rows' activities. */
export function variablesAt(matrix: SparseMatrix, x: Float64Array): Float64Array {
  const point = new Float64Array(matrix.columnCount + matrix.rowCount);
  point.set(x.subarray(0, matrix.columnCount));
  multiply(matrix, x, point.subarray(matrix.columnCount));
  return point;
}

/** How far a point is above a row's `min`. */
export function surplus({ indices, values, min }: LpRow, point: Float64Array): number {
  let activity = 0;
  for (let k = 0; k < indices.length; k++) activity += values[k] * point[indices[k]];
  return activity - min;
}
