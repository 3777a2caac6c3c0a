/*
 * Applies the reductions of rows and of columns in rounds, until a round gains little, and packs what is left into a new
 * problem. None assumes that there is an optimum, so what is left has the original's status and value.
 */
import type { Arena } from "@echelon-lp/linalg";
import { keepCompiled } from "../keep-compiled.js";
import type { LpProblem } from "../types.js";
import { RowActivities } from "./activities.js";
import { examineColumn } from "./column-rules.js";
import { removeParallelRows } from "./parallel-rows.js";
import type { History } from "./postsolve.js";
import { CHANGED, REMOVED, type ReducedProblem } from "./reduced-problem.js";
import { examineRow } from "./row-rules.js";

const ROUND_LIMIT = 30;
/** Another round is worth its time if the last removed this share of what is left. */
const WORTHWHILE = 0.005;

export interface Presolved {
  /** Has the sense and the optimum of the original. */
  problem: LpProblem;
  /** The original index of each of its rows and columns. */
  rows: Int32Array;
  columns: Int32Array;
  history: History;
}

/** Nothing, if no reduction applies or the problem has no optimum. */
export function presolve(reduced: ReducedProblem): Presolved | undefined {
  const activities = new RowActivities(reduced);
  const size = reduced.rowStates.length + reduced.columnStates.length;
  keepCompiled(size + reduced.matrix.values.length, [activities]);
  for (let round = 0, searched = false; round < ROUND_LIMIT && !reduced.infeasibleOrUnbounded; round++) {
    const before = reduced.removed;
    const isWorthwhile = (): boolean => reduced.removed - before > WORTHWHILE * (size - before);
    examineChanged(reduced, activities);
    if (isWorthwhile()) continue;
    // This looks at the whole problem, so it waits until the local rules find nothing more.
    if (!searched) removeParallelRows(reduced);
    searched = true;
    if (!isWorthwhile()) break;
  }
  examineShortRows(reduced, activities);
  return reduced.infeasibleOrUnbounded || reduced.removed === 0 ? undefined : pack(reduced);
}

function examineShortRows(reduced: ReducedProblem, activities: RowActivities): void {
  const { shortRows, rowStates } = reduced;
  while (shortRows.length > 0 && !reduced.infeasibleOrUnbounded) {
    const row = shortRows.pop() ?? 0;
    if (rowStates[row] === CHANGED) examineRow(reduced, activities, row);
  }
}

function examineChanged(reduced: ReducedProblem, activities: RowActivities): void {
  const { rowStates, columnStates, shortRows } = reduced;
  for (let i = 0; i < rowStates.length && !reduced.infeasibleOrUnbounded; i++) {
    if (rowStates[i] === CHANGED) examineRow(reduced, activities, i);
    if (shortRows.length > 0) examineShortRows(reduced, activities);
  }
  for (let j = 0; j < columnStates.length && !reduced.infeasibleOrUnbounded; j++) {
    if (columnStates[j] === CHANGED) examineColumn(reduced, activities, j);
    if (shortRows.length > 0) examineShortRows(reduced, activities);
  }
}

function survivors(states: Int32Array, arena: Arena): Int32Array {
  let count = 0;
  for (let k = 0; k < states.length; k++) count += +(states[k] !== REMOVED);
  const kept = arena.integers(count);
  for (let k = 0, place = 0; place < count; k++) if (states[k] !== REMOVED) kept[place++] = k;
  return kept;
}

function select(values: Float64Array, kept: Int32Array, factor: number, arena: Arena): Float64Array {
  const selected = arena.floats(kept.length);
  for (let k = 0; k < kept.length; k++) selected[k] = factor * values[kept[k]];
  return selected;
}

function pack(reduced: ReducedProblem): Presolved {
  const { matrix, rowStates, columnStates, arena, sense } = reduced;
  const rows = survivors(rowStates, arena);
  const columns = survivors(columnStates, arena);
  // The flags are no longer needed, so their array holds each row's new index.
  const places = reduced.stale;
  for (let i = 0; i < rows.length; i++) places[rows[i]] = i;
  const starts = arena.integers(columns.length + 1);
  for (let j = 0; j < columns.length; j++) starts[j + 1] = starts[j] + matrix.columns.counts[columns[j]];
  const indices = arena.integers(starts[columns.length]);
  const values = arena.floats(indices.length);
  for (let j = 0, k = 0; j < columns.length; j++) {
    for (let e = matrix.columns.first[columns[j]]; e >= 0; e = matrix.columns.next[e], k++) {
      indices[k] = places[matrix.rows.of[e]];
      values[k] = matrix.values[e];
    }
  }
  const sign = sense === "max" ? -1 : 1;
  const problem: LpProblem = {
    sense,
    cost: select(reduced.cost, columns, sign, arena),
    constant: sign * reduced.constant,
    matrix: { rowCount: rows.length, columnCount: columns.length, starts, indices, values },
    rowMin: select(reduced.rowMin, rows, 1, arena),
    rowMax: select(reduced.rowMax, rows, 1, arena),
    columnMin: select(reduced.lower, columns, 1, arena),
    columnMax: select(reduced.upper, columns, 1, arena),
  };
  return { problem, rows, columns, history: reduced.history };
}
