/*
 * The form that the iteration works on:   min c'z,   [A I] z = 0,   lower <= z <= upper.
 *
 * z holds the scaled columns and then a slack for each row, which is minus its scaled activity. A maximum is the
 * minimum of the negated costs, and then c_j - y'a_j is the adaptive method's estimate E_j, sign and all.
 */
import type { Arena, SparseMatrix } from "@echelon-lp/linalg";
import type { Bounds } from "../feasible-set.js";
import { typicalSize } from "../scaling/balance.js";
import { FAR, SAME_BOUND } from "../tolerances.js";
import type { LpProblem } from "../types.js";

export class StandardForm {
  readonly rowCount: number;
  readonly columnCount: number;
  /** The number of variables: columns and slacks. */
  readonly size: number;
  readonly matrix: SparseMatrix;
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The user's value of a column, or activity of a row, is `unit` times the variable's. A row's is negative. */
  readonly units: Float64Array;
  /** The user's objective is `objectiveUnit` times c'z, plus `constant`. Negative when maximising. */
  objectiveUnit = NaN;
  constant = NaN;
  /** Calls of `widen` since the bounds were loaded. */
  widenings = 0;
  /** Whether any finite bound has been as large as `FAR`. */
  hasFarBounds = false;

  /** @param units As `findScaling` gives them. */
  constructor(problem: LpProblem, units: Float64Array, arena: Arena) {
    const { rowCount, columnCount, starts, indices } = problem.matrix;
    this.rowCount = rowCount;
    this.columnCount = columnCount;
    this.size = rowCount + columnCount;
    this.cost = arena.floats(this.size);
    this.lower = arena.floats(this.size);
    this.upper = arena.floats(this.size);
    this.units = arena.floats(this.size);
    for (let k = 0; k < this.size; k++) this.units[k] = k < columnCount ? units[k] : -units[k];
    this.matrix = { rowCount, columnCount, starts, indices, values: arena.floats(starts[columnCount]) };
    this.loadMatrix(problem.matrix);
    this.loadBounds(problem);
    this.loadObjective(problem);
  }

  /** Takes the entries of a matrix of this size. The factorisation reads `matrix`, so that stays the same object. */
  loadMatrix({ starts, indices, values }: SparseMatrix): void {
    const { units, columnCount, matrix } = this;
    const scaled =
      starts[columnCount] > matrix.values.length ? new Float64Array(2 * starts[columnCount]) : matrix.values;
    for (let j = 0; j < columnCount; j++) {
      const factor = -units[j];
      for (let k = starts[j], end = starts[j + 1]; k < end; k++) {
        scaled[k] = (values[k] * factor) / units[columnCount + indices[k]];
      }
    }
    matrix.starts = starts;
    matrix.indices = indices;
    matrix.values = scaled;
  }

  /** Takes a variable's limits in the user's terms. */
  setLimits(variable: number, min: number, max: number): void {
    const unit = this.units[variable];
    const lower = (unit > 0 ? min : max) / unit;
    const upper = (unit > 0 ? max : min) / unit;
    // Limits that differ by rounding alone are one: as two they would tie an estimate's sign for no purpose.
    const same = upper - lower < SAME_BOUND * Math.max(1, Math.abs(lower));
    this.lower[variable] = lower;
    this.upper[variable] = same ? lower : upper;
    if ((lower < -FAR && lower > -Infinity) || (upper > FAR && upper < Infinity)) this.hasFarBounds = true;
  }

  /** Turns limits in the user's terms into bounds of the variables, in place. */
  scaleLimits(limits: Bounds): Bounds {
    const { min, max } = limits;
    const { units } = this;
    for (let k = 0; k < this.size; k++) {
      const lower = (units[k] > 0 ? min[k] : max[k]) / units[k];
      max[k] = (units[k] > 0 ? max[k] : min[k]) / units[k];
      min[k] = lower;
    }
    return limits;
  }

  loadObjective(problem: LpProblem): void {
    const { cost, units, columnCount } = this;
    for (let j = 0; j < columnCount; j++) cost[j] = problem.cost[j] * units[j];
    this.objectiveUnit = (problem.sense === "max" ? -1 : 1) * typicalSize(cost, columnCount);
    this.constant = problem.constant ?? 0;
    const factor = 1 / this.objectiveUnit;
    for (let j = 0; j < columnCount; j++) cost[j] *= factor;
  }

  /** The user's objective for a value of c'z. */
  userObjective(objective: number): number {
    return objective * this.objectiveUnit + this.constant;
  }

  /** c'z. */
  objectiveAt(point: Float64Array): number {
    const { cost, columnCount } = this;
    let sum = 0;
    for (let j = 0; j < columnCount; j++) sum += cost[j] * point[j];
    return sum;
  }

  /** Moves a variable's upper bound up, or its lower bound down, until `loadBounds`. */
  widen(variable: number, change: number): void {
    (change > 0 ? this.upper : this.lower)[variable] += change;
    this.widenings++;
  }

  loadBounds(problem: LpProblem): void {
    const { columnCount, rowCount } = this;
    this.widenings = 0;
    for (let j = 0; j < columnCount; j++) this.setLimits(j, problem.columnMin[j], problem.columnMax[j]);
    for (let i = 0; i < rowCount; i++) this.setLimits(columnCount + i, problem.rowMin[i], problem.rowMax[i]);
  }
}
