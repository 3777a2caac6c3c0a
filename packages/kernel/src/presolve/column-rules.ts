/*
 * Reductions that a column allows (Andersen & Andersen 1995; Achterberg et al. 2020):
 * - one that neither its cost nor any row holds back goes to its bound;
 * - one whose bounds the rows imply is eliminated through an equation, if that causes little fill;
 * - one that only a single row holds back makes that row an equation;
 * - one whose only entry is in an equation is that row's slack.
 */
import { AT_LOWER, AT_UPPER, FREE } from "../engine/pseudo-solution.js";
import { PRESOLVE_PIVOT } from "../tolerances.js";
import type { Activities } from "./activities.js";
import { type Reduction, SETTLED } from "./reduction.js";
import { BindingRow, YieldingRows } from "./steps.js";
import { absorbSlack, hasRoom, netFill, substitute } from "./substitution.js";

/** An elimination may add this many entries more than it removes. */
const FILL_LIMIT = 4;
/** Fill is not even counted where it could touch more places than this. */
const PRODUCT_LIMIT = 100;

export function examineColumn(reduction: Reduction, activities: Activities, column: number): void {
  const { matrix, cost, lower, upper, rowMin, rowMax } = reduction;
  const { rows, columns, values } = matrix;
  reduction.columnStates[column] = SETTLED;
  if (lower[column] === upper[column]) {
    reduction.fixColumn(column, lower[column], 0);
    return;
  }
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
  const mayFall = downLocks === 0 && cost[column] >= 0;
  const mayRise = upLocks === 0 && cost[column] <= 0;
  const count = columns.counts[column];
  if (mayFall && (!mayRise || lower[column] > -Infinity)) release(reduction, column, AT_LOWER);
  else if (mayRise) release(reduction, column, AT_UPPER);
  else if (count === 1) examineSingleton(reduction, activities, column);
  else if (upLocks === 1 && cost[column] <= 0 && substituteAtLock(reduction, activities, upLock, 1)) return;
  else if (downLocks === 1 && cost[column] >= 0 && substituteAtLock(reduction, activities, downLock, -1)) return;
  else if ((count - 1) * (shortestEquation - 1) <= PRODUCT_LIMIT && activities.isImpliedFree(column)) {
    const pivot = choosePivot(reduction, activities, column);
    if (pivot >= 0 && isCheap(reduction, pivot)) substitute(reduction, pivot);
  }
}

function isCheap(reduction: Reduction, pivot: number): boolean {
  return hasRoom(reduction, pivot) && netFill(reduction, pivot) <= FILL_LIMIT;
}

/** A free column that loses nothing by moving in a direction goes on until its only lock binds. */
function substituteAtLock(reduction: Reduction, activities: Activities, lock: number, direction: number): boolean {
  const { rows, columns, values } = reduction.matrix;
  const row = rows.of[lock];
  const column = columns.of[lock];
  if (reduction.rowMin[row] === reduction.rowMax[row]) return false;
  if ((columns.counts[column] - 1) * (rows.counts[row] - 1) > PRODUCT_LIMIT || !activities.isImpliedFree(column))
    return false;
  if (Math.abs(values[lock]) < PRESOLVE_PIVOT * activities.largest[row] || !isCheap(reduction, lock)) return false;
  bind(reduction, row, direction * values[lock] > 0 ? AT_UPPER : AT_LOWER);
  substitute(reduction, lock);
  return true;
}

/** Lets a column go to the bound on `side`. If that is infinite and costs nothing, the column's rows never bind. */
function release(reduction: Reduction, column: number, side: number): void {
  const { matrix, lower, upper, rowMin, rowMax } = reduction;
  const { rows, columns, values } = matrix;
  const bound = side === AT_LOWER ? lower[column] : upper[column];
  const opposite = side === AT_LOWER ? upper[column] : lower[column];
  if (Number.isFinite(bound)) reduction.fixColumn(column, bound, side);
  else if (reduction.cost[column] !== 0) reduction.hopeless = true;
  else {
    const yielding = [];
    for (let e = columns.first[column]; e >= 0; e = columns.next[e]) {
      const row = rows.of[e];
      const limit = side * values[e] > 0 ? rowMax[row] : rowMin[row];
      yielding.push({ row, entry: values[e], limit, entries: reduction.saveRow(row) });
      reduction.removeRow(row);
    }
    reduction.history.push(new YieldingRows(column, -side, yielding));
    if (Number.isFinite(opposite)) reduction.fixColumn(column, opposite, -side);
    else reduction.fixColumn(column, 0, FREE);
  }
}

function examineSingleton(reduction: Reduction, activities: Activities, column: number): void {
  const { matrix, cost, rowMin, rowMax } = reduction;
  const entry = matrix.columns.first[column];
  const row = matrix.rows.of[entry];
  const free = activities.isImpliedFree(column);
  if (Math.abs(matrix.values[entry]) < PRESOLVE_PIVOT * PRESOLVE_PIVOT * activities.largest[row]) return;
  if (free && rowMin[row] < rowMax[row]) {
    // A free column's reduced cost is 0, which settles the row's dual, and with it the side that binds.
    const dual = cost[column] / matrix.values[entry];
    bind(reduction, row, dual > 0 || (dual === 0 && rowMin[row] > -Infinity) ? AT_LOWER : AT_UPPER);
  }
  if (reduction.hopeless || rowMin[row] < rowMax[row]) return;
  if (free) substitute(reduction, entry);
  else absorbSlack(reduction, entry);
}

/** Makes an equation of a row that binds on `side` at the optimum. */
export function bind(reduction: Reduction, row: number, side: number): void {
  const limit = side === AT_LOWER ? reduction.rowMin[row] : reduction.rowMax[row];
  if (!Number.isFinite(limit)) {
    reduction.hopeless = true;
    return;
  }
  reduction.history.push(new BindingRow(row, side));
  reduction.rowMin[row] = reduction.rowMax[row] = limit;
  reduction.touchRow(row);
}

/** The column's entry in the shortest equation where it is large enough, or -1. */
function choosePivot({ matrix, rowMin, rowMax }: Reduction, activities: Activities, column: number): number {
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
