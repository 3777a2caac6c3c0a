/*
 * Reductions that a column allows (Andersen & Andersen 1995; Achterberg et al. 2020):
 * - one that neither its cost nor any row holds back goes to its bound;
 * - one whose bounds the rows imply is eliminated through an equation, if that causes little fill;
 * - one that only a single row holds back makes that row an equation;
 * - one whose only entry is in an equation is that row's slack.
 */
import { AT_LOWER, AT_UPPER, FREE } from "../engine/pseudo-solution.js";
import { PRESOLVE_PIVOT } from "../tolerances.js";
import type { RowActivities } from "./activities.js";
import { type ReducedProblem, UNCHANGED } from "./reduced-problem.js";
import { ForcedEquation, RelaxedRows } from "./steps.js";
import { absorbSlack, hasCapacity, netFill, substitute } from "./substitution.js";

/** An elimination may add this many entries more than it removes. */
const FILL_LIMIT = 4;
/** Fill is not even counted where it could touch more places than this. */
const PRODUCT_LIMIT = 100;

export function examineColumn(reduced: ReducedProblem, activities: RowActivities, column: number): void {
  const { matrix, cost, lower, upper, rowMin, rowMax } = reduced;
  const { rows, columns, values } = matrix;
  reduced.columnStates[column] = UNCHANGED;
  // A *lock* is a row that a move in that direction could break.
  let upLocks = 0;
  let downLocks = 0;
  let upLock = -1;
  let downLock = -1;
  let shortestEquation = Infinity;
  for (let e = columns.first[column]; e >= 0; e = columns.next[e]) {
    const i = rows.of[e];
    const min = rowMin[i];
    const max = rowMax[i];
    if (values[e] > 0 ? max < Infinity : min > -Infinity) {
      upLocks++;
      upLock = e;
    }
    if (values[e] > 0 ? min > -Infinity : max < Infinity) {
      downLocks++;
      downLock = e;
    }
    if (min === max && rows.counts[i] < shortestEquation) shortestEquation = rows.counts[i];
  }
  const rate = cost[column];
  const hasLower = lower[column] > -Infinity;
  const mayFall = lower[column] === upper[column] || (rate >= 0 && downLocks === 0);
  const mayRise = rate <= 0 && upLocks === 0;
  const count = columns.counts[column];
  if (mayFall || mayRise) release(reduced, column, mayFall && (!mayRise || hasLower) ? AT_LOWER : AT_UPPER);
  else if (count === 1) examineSingleton(reduced, activities, column);
  else if (upLocks === 1 && rate <= 0 && substituteAtLock(reduced, activities, upLock, 1)) return;
  else if (downLocks === 1 && rate >= 0 && substituteAtLock(reduced, activities, downLock, -1)) return;
  else if ((count - 1) * (shortestEquation - 1) <= PRODUCT_LIMIT && activities.isImpliedFree(column)) {
    const pivot = choosePivot(reduced, activities, column);
    if (pivot >= 0 && isCheap(reduced, pivot)) substitute(reduced, pivot);
  }
}

function isCheap(reduced: ReducedProblem, pivot: number): boolean {
  return (
    hasCapacity(reduced, pivot) && netFill(reduced, pivot, FILL_LIMIT) <= FILL_LIMIT && reduced.mayEliminate(pivot)
  );
}

/** A free column that loses nothing by moving in a direction goes on until its only lock binds. */
function substituteAtLock(
  reduced: ReducedProblem,
  activities: RowActivities,
  lock: number,
  direction: number,
): boolean {
  const { rows, columns, values } = reduced.matrix;
  const row = rows.of[lock];
  const column = columns.of[lock];
  if (reduced.rowMin[row] === reduced.rowMax[row] || !reduced.isContinuous(column)) return false;
  if ((columns.counts[column] - 1) * (rows.counts[row] - 1) > PRODUCT_LIMIT || !activities.isImpliedFree(column))
    return false;
  if (Math.abs(values[lock]) < PRESOLVE_PIVOT * activities.largest[row] || !isCheap(reduced, lock)) return false;
  bind(reduced, row, direction * values[lock] > 0 ? AT_UPPER : AT_LOWER);
  substitute(reduced, lock);
  return true;
}

