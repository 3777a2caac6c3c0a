import { transpose } from "@echelon-lp/linalg";
import { ModelError } from "../errors.js";
import type { LpProblem, LpRow } from "../types.js";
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

/** Checks the rows, and returns the problem with them at its end. */
export function withRows(problem: LpProblem, rows: readonly LpRow[]): LpProblem {
  if (!Array.isArray(rows)) throw new ModelError("rows", `expected a list, found ${show(rows)}`);
  const { rowCount, columnCount } = problem.matrix;
  const old = transpose(problem.matrix);
  const starts = new Int32Array(rowCount + rows.length + 1);
  starts.set(old.starts);
  for (const [r, row] of rows.entries()) {
    checkRow(row, columnCount, `rows[${r}]`);
    starts[rowCount + r + 1] = starts[rowCount + r] + row.indices.length;
  }
  const indices = new Int32Array(starts[rowCount + rows.length]);
  const values = new Float64Array(indices.length);
  const rowMin = new Float64Array(rowCount + rows.length);
  const rowMax = new Float64Array(rowCount + rows.length);
  indices.set(old.indices);
  values.set(old.values);
  rowMin.set(problem.rowMin);
  rowMax.set(problem.rowMax);
  for (const [r, row] of rows.entries()) {
    indices.set(row.indices, starts[rowCount + r]);
    values.set(row.values, starts[rowCount + r]);
    rowMin[rowCount + r] = row.min;
    rowMax[rowCount + r] = row.max;
  }
  const byRow = merged({ rowCount: columnCount, columnCount: rowMin.length, starts, indices, values });
  return { ...problem, matrix: transpose(byRow), rowMin, rowMax };
}
