/*
 * Rows come and go without a new engine. An engine may have *spare* rows at its end, which are empty and free, so that
 * their slacks stay in the support and nothing depends on them. Adding a row fills a spare one.
 */
import { type SparseMatrix, stack, submatrix } from "@echelon-lp/linalg";
import { joined } from "../feasible-set.js";
import { rowUnits } from "../scaling/scaling.js";
import type { LpProblem } from "../types.js";
import { Engine } from "./engine.js";

/** An engine with room for `spare` more rows. It has its own copy of the problem's row limits. */
export function withSpareRows(problem: LpProblem, units: Float64Array, spare: number): Engine {
  const filled = (value: number): Float64Array => new Float64Array(spare).fill(value);
  return new Engine(
    {
      ...problem,
      matrix: { ...problem.matrix, rowCount: problem.matrix.rowCount + spare },
      rowMin: joined(problem.rowMin, filled(-Infinity)),
      rowMax: joined(problem.rowMax, filled(Infinity)),
    },
    joined(units, filled(1)),
  );
}

/** Fills the spare rows from `first` on with entries. Their limits stay free, and the factorisation stays valid. */
export function fillRows({ problem, state }: Engine, first: number, rows: SparseMatrix): void {
  const { form, support } = state;
  const units = rowUnits(rows, form.units);
  for (let r = 0; r < rows.rowCount; r++) form.units[form.columnCount + first + r] = -units[r];
  problem.matrix = stack(problem.matrix, rows, first);
  form.loadMatrix(problem.matrix);
  support.loadRows(first, rows.rowCount);
}

/** Moves each row i to `places[i]`, keeping their order, or deletes it where that is -1. Spare rows fill up the end. */
export function moveRows({ problem, state }: Engine, places: Int32Array): void {
  const { form, support, pseudoSolution, weights } = state;
  const { columnCount, rowCount, units } = form;
  let kept = 0;
  for (let i = 0; i < rowCount; i++) {
    if (places[i] < 0) continue;
    problem.rowMin[kept] = problem.rowMin[i];
    problem.rowMax[kept] = problem.rowMax[i];
    units[columnCount + kept] = units[columnCount + i];
    pseudoSolution.sides[columnCount + kept++] = pseudoSolution.sides[columnCount + i];
  }
  problem.rowMin.fill(-Infinity, kept);
  problem.rowMax.fill(Infinity, kept);
  const columns = new Int32Array(columnCount).map((_, j) => j);
  problem.matrix = submatrix(problem.matrix, columns, places, rowCount);
  form.loadMatrix(problem.matrix);
  form.loadBounds(problem);
  const variables: number[] = [];
  for (let i = 0; i < rowCount; i++) {
    const old = support.variables[i];
    if (old >= columnCount && !(places[old - columnCount] >= 0)) continue;
    weights.values[variables.length] = weights.values[i];
    variables.push(old < columnCount ? old : columnCount + places[old - columnCount]);
  }
  weights.values.fill(1, variables.length);
  support.load(variables);
  support.loadRows(0, 0);
}
