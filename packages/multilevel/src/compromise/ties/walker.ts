// A feasible point and a support that move through a piece of a face, one variable at a time.
//
// The piece is scaled and written  A x + s = 0,  so that variable j is column j and variable n + i is minus row i.
// As in the adaptive method, a variable off the support may stand anywhere within its bounds. Every operation costs
// only the non-zeros that it meets, whatever the size of the piece.

import { type LpResult, LuFactor, type SparseMatrix, transpose, WorkVector } from "@echelon-lp/kernel";
import { powerOfTwo, type Resolution } from "../resolution.js";
import { ROUNDING, ZERO_RATE } from "../tolerances.js";
import type { Piece, Region } from "./piece.js";

export class Walker {
  readonly matrix: SparseMatrix;
  readonly byRow: SparseMatrix;
  /** The model's value of a column is its value here times its unit. */
  readonly units: Float64Array;
  readonly floor: number;
  readonly min: Float64Array;
  readonly max: Float64Array;
  readonly value: Float64Array;
  /** The least and greatest value that each variable has taken. */
  readonly least: Float64Array;
  readonly most: Float64Array;
  readonly support: Int32Array;
  /** Each variable's place in the support, or -1. */
  readonly position: Int32Array;
  /** After `findRates(j)`: the change in variable j for a unit more of each movable variable off the support. */
  readonly rates: WorkVector;
  /** After `findRates`: whether columns outside the window may have rates too. */
  leaks = false;
  readonly cutRows: Uint8Array;
  /** The non-zeros met so far. */
  work = 0;
  private readonly factor: LuFactor;
  private readonly row: WorkVector;
  private readonly column: WorkVector;

  constructor(piece: Piece, resolution: Resolution) {
    const { rowCount, columnCount, starts, indices } = piece.matrix;
    const size = columnCount + rowCount;
    const values = piece.matrix.values.slice();
    const rowUnits = new Float64Array(rowCount);
    this.units = new Float64Array(columnCount);
    this.floor = resolution.floor;
    this.cutRows = piece.cutRows ?? new Uint8Array(rowCount);
    this.min = new Float64Array(size);
    this.max = new Float64Array(size);
    this.value = new Float64Array(size);
    for (let j = 0; j < columnCount; j++) {
      const unit = resolution.units[piece.columns[j]];
      this.units[j] = unit;
      this.min[j] = piece.columnMin[j] / unit;
      this.max[j] = piece.columnMax[j] / unit;
      this.value[j] = piece.x[j] / unit;
      for (let k = starts[j]; k < starts[j + 1]; k++) {
        values[k] *= unit;
        rowUnits[indices[k]] = Math.max(rowUnits[indices[k]], Math.abs(values[k]));
        this.value[columnCount + indices[k]] -= values[k] * this.value[j];
      }
    }
    for (let i = 0; i < rowCount; i++) {
      rowUnits[i] = powerOfTwo(rowUnits[i]);
      this.min[columnCount + i] = -piece.rowMax[i] / rowUnits[i];
      this.max[columnCount + i] = -piece.rowMin[i] / rowUnits[i];
      this.value[columnCount + i] /= rowUnits[i];
    }
    for (let k = 0; k < values.length; k++) values[k] /= rowUnits[indices[k]];
    this.matrix = { ...piece.matrix, values };
    this.byRow = transpose(this.matrix);
    this.least = this.value.slice();
    this.most = this.value.slice();
    this.support = piece.support.slice();
    this.position = new Int32Array(size);
    this.factor = new LuFactor(this.matrix);
    this.rates = new WorkVector(size);
    this.row = new WorkVector(rowCount);
    this.column = new WorkVector(rowCount);
    this.factorize();
  }

  /** The scaled piece with what is pinned so far, for the kernel. */
  region(): Region {
    const { matrix, min, max } = this;
    return {
      matrix,
      columnMin: min.subarray(0, matrix.columnCount),
      columnMax: max.subarray(0, matrix.columnCount),
      rowMin: max.slice(matrix.columnCount).map((limit) => -limit),
      rowMax: min.slice(matrix.columnCount).map((limit) => -limit),
    };
  }

  /** Goes to a point that the kernel found in `region()`. */
  jump({ x, activities, support }: LpResult): void {
    for (let j = 0; j < x.length; j++) this.visit(j, x[j]);
    for (let i = 0; i < activities.length; i++) this.visit(x.length + i, -activities[i]);
    this.support.set(support);
    this.factorize();
  }

  noise(variable: number): number {
    return this.floor + ROUNDING * Math.abs(this.value[variable]);
  }

  /** How far a variable is from its bound in a direction, 1 or -1. */
  room(variable: number, direction: number): number {
    return direction > 0 ? this.max[variable] - this.value[variable] : this.value[variable] - this.min[variable];
  }

  pin(variable: number): void {
    const value = Math.min(Math.max(this.value[variable], this.min[variable]), this.max[variable]);
    this.min[variable] = this.max[variable] = value;
  }

