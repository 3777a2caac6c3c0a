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

/** A copy with each entry replaced by `change(value, row, column)`, and without those that become 0. */
export function mapEntries(
  matrix: SparseMatrix,
  change: (value: number, i: number, j: number) => number,
): SparseMatrix {
  const { rowCount, columnCount, starts, indices, values } = matrix;
  const [newStarts, newIndices, newValues] = [starts.slice(), indices.slice(), values.slice()];
  let size = 0;
  for (let j = 0; j < columnCount; j++) {
    for (let k = starts[j], end = starts[j + 1]; k < end; k++) {
      newIndices[size] = indices[k];
      newValues[size] = change(values[k], indices[k], j);
      if (newValues[size] !== 0) size++;
    }
    newStarts[j + 1] = size;
  }
  return {
    rowCount,
    columnCount,
    starts: newStarts,
    indices: newIndices.subarray(0, size),
    values: newValues.subarray(0, size),
  };
}

/** The given columns, with row `i` moved to `places[i]`, or left out where that is negative. */
export function submatrix(
  { starts, indices, values }: SparseMatrix,
  columns: ArrayLike<number>,
  places: Int32Array,
  rowCount: number,
): SparseMatrix {
  let size = 0;
  for (let j = 0; j < columns.length; j++) size += starts[columns[j] + 1] - starts[columns[j]];
  const arena = new Arena(32 + 4 * columns.length + 12 * size);
  const [newStarts, newIndices, newValues] = [
    arena.integers(columns.length + 1),
    arena.integers(size),
    arena.floats(size),
  ];
  size = 0;
  for (let j = 0; j < columns.length; j++) {
    for (let k = starts[columns[j]], end = starts[columns[j] + 1]; k < end; k++) {
      if (places[indices[k]] < 0) continue;
      newIndices[size] = places[indices[k]];
      newValues[size++] = values[k];
    }
    newStarts[j + 1] = size;
  }
  return {
    rowCount,
    columnCount: columns.length,
    starts: newStarts,
    indices: newIndices.subarray(0, size),
    values: newValues.subarray(0, size),
  };
}

/** `top` above `bottom`, whose first row becomes row `first`. Rows of `top` from there on must be empty. */
export function stack(top: SparseMatrix, bottom: SparseMatrix, first = top.rowCount): SparseMatrix {
  const { columnCount } = top;
  const starts = new Int32Array(columnCount + 1);
  const indices = new Int32Array(top.starts[columnCount] + bottom.starts[columnCount]);
  const values = new Float64Array(indices.length);
  for (let j = 0, size = 0; j < columnCount; j++) {
    for (let k = top.starts[j], end = top.starts[j + 1]; k < end; k++, size++) {
      indices[size] = top.indices[k];
      values[size] = top.values[k];
    }
    for (let k = bottom.starts[j], end = bottom.starts[j + 1]; k < end; k++, size++) {
      indices[size] = first + bottom.indices[k];
      values[size] = bottom.values[k];
    }
    starts[j + 1] = size;
  }
  return { rowCount: Math.max(top.rowCount, first + bottom.rowCount), columnCount, starts, indices, values };
}

export interface SparseVector {
  indices: ArrayLike<number>;
  values: ArrayLike<number>;
}

export function fromColumns(rowCount: number, columns: readonly SparseVector[]): SparseMatrix {
  const size = columns.reduce((sum, column) => sum + column.indices.length, 0);
  const arena = new Arena(32 + 4 * columns.length + 12 * size);
  const [starts, indices, values] = [arena.integers(columns.length + 1), arena.integers(size), arena.floats(size)];
  for (let j = 0, place = 0; j < columns.length; j++) {
    const column = columns[j];
    for (let k = 0; k < column.indices.length; k++, place++) {
      indices[place] = column.indices[k];
      values[place] = column.values[k];
    }
    starts[j + 1] = place;
  }
  return { rowCount, columnCount: columns.length, starts, indices, values };
}
