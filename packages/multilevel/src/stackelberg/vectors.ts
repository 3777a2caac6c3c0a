import type { LpRow, SparseMatrix } from "@echelon-lp/kernel";

export interface SparseColumn {
  indices: ArrayLike<number>;
  values: ArrayLike<number>;
}

/** The value of every variable: the columns in `x`, then the rows' activities. */
export function variablesAt(matrix: SparseMatrix, x: Float64Array): Float64Array {
  const n = matrix.columnCount;
  const point = new Float64Array(n + matrix.rowCount);
  for (let j = 0; j < n; j++) {
    point[j] = x[j];
    if (x[j] === 0) continue;
    for (let k = matrix.starts[j]; k < matrix.starts[j + 1]; k++)
      point[n + matrix.indices[k]] += matrix.values[k] * x[j];
  }
  return point;
}

export function dot(cost: Float64Array, point: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < cost.length; j++) sum += cost[j] * point[j];
  return sum;
}

export function columnOf({ starts, indices, values }: SparseMatrix, j: number): SparseColumn {
  return { indices: indices.subarray(starts[j], starts[j + 1]), values: values.subarray(starts[j], starts[j + 1]) };
}

export function nonZeros(dense: Float64Array): SparseColumn {
  const indices = [...dense.keys()].filter((k) => dense[k] !== 0);
  return { indices, values: indices.map((k) => dense[k]) };
}

export function matrixOf(rowCount: number, columns: readonly SparseColumn[]): SparseMatrix {
  const starts = new Int32Array(columns.length + 1);
  for (const [j, column] of columns.entries()) starts[j + 1] = starts[j] + column.indices.length;
  const indices = new Int32Array(starts[columns.length]);
  const values = new Float64Array(indices.length);
  for (const [j, column] of columns.entries()) {
    indices.set(column.indices, starts[j]);
    values.set(column.values, starts[j]);
  }
  return { rowCount, columnCount: columns.length, starts, indices, values };
}

/** How far a point is above a row's `min`. */
export function surplus({ indices, values, min }: LpRow, point: Float64Array): number {
  let activity = 0;
  for (let k = 0; k < indices.length; k++) activity += values[k] * point[indices[k]];
  return activity - min;
}
