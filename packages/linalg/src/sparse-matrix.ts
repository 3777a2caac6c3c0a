import { Arena } from "./arena.js";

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
    const factor = x[j];
    if (factor === 0) continue;
    for (let k = starts[j], end = starts[j + 1]; k < end; k++) result[indices[k]] += factor * values[k];
  }
}

/** result = A' y. */
export function multiplyTransposed(matrix: SparseMatrix, y: Float64Array, result: Float64Array): void {
  const { columnCount, starts, indices, values } = matrix;
  for (let j = 0; j < columnCount; j++) {
    let sum = 0;
    for (let k = starts[j], end = starts[j + 1]; k < end; k++) sum += y[indices[k]] * values[k];
    result[j] = sum;
  }
}
