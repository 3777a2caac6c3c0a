import { fromColumns, type SparseMatrix, transpose } from "@echelon-lp/linalg";
import { ModelError } from "../errors.js";
import type { LpRow } from "../types.js";
import { checkFinite, checkLength, merged } from "./check-problem.js";
import { checkObject, isIndex, isLimit, notALimit, notAnIndex, show } from "./checks.js";

function checkRow(row: LpRow, columnCount: number, path: string): void {
  checkObject(row, path);
  checkLength(row.indices, row.indices?.length, `${path}.indices`);
  checkFinite(row.values, row.indices.length, `${path}.values`);
  for (let k = 0; k < row.indices.length; k++) {
    if (!isIndex(row.indices[k], columnCount)) throw notAnIndex(row.indices[k], columnCount, `${path}.indices[${k}]`);
  }
  if (!isLimit(row.min, -1)) throw notALimit(row.min, -1, `${path}.min`);
  if (!isLimit(row.max, 1)) throw notALimit(row.max, 1, `${path}.max`);
}

export function checkRows(rows: readonly LpRow[], columnCount: number): void {
  if (!Array.isArray(rows)) throw new ModelError("rows", `expected a list, found ${show(rows)}`);
  for (const [r, row] of rows.entries()) checkRow(row, columnCount, `rows[${r}]`);
}

/** The rows as a matrix by column, with repeated entries summed. */
export function matrixOfRows(rows: readonly LpRow[], columnCount: number): SparseMatrix {
  return transpose(merged(fromColumns(columnCount, rows)));
}
