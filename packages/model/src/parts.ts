/* Parts of a sparse problem: what one column or row touches, and the problem on some of them. */

import type { SparseMatrix } from "@echelon-lp/kernel";
import { type FeasibleSet, pick, submatrix } from "@echelon-lp/kernel/internal";

/** The rows in which column `k` has an entry. Given the transpose, the columns of row `k`. */
export function indicesIn({ starts, indices }: SparseMatrix, k: number): number[] {
  return [...indices.subarray(starts[k], starts[k + 1])];
}

/** The same for several columns: each row once, in the order in which it is met. */
export function indicesInAny(matrix: SparseMatrix, columns: readonly number[]): number[] {
  return [...new Set(columns.flatMap((k) => indicesIn(matrix, k)))];
}

/** A function that restricts a set to some of its columns and rows, at a cost that depends on their size alone. */
export function restrictionOf(set: FeasibleSet): (columns: readonly number[], rows: readonly number[]) => FeasibleSet {
  const places = new Int32Array(set.matrix.rowCount).fill(-1);
  return (columns, rows) => {
    for (const [place, i] of rows.entries()) places[i] = place;
    const matrix = submatrix(set.matrix, columns, places, rows.length);
    for (const i of rows) places[i] = -1;
    return {
      matrix,
      rowMin: pick(set.rowMin, rows),
      rowMax: pick(set.rowMax, rows),
      columnMin: pick(set.columnMin, columns),
      columnMax: pick(set.columnMax, columns),
    };
  };
}
