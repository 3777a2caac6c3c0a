/* Eliminating a column through an equation:  x_j = (b - the rest of the row) / a. */

import { cleanSum } from "../clean-sum.js";
import type { ReducedProblem } from "./reduced-problem.js";
import { EliminatedColumn } from "./steps.js";

/** The entries that eliminating the column of `pivot` through its row would add, less those that it would remove, counted until they pass `limit`. */
export function netFill({ matrix }: ReducedProblem, pivot: number, limit: number): number {
  const { rows, columns } = matrix;
  const row = rows.of[pivot];
  const column = columns.of[pivot];
  let fill = 1 - rows.counts[row] - columns.counts[column];
  for (let c = columns.first[column]; c >= 0 && fill <= limit; c = columns.next[c]) {
    if (c === pivot) continue;
    for (let r = rows.first[row]; r >= 0; r = rows.next[r]) {
      if (r !== pivot && matrix.find(rows.of[c], columns.of[r]) < 0) fill++;
    }
  }
  return fill;
}

/** Whether the matrix has room for all the fill that the elimination could cause. */
export function hasCapacity({ matrix }: ReducedProblem, pivot: number): boolean {
  const { rows, columns } = matrix;
  return (rows.counts[rows.of[pivot]] - 1) * (columns.counts[columns.of[pivot]] - 1) <= matrix.capacityLeft;
}

/** Takes the column of `pivot` out of the objective and of the other rows. Its own row is left without it. */
function eliminate(reduced: ReducedProblem, pivot: number): void {
  const { matrix, cost, history } = reduced;
  const { rows, columns, values } = matrix;
  const row = rows.of[pivot];
  const column = columns.of[pivot];
  const a = values[pivot];
  const limit = reduced.rowMin[row];
  matrix.remove(pivot);
  const rowEntries = reduced.saveRow(row);
  history.push(new EliminatedColumn(row, column, a, limit, cost[column], rowEntries, reduced.saveColumn(column)));
  for (let r = rows.first[row]; r >= 0; r = rows.next[r]) {
    const other = columns.of[r];
    const rate = -values[r] / a;
    cost[other] = cleanSum(cost[other], rate * cost[column]);
    for (let c = columns.first[column]; c >= 0; c = columns.next[c]) {
      const entry = matrix.find(rows.of[c], other);
      if (entry < 0) {
        matrix.add(rows.of[c], other, rate * values[c]);
        continue;
      }
      values[entry] = cleanSum(values[entry], rate * values[c]);
      if (values[entry] === 0) matrix.remove(entry);
    }
  }
  reduced.removeColumn(column, limit / a);
}

/** Removes a column whose bounds do not matter, and the equation that defines it. */
export function substitute(reduced: ReducedProblem, pivot: number): void {
  const row = reduced.matrix.rows.of[pivot];
  eliminate(reduced, pivot);
  reduced.removeRow(row);
}

/** Removes a column whose only entry is in an equation. It was that row's slack: its bounds become the row's limits. */
export function absorbSlack(reduced: ReducedProblem, pivot: number): void {
  const { matrix, lower, upper, rowMin, rowMax } = reduced;
  const row = matrix.rows.of[pivot];
  const column = matrix.columns.of[pivot];
  const a = matrix.values[pivot];
  const limit = rowMin[row];
  eliminate(reduced, pivot);
  rowMin[row] = limit - a * (a > 0 ? upper[column] : lower[column]);
  rowMax[row] = limit - a * (a > 0 ? lower[column] : upper[column]);
  reduced.touchRow(row);
}
