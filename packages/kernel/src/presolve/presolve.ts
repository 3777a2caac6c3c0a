/* Applies the reductions in rounds, until a round gains little, and packs what is left into a new problem. */
import { Arena } from "@echelon-lp/linalg";
import type { LpProblem } from "../types.js";
import { Activities } from "./activities.js";
import { examineColumn } from "./column-rules.js";
import { DualBounds } from "./dominated-columns.js";
import { removeParallelRows } from "./parallel-rows.js";
import type { History } from "./postsolve.js";
import { CHANGED, REMOVED, Reduction } from "./reduction.js";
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

/**
 * Nothing, if no reduction applies or the problem has no optimum.
 * @param byDuals Also use the reductions that assume an optimum. They can give an unbounded problem one.
 */
export function presolve(problem: LpProblem, byDuals: boolean): Presolved | undefined {
  const reduction = new Reduction(problem);
  const activities = new Activities(reduction);
  const dualBounds = new DualBounds(reduction);
  const size = problem.matrix.rowCount + problem.matrix.columnCount;
  for (let round = 0, searches = 0; round < ROUND_LIMIT && !reduction.hopeless; round++) {
    const before = reduction.removed;
    examineChanged(reduction, activities);
    if (reduction.removed - before > WORTHWHILE * (size - before)) continue;
    // These look at the whole problem, so they wait until the local rules have run dry.
    const steps = reduction.history.length;
    if (searches === 0) removeParallelRows(reduction);
    if (byDuals && searches < 3) dualBounds.reduce();
    searches++;
    if (reduction.history.length - steps <= WORTHWHILE * (size - before)) break;
  }
  examineShortRows(reduction, activities);
  return reduction.hopeless || reduction.removed === 0 ? undefined : pack(reduction, problem);
}

function examineShortRows(reduction: Reduction, activities: Activities): void {
  const { shortRows, rowStates } = reduction;
  while (shortRows.length > 0 && !reduction.hopeless) {
    const row = shortRows.pop() ?? 0;
    if (rowStates[row] === CHANGED) examineRow(reduction, activities, row);
  }
}

function examineChanged(reduction: Reduction, activities: Activities): void {
  const { rowStates, columnStates, shortRows } = reduction;
  for (let i = 0; i < rowStates.length && !reduction.hopeless; i++) {
    if (rowStates[i] === CHANGED) examineRow(reduction, activities, i);
    if (shortRows.length > 0) examineShortRows(reduction, activities);
  }
  for (let j = 0; j < columnStates.length && !reduction.hopeless; j++) {
    if (columnStates[j] === CHANGED) examineColumn(reduction, activities, j);
    if (shortRows.length > 0) examineShortRows(reduction, activities);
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

function pack(reduction: Reduction, { sense }: LpProblem): Presolved {
  const { matrix, rowStates, columnStates } = reduction;
  const arena = new Arena(128 + 24 * rowStates.length + 64 * columnStates.length);
  const rows = survivors(rowStates, arena);
  const columns = survivors(columnStates, arena);
  // The flags have done their job, and make room for each row's new index.
  const places = reduction.stale;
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
    cost: select(reduction.cost, columns, sign, arena),
    constant: sign * reduction.constant,
    matrix: { rowCount: rows.length, columnCount: columns.length, starts, indices, values },
    rowMin: select(reduction.rowMin, rows, 1, arena),
    rowMax: select(reduction.rowMax, rows, 1, arena),
    columnMin: select(reduction.lower, columns, 1, arena),
    columnMax: select(reduction.upper, columns, 1, arena),
  };
  return { problem, rows, columns, history: reduction.history };
}
