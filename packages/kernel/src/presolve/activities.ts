/* The least and greatest activity that the bounds allow each row, measured when asked for. */
import { rest } from "../proof/implied-limits.js";
import { PRESOLVE_EQUAL } from "../tolerances.js";
import { CHANGED, type Reduction } from "./reduction.js";

/** A longer row is measured once a round, not whenever a column asks: that could take quadratic time. */
const LONG_ROW = 64;

export class Activities {
  /** The sums of the finite terms, and the numbers of infinite ones. */
  readonly least: Float64Array;
  readonly most: Float64Array;
  readonly leastOpen: Int32Array;
  readonly mostOpen: Int32Array;
  /** The magnitude of the row's largest entry. */
  readonly largest: Float64Array;

  constructor(private readonly reduction: Reduction) {
    const { arena } = reduction;
    const rowCount = reduction.rowMin.length;
    this.least = arena.floats(rowCount);
    this.most = arena.floats(rowCount);
    this.leastOpen = arena.integers(rowCount);
    this.mostOpen = arena.integers(rowCount);
    this.largest = arena.floats(rowCount);
  }

  measure(row: number): void {
    const { matrix, lower, upper, stale, columnStates } = this.reduction;
    const { next } = matrix.rows;
    const { of: columnOf } = matrix.columns;
    const { values } = matrix;
    let least = 0;
    let most = 0;
    let leastOpen = 0;
    let mostOpen = 0;
    let largest = 0;
    for (let e = matrix.rows.first[row]; e >= 0; e = next[e]) {
      const j = columnOf[e];
      const a = values[e];
      const low = a * (a > 0 ? lower[j] : upper[j]);
      const high = a * (a > 0 ? upper[j] : lower[j]);
      if (low === -Infinity) leastOpen++;
      else least += low;
      if (high === Infinity) mostOpen++;
      else most += high;
      if (Math.abs(a) > largest) largest = Math.abs(a);
      columnStates[j] = CHANGED;
    }
    this.least[row] = least;
    this.most[row] = most;
    this.leastOpen[row] = leastOpen;
    this.mostOpen[row] = mostOpen;
    this.largest[row] = largest;
    stale[row] = 0;
  }

  /** Whether the rows alone keep a column within its bounds, which can then be dropped. */
  isImpliedFree(column: number): boolean {
    const { matrix, lower, upper, rowMin, rowMax, stale } = this.reduction;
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
      const fromMax = (rowMax[i] - rest(this.least[i], this.leastOpen[i], a * (a > 0 ? low : high), -1)) / a;
      const fromMin = (rowMin[i] - rest(this.most[i], this.mostOpen[i], a * (a > 0 ? high : low), 1)) / a;
      if ((a > 0 ? fromMin : fromMax) >= low - PRESOLVE_EQUAL * Math.abs(low)) needsLower = false;
      if ((a > 0 ? fromMax : fromMin) <= high + PRESOLVE_EQUAL * Math.abs(high)) needsUpper = false;
    }
    return !needsLower && !needsUpper;
  }
}
