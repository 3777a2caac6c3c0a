import type { SparseMatrix } from "@echelon-lp/kernel";

/** The transpose, which is also the same matrix by row. */
export function transpose(matrix: SparseMatrix): SparseMatrix {
  const { rowCount, columnCount } = matrix;
  const size = matrix.starts[columnCount];
  const starts = new Int32Array(rowCount + 1);
  for (let k = 0; k < size; k++) starts[matrix.indices[k] + 1]++;
  for (let i = 0; i < rowCount; i++) starts[i + 1] += starts[i];
  const next = starts.slice(0, rowCount);
  const indices = new Int32Array(size);
  const values = new Float64Array(size);
  for (let j = 0; j < columnCount; j++) {
    for (let k = matrix.starts[j]; k < matrix.starts[j + 1]; k++) {
      const place = next[matrix.indices[k]]++;
      indices[place] = j;
      values[place] = matrix.values[k];
    }
  }
  return { rowCount: columnCount, columnCount: rowCount, starts, indices, values };
}
