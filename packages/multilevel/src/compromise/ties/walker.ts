// A support for a standard form, and the moves of the form's point along it, one variable at a time.
//
// As in the adaptive method, a variable off the support may stand anywhere within its bounds, so any support will do
// for any point. Every operation costs only the non-zeros that it meets, whatever the size of the form.

import { type LpResult, LuFactor, WorkVector } from "@echelon-lp/kernel";
import { DRIFT, SMALL_PIVOT, ZERO_RATE } from "../tolerances.js";
import type { StandardForm } from "./standard-form.js";

/** `unsafe`: the only pivots on offer are too small, and nothing was changed. */
export type Move = "moved" | "unbounded" | "unsafe";

export class Walker {
  readonly support: Int32Array;
  /** Each variable's place in the support, or -1. */
  readonly position: Int32Array;
  /** After `findRates(j)`: the change in variable j for a unit more of each variable off the support. */
  readonly rates: WorkVector;
  /** After `findRates`: whether columns outside the window may have rates too. */
  leaks = false;
  /** Whether rounding has carried the point off the form. Nothing found since the start can then be trusted. */
  astray = false;
  /** The non-zeros met so far. */
  work = 0;
  private readonly factor: LuFactor;
  private readonly row: WorkVector;
  private readonly column: WorkVector;

  constructor(
    private readonly form: StandardForm,
    support: Int32Array,
  ) {
    this.support = support.slice();
    this.position = new Int32Array(form.value.length);
    this.factor = new LuFactor(form.matrix);
    this.rates = new WorkVector(form.value.length);
    this.row = new WorkVector(support.length);
    this.column = new WorkVector(support.length);
    this.factorize();
  }

  /** Goes to a point that the kernel found in the form's region. */
  jump({ x, activities, support }: LpResult): void {
    for (let j = 0; j < x.length; j++) this.form.visit(j, x[j]);
    for (let i = 0; i < activities.length; i++) this.form.visit(x.length + i, -activities[i]);
    this.support.set(support);
    this.factorize();
  }

  /** Fills `rates` for a variable of the support. */
  findRates(variable: number): void {
    const { row, rates, position } = this;
    const { byRow, matrix, cutRows } = this.form;
    const { starts, indices, values } = byRow;
    this.factor.solveLeaving(position[variable], row);
    rates.clear();
    let leaks = false;
    let work = 0;
    for (let e = 0; e < row.count; e++) {
      const i = row.indices[e];
      const weight = -row.values[i];
      const end = starts[i + 1];
      if (cutRows[i] === 1 && Math.abs(weight) > ZERO_RATE) leaks = true;
      if (
        position[matrix.columnCount + i] < 0 &&
        this.form.min[matrix.columnCount + i] < this.form.max[matrix.columnCount + i]
      )
        rates.add(matrix.columnCount + i, weight);
      for (let k = starts[i]; k < end; k++) if (position[indices[k]] < 0) rates.add(indices[k], weight * values[k]);
      work += end - starts[i];
    }
    this.leaks = leaks;
    this.work += work;
  }

  /**
   * Moves a variable off the support as far as it can go. If a variable of the support stops it, the two change places.
   * If nothing stops it, the point stays and the form records the ray.
   */
  move(entering: number, direction: number): Move {
    const { column, support, form } = this;
    const { value } = form;
    this.factor.solveEntering(entering, column);
    this.work += column.count;
    const place = this.blockingPlace(direction, form.room(entering, direction));
    const leaving = place < 0 ? entering : support[place];
    const rate = place < 0 ? direction : -direction * column.values[place];
    if (Math.abs(rate) < SMALL_PIVOT) return "unsafe";
    const step = Math.max(0, form.room(leaving, rate)) / Math.abs(rate);
    if (step === Infinity) {
      this.recordRay(entering, direction);
      return "unbounded";
    }
    if (step > 0) {
      for (let e = 0; e < column.count; e++) {
        const i = column.indices[e];
        form.visit(support[i], value[support[i]] - step * direction * column.values[i]);
      }
      form.visit(entering, value[entering] + step * direction);
    }
    form.visit(leaving, rate > 0 ? form.max[leaving] : form.min[leaving]);
    if (place >= 0) this.exchange(place, entering);
    return "moved";
  }

  /** Checks the point, and removes the rounding errors of the steps so far from the support's values. */
  correct(): void {
    const { column, support } = this;
    const { value, matrix, byRow } = this.form;
    const { starts, indices, values } = byRow;
    this.astray ||= !this.form.isFeasible(DRIFT);
    column.clear();
    for (let i = 0; i < support.length; i++) {
      let residual = value[matrix.columnCount + i];
      for (let k = starts[i]; k < starts[i + 1]; k++) residual += values[k] * value[indices[k]];
      if (residual !== 0) column.add(i, residual);
    }
    this.factor.solve(column);
    for (let e = 0; e < column.count; e++) value[support[column.indices[e]]] -= column.values[column.indices[e]];
  }

  /** Harris's ratio test: of the places that block within noise of the first, the one with the largest pivot. */
  private blockingPlace(direction: number, ownRoom: number): number {
    const { support, form } = this;
    const { count, indices, values } = this.column;
    let longest = Infinity;
    for (let e = 0; e < count; e++) {
      const rate = -direction * values[indices[e]];
      const variable = support[indices[e]];
      if (Math.abs(rate) <= ZERO_RATE) continue;
      longest = Math.min(longest, (Math.max(0, form.room(variable, rate)) + form.noise(variable)) / Math.abs(rate));
    }
    if (ownRoom <= longest) return -1;
    let place = -1;
    let pivot = ZERO_RATE;
    for (let e = 0; e < count; e++) {
      const rate = -direction * values[indices[e]];
      if (Math.abs(rate) <= pivot || form.room(support[indices[e]], rate) > longest * Math.abs(rate)) continue;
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
    if (factor.replace(place, this.column.values[place]) && !factor.isStale(4 * this.form.matrix.values.length)) return;
    this.factorize();
    this.correct();
  }

  private factorize(): void {
    this.factor.factorize(this.support);
    this.position.fill(-1);
    for (let i = 0; i < this.support.length; i++) this.position[this.support[i]] = i;
  }

  private recordRay(entering: number, direction: number): void {
    const { count, indices, values } = this.column;
    this.form.record(entering, direction * Infinity);
    for (let e = 0; e < count; e++) {
      const rate = -direction * values[indices[e]];
      if (Math.abs(rate) > SMALL_PIVOT) this.form.record(this.support[indices[e]], rate * Infinity);
    }
  }
}