  /** Fills `rates` for a variable of the support. */
  findRates(variable: number): void {
    const { row, rates, position, min, max } = this;
    const { starts, indices, values } = this.byRow;
    const { columnCount } = this.matrix;
    this.factor.solveLeaving(position[variable], row);
    rates.clear();
    this.leaks = false;
    for (let e = 0; e < row.count; e++) {
      const i = row.indices[e];
      const weight = -row.values[i];
      const slack = columnCount + i;
      if (this.cutRows[i] && Math.abs(weight) > ZERO_RATE) this.leaks = true;
      if (position[slack] < 0 && min[slack] < max[slack]) rates.add(slack, weight);
      for (let k = starts[i], end = starts[i + 1]; k < end; k++) {
        const j = indices[k];
        if (position[j] < 0 && min[j] < max[j]) rates.add(j, weight * values[k]);
      }
      this.work += starts[i + 1] - starts[i];
    }
  }

  /**
   * Moves a variable off the support as far as it can go. If a variable of the support stops it, the two change places.
   * @returns The length of the step. If it is infinite, the point stays, and `least` and `most` record the ray.
   */
  move(entering: number, direction: number): number {
    const { column, support, value } = this;
    this.factor.solveEntering(entering, column);
    this.work += column.count;
    const place = this.blockingPlace(direction, this.room(entering, direction));
    const leaving = place < 0 ? entering : support[place];
    const rate = place < 0 ? direction : -direction * column.values[place];
    const step = Math.max(0, this.room(leaving, rate)) / Math.abs(rate);
    if (step === Infinity) {
      this.recordRay(entering, direction);
      return step;
    }
    if (step > 0) {
      for (let e = 0; e < column.count; e++) {
        const i = column.indices[e];
        this.visit(support[i], value[support[i]] - step * direction * column.values[i]);
      }
      this.visit(entering, value[entering] + step * direction);
    }
    this.visit(leaving, rate > 0 ? this.max[leaving] : this.min[leaving]);
    if (place >= 0) this.exchange(place, entering);
    return step;
  }

  /** Removes the rounding errors of the steps so far from the support's values. */
  correct(): void {
    const { column, value, support } = this;
    const { starts, indices, values } = this.byRow;
    column.clear();
    for (let i = 0; i < support.length; i++) {
      let residual = value[this.matrix.columnCount + i];
      for (let k = starts[i]; k < starts[i + 1]; k++) residual += values[k] * value[indices[k]];
      if (residual !== 0) column.add(i, residual);
    }
    this.factor.solve(column);
    for (let e = 0; e < column.count; e++) value[support[column.indices[e]]] -= column.values[column.indices[e]];
  }

  /** Harris's ratio test: of the places that block within noise of the first, the one with the largest pivot. */
  private blockingPlace(direction: number, ownRoom: number): number {
    const { support } = this;
    const { count, indices, values } = this.column;
    let longest = Infinity;
    for (let e = 0; e < count; e++) {
      const rate = -direction * values[indices[e]];
      const variable = support[indices[e]];
      if (Math.abs(rate) <= ZERO_RATE) continue;
      longest = Math.min(longest, (Math.max(0, this.room(variable, rate)) + this.noise(variable)) / Math.abs(rate));
    }
    if (ownRoom <= longest) return -1;
    let place = -1;
    let pivot = ZERO_RATE;
    for (let e = 0; e < count; e++) {
      const rate = -direction * values[indices[e]];
      if (Math.abs(rate) <= pivot || this.room(support[indices[e]], rate) > longest * Math.abs(rate)) continue;
      place = indices[e];
      pivot = Math.abs(rate);
    }
    return place;
  }

  private exchange(place: number, entering: number): void {
    const { factor, support, position } = this;
    factor.solveLeaving(place, this.row);
    this.work += this.row.count;
    position[support[place]] = -1;
    position[entering] = place;
    support[place] = entering;
    if (!factor.replace(place, this.column.values[place]) || factor.isStale(2 * this.matrix.values.length))
      this.factorize();
  }

  private factorize(): void {
    this.factor.factorize(this.support);
    this.position.fill(-1);
    for (let i = 0; i < this.support.length; i++) this.position[this.support[i]] = i;
    this.correct();
  }

  private recordRay(entering: number, direction: number): void {
    const { count, indices, values } = this.column;
    this.record(entering, direction * Infinity);
    for (let e = 0; e < count; e++) {
      const rate = -direction * values[indices[e]];
      if (Math.abs(rate) > ZERO_RATE) this.record(this.support[indices[e]], rate * Infinity);
    }
  }

  private visit(variable: number, value: number): void {
    this.value[variable] = value;
    this.record(variable, value);
  }

  record(variable: number, value: number): void {
    if (value < this.least[variable]) this.least[variable] = value;
    if (value > this.most[variable]) this.most[variable] = value;
  }
}
