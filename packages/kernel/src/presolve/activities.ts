/* The least and greatest activity that the bounds allow each row of a reduced problem, measured when asked for. */
import { Activities } from "../propagation.js";
import { PRESOLVE_EQUAL } from "../tolerances.js";
import { CHANGED, type ReducedProblem } from "./reduced-problem.js";

/** A longer row is measured once a round, not whenever a column asks: that could take quadratic time. */
const LONG_ROW = 64;

export class RowActivities {
  readonly sums: Activities;
  /** The magnitude of the row's largest entry. */
  readonly largest: Float64Array;

  constructor(private readonly reduced: ReducedProblem) {
    this.sums = new Activities(reduced.rowMin.length);
    this.largest = reduced.arena.floats(reduced.rowMin.length);
  }

  measure(row: number): void {
    const { matrix, lower, upper, stale, columnStates } = this.reduced;
    const { next } = matrix.rows;
    const { of: columnOf } = matrix.columns;
    const { values } = matrix;
    const { sums } = this;
    let largest = 0;
    sums.clear(row);
    for (let e = matrix.rows.first[row]; e >= 0; e = next[e]) {
      const j = columnOf[e];
      sums.add(row, values[e], lower[j], upper[j]);
      if (Math.abs(values[e]) > largest) largest = Math.abs(values[e]);
      columnStates[j] = CHANGED;
    }
    this.largest[row] = largest;
    stale[row] = 0;
  }

  /** Whether the rows alone keep a column within its bounds, which can then be dropped. */
  isImpliedFree(column: number): boolean {
    const { matrix, lower, upper, rowMin, rowMax, stale } = this.reduced;
    const { rows, columns, values } = matrix;
    const low = lower[column];
    const high = upper[column];
    let needsLower = low > -Infinity;
    let needsUpper = high < Infinity;
    for (let e = columns.first[column]; e >= 0 && (needsLower || needsUpper); e = columns.next[e]) {
      const i = rows.of[e];
      if (stale[i] === 1) {
        if (rows.counts[i] > LONG_ROW) continue;
        this.measure(i);
      }
      const a = values[e];
      const fromMax = (rowMax[i] - this.sums.rest(i, -1, a, low, high, 0)) / a;
      const fromMin = (rowMin[i] - this.sums.rest(i, 1, a, low, high, 0)) / a;
      if ((a > 0 ? fromMin : fromMax) >= low - PRESOLVE_EQUAL * Math.abs(low)) needsLower = false;
      if ((a > 0 ? fromMax : fromMin) <= high + PRESOLVE_EQUAL * Math.abs(high)) needsUpper = false;
    }
    return !needsLower && !needsUpper;
  }
}
