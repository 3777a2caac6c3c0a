import { Arena } from "./arena.js";
import { dot, scatter } from "./loops.js";

/** Compressed columns: column `j` has `values[k]` in row `indices[k]`, for `starts[j] <= k < starts[j + 1]`. */
export interface SparseMatrix {
  rowCount: number;
  columnCount: number;
  starts: Int32Array;
  indices: Int32Array;
  values: Float64Array;
}

/** A', which is also A stored by row. The entries of each of its columns are in ascending order. */
export function transpose(matrix: SparseMatrix, arena: Arena = new Arena(0)): SparseMatrix {
  const { rowCount, columnCount, starts, indices, values } = matrix;
  const size = starts[columnCount];
  const rowStarts = arena.integers(rowCount + 1);
  const rowIndices = arena.integers(size);
  const rowValues = arena.floats(size);
  for (let k = 0; k < size; k++) rowStarts[indices[k]]++;
  for (let i = 0; i < rowCount; i++) rowStarts[i + 1] += rowStarts[i];
  for (let j = columnCount - 1; j >= 0; j--) {
    for (let k = starts[j + 1] - 1; k >= starts[j]; k--) {
      const slot = --rowStarts[indices[k]];
      rowIndices[slot] = j;
      rowValues[slot] = values[k];
    }
  }
  return { rowCount: columnCount, columnCount: rowCount, starts: rowStarts, indices: rowIndices, values: rowValues };
}

/** result = A x. */
export function multiply(matrix: SparseMatrix, x: Float64Array, result: Float64Array): void {
  const { rowCount, columnCount, starts, indices, values } = matrix;
  for (let i = 0; i < rowCount; i++) result[i] = 0;
  for (let j = 0; j < columnCount; j++) {
    if (x[j] !== 0) scatter(result, indices, values, starts[j], starts[j + 1], x[j]);
  }
}

/** result = A' y. */
export function multiplyTransposed(matrix: SparseMatrix, y: Float64Array, result: Float64Array): void {
  const { columnCount, starts, indices, values } = matrix;
  for (let j = 0; j < columnCount; j++) result[j] = dot(y, indices, values, starts[j], starts[j + 1]);
}