/** Lets a column go to the bound on `side`. If that is infinite and costs nothing, the column's rows never bind. */
function release(reduced: ReducedProblem, column: number, side: number): void {
  const { matrix, lower, upper, rowMin, rowMax } = reduced;
  const { rows, columns, values } = matrix;
  const bound = side === AT_LOWER ? lower[column] : upper[column];
  const opposite = side === AT_LOWER ? upper[column] : lower[column];
  if (Number.isFinite(bound)) reduced.fixColumn(column, bound, bound === opposite ? 0 : side);
  else if (reduced.cost[column] !== 0) reduced.infeasibleOrUnbounded = true;
  else if (reduced.isContinuous(column)) {
    const relaxed = [];
    for (let e = columns.first[column]; e >= 0; e = columns.next[e]) {
      const row = rows.of[e];
      const limit = side * values[e] > 0 ? rowMax[row] : rowMin[row];
      relaxed.push({ row, entry: values[e], limit, entries: reduced.saveRow(row) });
      reduced.removeRow(row);
    }
    reduced.history.push(new RelaxedRows(column, -side, relaxed));
    if (Number.isFinite(opposite)) reduced.fixColumn(column, opposite, -side);
    else reduced.fixColumn(column, 0, FREE);
  }
}

function examineSingleton(reduced: ReducedProblem, activities: RowActivities, column: number): void {
  const { matrix, cost, rowMin, rowMax } = reduced;
  const entry = matrix.columns.first[column];
  const row = matrix.rows.of[entry];
  const free = activities.isImpliedFree(column);
  if (Math.abs(matrix.values[entry]) < PRESOLVE_PIVOT * PRESOLVE_PIVOT * activities.largest[row]) return;
  if (free && rowMin[row] < rowMax[row] && reduced.isContinuous(column)) {
    // A free column's reduced cost is 0, which determines the row's dual, and with it the side that binds.
    const dual = cost[column] / matrix.values[entry];
    bind(reduced, row, dual > 0 || (dual === 0 && rowMin[row] > -Infinity) ? AT_LOWER : AT_UPPER);
  }
  if (reduced.infeasibleOrUnbounded || rowMin[row] < rowMax[row] || !reduced.mayEliminate(entry)) return;
  if (free) substitute(reduced, entry);
  else absorbSlack(reduced, entry);
}

/** Makes an equation of a row that binds on `side` at the optimum. */
function bind(reduced: ReducedProblem, row: number, side: number): void {
  const limit = side === AT_LOWER ? reduced.rowMin[row] : reduced.rowMax[row];
  if (!Number.isFinite(limit)) {
    reduced.infeasibleOrUnbounded = true;
    return;
  }
  reduced.history.push(new ForcedEquation(row, side));
  reduced.rowMin[row] = reduced.rowMax[row] = limit;
  reduced.touchRow(row);
}

/** The column's entry in the shortest equation where it is large enough, or -1. */
function choosePivot({ matrix, rowMin, rowMax }: ReducedProblem, activities: RowActivities, column: number): number {
  const { rows, columns, values } = matrix;
  let pivot = -1;
  let shortest = PRODUCT_LIMIT / (columns.counts[column] - 1) + 2;
  for (let e = columns.first[column]; e >= 0; e = columns.next[e]) {
    const i = rows.of[e];
    if (rowMin[i] < rowMax[i] || rows.counts[i] >= shortest) continue;
    if (Math.abs(values[e]) < PRESOLVE_PIVOT * activities.largest[i]) continue;
    pivot = e;
    shortest = rows.counts[i];
  }
  return pivot;
}
