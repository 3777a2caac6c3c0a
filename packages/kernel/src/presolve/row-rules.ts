/*
 * Reductions that a row allows (Andersen & Andersen 1995):
 * - a row with one entry is a bound;
 * - an equation with two entries expresses one column by the other;
 * - a limit that the bounds already ensure is redundant;
 * - a limit that the bounds only just allow forces every column to a bound.
 */

import { cleanSum } from "../clean-sum.js";
import { AT_LOWER, AT_UPPER } from "../engine/pseudo-solution.js";
import { PRESOLVE_EQUAL, PRESOLVE_PIVOT } from "../tolerances.js";
import type { RowActivities } from "./activities.js";
import { type ReducedProblem, UNCHANGED } from "./reduced-problem.js";
import { ForcingRow, TakenBounds, TOOK_LOWER, TOOK_UPPER } from "./steps.js";
import { hasCapacity, substitute } from "./substitution.js";

/** Whether `value` is above `limit` by more than the rounding of earlier reductions could explain. */
export function exceeds(value: number, limit: number): boolean {
  return value - limit > 10 * PRESOLVE_EQUAL * Math.max(1, Math.min(Math.abs(value), Math.abs(limit)));
}

/** Whether `value` is at least a finite `limit`, but for rounding. */
function reaches(value: number, limit: number): boolean {
  return value >= limit - PRESOLVE_EQUAL * Math.abs(limit);
}

export function examineRow(reduced: ReducedProblem, activities: RowActivities, row: number): void {
  const { matrix, rowMin, rowMax } = reduced;
  const count = matrix.rows.counts[row];
  reduced.rowStates[row] = UNCHANGED;
  if (count === 1) {
    turnIntoBound(reduced, row);
    return;
  }
  if (count === 2 && rowMin[row] === rowMax[row] && mergeColumns(reduced, row)) return;
  if (reduced.stale[row] === 1) activities.measure(row);
  const least = activities.sums.extreme(row, -1);
  const most = activities.sums.extreme(row, 1);
  const side = reaches(least, rowMax[row]) ? AT_UPPER : reaches(-most, -rowMin[row]) ? AT_LOWER : 0;
  if (exceeds(least, rowMax[row]) || exceeds(rowMin[row], most)) reduced.infeasibleOrUnbounded = true;
  else if (side !== 0) force(reduced, row, side);
  else if (rowMin[row] < rowMax[row]) {
    if (reaches(least, rowMin[row])) rowMin[row] = -Infinity;
    if (reaches(-most, -rowMax[row])) rowMax[row] = Infinity;
    if (rowMin[row] === -Infinity && rowMax[row] === Infinity) reduced.removeRow(row);
  }
}

function force(reduced: ReducedProblem, row: number, side: number): void {
  const { history, lower, upper } = reduced;
  const place = reduced.saveRow(row);
  history.push(new ForcingRow(row, side, place));
  reduced.removeRow(row);
  for (let k = place + 1; k < history.indices[place]; k++) {
    const column = history.indices[k];
    if (history.values[k] * side < 0) reduced.fixColumn(column, lower[column], AT_LOWER);
    else reduced.fixColumn(column, upper[column], AT_UPPER);
  }
}

function tighter({ lower, upper }: ReducedProblem, column: number, low: number, high: number): number {
  return (low > lower[column] ? TOOK_LOWER : 0) + (high < upper[column] ? TOOK_UPPER : 0);
}

function narrow(reduced: ReducedProblem, column: number, low: number, high: number): void {
  const lower = Math.max(reduced.lower[column], low);
  const upper = Math.min(reduced.upper[column], high);
  const meeting = low > reduced.lower[column] ? upper : lower;
  if (exceeds(lower, upper)) reduced.infeasibleOrUnbounded = true;
  else if (reaches(lower, upper)) reduced.setBounds(column, meeting, meeting);
  else reduced.setBounds(column, lower, upper);
}

function turnIntoBound(reduced: ReducedProblem, row: number): void {
  const { matrix, rowMin, rowMax } = reduced;
  const entry = matrix.rows.first[row];
  const column = matrix.columns.of[entry];
  const a = matrix.values[entry];
  const low = (a > 0 ? rowMin[row] : rowMax[row]) / a - reduced.marginFor(entry);
  const high = (a > 0 ? rowMax[row] : rowMin[row]) / a + reduced.marginFor(entry);
  const took = tighter(reduced, column, low, high);
  reduced.removeRow(row);
  if (took === 0) return;
  reduced.history.push(new TakenBounds(row, column, a, took, -1, 0));
  narrow(reduced, column, low, high);
}

/** Eliminates the shorter column, unless its entry is far the smaller. The other takes over its bounds. */
function mergeColumns(reduced: ReducedProblem, row: number): boolean {
  const { matrix, lower, upper } = reduced;
  const { rows, columns, values } = matrix;
  const first = rows.first[row];
  const second = rows.next[first];
  const ratio = Math.abs(values[first] / values[second]);
  const shorter = columns.counts[columns.of[first]] <= columns.counts[columns.of[second]];
  let pivot = ratio * PRESOLVE_PIVOT > 1 || (shorter && ratio >= PRESOLVE_PIVOT) ? first : second;
  if (!reduced.mayEliminate(pivot)) pivot = first + second - pivot;
  if (!reduced.mayEliminate(pivot) || !hasCapacity(reduced, pivot)) return false;
  const other = first + second - pivot;
  const gone = columns.of[pivot];
  const kept = columns.of[other];
  const atLower = keptValue(reduced.rowMin[row], values[pivot] * lower[gone], values[other]);
  const atUpper = keptValue(reduced.rowMin[row], values[pivot] * upper[gone], values[other]);
  const low = Math.min(atLower, atUpper) - reduced.marginFor(other);
  const high = Math.max(atLower, atUpper) + reduced.marginFor(other);
  const took = tighter(reduced, kept, low, high);
  if (took !== 0) reduced.history.push(new TakenBounds(row, kept, values[other], took, gone, values[pivot]));
  substitute(reduced, pivot);
  if (took !== 0) narrow(reduced, kept, low, high);
  return true;
}

function keptValue(limit: number, term: number, entry: number): number {
  return (Number.isFinite(term) ? cleanSum(limit, -term) : -term) / entry;
}
