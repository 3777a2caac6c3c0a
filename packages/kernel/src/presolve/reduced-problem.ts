/* A problem in the course of being reduced, always as a minimum, with the history that leads back to the original. */
import { Arena } from "@echelon-lp/linalg";
import { cleanSum } from "../clean-sum.js";
import type { LpProblem } from "../types.js";
import { type Lines, LinkedMatrix } from "./linked-matrix.js";
import { History } from "./postsolve.js";
import { FixedColumn } from "./steps.js";

/** States of a row or column. A changed one is to be examined again. */
export const UNCHANGED = 0;
export const CHANGED = 1;
export const REMOVED = 2;

export class ReducedProblem {
  readonly sense: LpProblem["sense"];
  readonly matrix: LinkedMatrix;
  readonly history = new History();
  readonly cost: Float64Array;
  constant = NaN;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly rowMin: Float64Array;
  readonly rowMax: Float64Array;
  readonly rowStates: Int32Array;
  readonly columnStates: Int32Array;
  /** By row: whether its entries or their bounds have changed since its activity was measured. */
  readonly stale: Int32Array;
  /** Rows that have shrunk to two entries or fewer. Their rules are cheap and set off chains, so they go first. */
  readonly shortRows: number[] = [];
  /** Rows and columns removed so far. */
  removed = 0;
  /** Presolve gives no certificate for this: it ends, and the engine solves the original problem. */
  infeasibleOrUnbounded = false;

  constructor(
    problem: LpProblem,
    readonly arena = new Arena(),
  ) {
    const { rowCount, columnCount } = problem.matrix;
    const sign = problem.sense === "max" ? -1 : 1;
    this.sense = problem.sense;
    this.matrix = new LinkedMatrix(problem.matrix, arena);
    this.cost = arena.floats(columnCount);
    for (let j = 0; j < columnCount; j++) this.cost[j] = sign * problem.cost[j];
    this.constant = sign * (problem.constant ?? 0);
    this.lower = arena.floats(columnCount);
    this.upper = arena.floats(columnCount);
    this.rowMin = arena.floats(rowCount);
    this.rowMax = arena.floats(rowCount);
    this.lower.set(problem.columnMin);
    this.upper.set(problem.columnMax);
    this.rowMin.set(problem.rowMin);
    this.rowMax.set(problem.rowMax);
    this.rowStates = arena.integers(rowCount).fill(CHANGED);
    this.columnStates = arena.integers(columnCount).fill(CHANGED);
    this.stale = arena.integers(rowCount).fill(1);
  }

  /** Whether a column may take any value within its bounds. */
  isContinuous(_column: number): boolean {
    return true;
  }

  /** Whether the equation of an entry may stand for its column. */
  mayEliminate(_pivot: number): boolean {
    return true;
  }

  /** How much wider to set the bounds that an entry's row gives its column. */
  marginFor(_entry: number): number {
    return 0;
  }

  touchRow(row: number): void {
    this.rowStates[row] = CHANGED;
    this.stale[row] = 1;
    if (this.matrix.rows.counts[row] <= 2) this.shortRows.push(row);
  }

  touchColumnsOf(row: number): void {
    const { rows, columns } = this.matrix;
    for (let e = rows.first[row]; e >= 0; e = rows.next[e]) this.columnStates[columns.of[e]] = CHANGED;
  }

  /** Adds a constant to a row's terms, by taking it from the limits. */
  shiftRow(row: number, constant: number): void {
    this.rowMin[row] = cleanSum(this.rowMin[row], -constant);
    this.rowMax[row] = cleanSum(this.rowMax[row], -constant);
    this.touchRow(row);
  }

  setBounds(column: number, lower: number, upper: number): void {
    const { rows, columns } = this.matrix;
    this.lower[column] = lower;
    this.upper[column] = upper;
    this.columnStates[column] = CHANGED;
    if (lower === upper) this.fixColumn(column, lower, 0);
    else for (let e = columns.first[column]; e >= 0; e = columns.next[e]) this.touchRow(rows.of[e]);
  }

  removeRow(row: number): void {
    const { rows } = this.matrix;
    this.touchColumnsOf(row);
    for (let e = rows.first[row]; e >= 0; e = rows.next[e]) this.matrix.remove(e);
    this.rowStates[row] = REMOVED;
    this.removed++;
  }

  /** Removes a column, and leaves `value` times its entries and its cost behind as constants. */
  removeColumn(column: number, value: number): void {
    const { rows, columns, values } = this.matrix;
    for (let e = columns.first[column]; e >= 0; e = columns.next[e]) {
      const term = values[e] * value;
      this.matrix.remove(e);
      this.shiftRow(rows.of[e], term);
    }
    this.constant += this.cost[column] * value;
    this.columnStates[column] = REMOVED;
    this.removed++;
  }

  /** @param side The bound that `value` is, or 0 where it is both. */
  fixColumn(column: number, value: number, side: number): void {
    this.history.push(new FixedColumn(column, value, side, this.cost[column], this.saveColumn(column)));
    this.removeColumn(column, value);
  }

  /** Stores a row's entries in the history, and returns where. */
  saveRow(row: number): number {
    return this.save(this.matrix.rows, this.matrix.columns, row);
  }

  saveColumn(column: number): number {
    return this.save(this.matrix.columns, this.matrix.rows, column);
  }

  private save(lines: Lines, across: Lines, line: number): number {
    const { history } = this;
    const place = history.open(lines.counts[line]);
    for (let e = lines.first[line], k = place + 1; e >= 0; e = lines.next[e], k++) {
      history.indices[k] = across.of[e];
      history.values[k] = this.matrix.values[e];
    }
    return place;
  }
}
