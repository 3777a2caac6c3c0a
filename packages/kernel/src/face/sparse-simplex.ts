/*
 * The primal simplex method for a long series of short LPs on one component. The engine's iteration and its start pass
 * over all variables; here every operation costs only the non-zeros that it meets. As in the adaptive method, a variable
 * off the support may stand anywhere within its bounds, so any support will do for any point.
 */
import { Arena, LuFactor, type SparseMatrix, WorkVector } from "@echelon-lp/linalg";
import { PivotRow } from "../engine/pivot-row.js";
import { FAR, SMALL_PIVOT, ZERO_PIVOT } from "../tolerances.js";
import type { LpResult } from "../types.js";
import type { Component } from "./components.js";
import { noiseAt } from "./tolerances.js";
import type { TrackedPoint } from "./tracked-point.js";

/** Nothing is changed where the only pivots on offer are small, or the first bound is so far that the point would lose its digits. */
export type Move = "moved" | "unbounded" | "small-pivot" | "far";

/** The point is checked and corrected at the first factorisation after this many exchanges. */
const CORRECTION_INTERVAL = 1000;

export class SparseSimplex {
  readonly support: Int32Array;
  /** Each variable's place in the support, or -1. */
  readonly positions: Int32Array;
  /** After `findRates(j)`: how much variable j falls for a unit more of each variable off the support. */
  readonly rates: PivotRow;
  /** Whether rounding has carried the point off the component. Nothing found since the start can then be trusted. */
  drifted = false;
  /** The non-zeros met so far. */
  work = 0;
  /** The variable that `rates` is for, or -1. */
  private ratesOf = -1;
  private uncorrected = 0;
  private readonly cutRows: Uint8Array | undefined;
  private readonly factor: LuFactor;
  private readonly row: WorkVector;
  private readonly column: WorkVector;

  constructor(
    { matrix, support, cutRows }: Component,
    readonly byRow: SparseMatrix,
    private readonly point: TrackedPoint,
  ) {
    this.support = support.slice();
    this.positions = new Int32Array(point.value.length).fill(-1);
    this.cutRows = cutRows;
    this.factor = new LuFactor(matrix);
    this.rates = new PivotRow(matrix, this.positions, new Arena(0));
    this.row = new WorkVector(support.length);
    this.column = new WorkVector(support.length);
    this.factorize();
  }

  /** Goes to a point that the engine has found. */
  jump({ x, activities, support }: LpResult): void {
    for (let j = 0; j < x.length; j++) this.point.visit(j, x[j]);
    for (let i = 0; i < activities.length; i++) this.point.visit(x.length + i, -activities[i]);
    this.support.set(support);
    this.factorize();
  }

  /** Fills `rates` for a variable of the support. */
  findRates(variable: number): PivotRow {
    if (variable === this.ratesOf) return this.rates;
    this.ratesOf = variable;
    this.factor.solveLeaving(this.positions[variable], this.row);
    this.rates.compute(this.row);
    this.work += 4 * this.row.count + this.rates.count;
    return this.rates;
  }

  /** Computes how the support follows a variable off it. */
  findColumn(entering: number): void {
    this.factor.solveEntering(entering, this.column);
    this.work += this.column.count;
  }

  /** Whether a variable still rises (`sign` > 0) or falls with that of `findColumn`, as its last rates had it. */
  confirmsRate(variable: number, sign: number): boolean {
    return variable === this.ratesOf || -Math.sign(sign) * this.column.values[this.positions[variable]] > SMALL_PIVOT;
  }

  /** After `findRates`: whether columns outside the subproblem may have rates too. */
  usesCutRow(): boolean {
    const { cutRows, row } = this;
    for (let e = 0; cutRows !== undefined && e < row.count; e++) {
      if (cutRows[row.indices[e]] === 1 && Math.abs(row.values[row.indices[e]]) > ZERO_PIVOT) return true;
    }
    return false;
  }

  /**
   * Moves the variable of `findColumn` as far as it can go. If a variable of the support stops it, the two change places.
   * If nothing stops it, the point stays and the ray is recorded.
   */
  move(entering: number, direction: number): Move {
    const { column, support, point } = this;
    const { value } = point;
    const place = this.blockingPlace(direction, point.slack(entering, direction));
    const leaving = place < 0 ? entering : support[place];
    const rate = place < 0 ? direction : -direction * column.values[place];
    if (Math.abs(rate) < SMALL_PIVOT) return "small-pivot";
    const step = Math.max(0, point.slack(leaving, rate)) / Math.abs(rate);
    if (step === Infinity) {
      this.recordRay(entering, direction);
      return "unbounded";
    }
    if (step * Math.abs(rate) > FAR) return "far";
    if (step > 0) {
      for (let e = 0; e < column.count; e++) {
        const i = column.indices[e];
        point.visit(support[i], value[support[i]] - step * direction * column.values[i]);
      }
      point.visit(entering, value[entering] + step * direction);
    }
    point.visit(leaving, rate > 0 ? point.max[leaving] : point.min[leaving]);
    if (place >= 0) this.exchange(place, entering);
    return "moved";
  }

  /** Checks the point, and removes the rounding errors of the steps so far from the support's values. */
  private correct(): void {
    const { column, support } = this;
    const { value } = this.point;
    const { rowCount: columnCount, starts, indices, values } = this.byRow;
    this.uncorrected = 0;
    this.drifted ||= this.point.hasDrifted();
    column.clear();
    for (let i = 0; i < support.length; i++) {
      let residual = value[columnCount + i];
      for (let k = starts[i]; k < starts[i + 1]; k++) residual += values[k] * value[indices[k]];
      if (residual !== 0) column.add(i, residual);
    }
    this.factor.solve(column);
    for (let e = 0; e < column.count; e++) value[support[column.indices[e]]] -= column.values[column.indices[e]];
  }

  /** Harris's ratio test: of the places that block within noise of the first, the one with the largest pivot. */
  private blockingPlace(direction: number, ownSlack: number): number {
    const { support, point } = this;
    const { count, indices, values } = this.column;
    let longest = Infinity;
    for (let e = 0; e < count; e++) {
      const rate = -direction * values[indices[e]];
      const variable = support[indices[e]];
      if (Math.abs(rate) <= ZERO_PIVOT) continue;
      longest = Math.min(
        longest,
        (Math.max(0, point.slack(variable, rate)) + noiseAt(point.value[variable])) / Math.abs(rate),
      );
    }
    if (ownSlack <= longest) return -1;
    longest *= 1 + 2 * Number.EPSILON;
    let place = -1;
    let pivot = ZERO_PIVOT;
    for (let e = 0; e < count; e++) {
      const rate = -direction * values[indices[e]];
      if (Math.abs(rate) <= pivot || point.slack(support[indices[e]], rate) > longest * Math.abs(rate)) continue;
      place = indices[e];
      pivot = Math.abs(rate);
    }
    return place;
  }

  private exchange(place: number, entering: number): void {
    const { factor, support } = this;
    factor.prepareLeaving(place, this.row);
    this.rates.exchange(entering, support[place]);
    support[place] = entering;
    this.ratesOf = -1;
    this.uncorrected++;
    const isAccurate = factor.replace(place, this.column.values[place]);
    if (isAccurate && !factor.isStale(4 * this.positions.length)) return;
    this.factorize();
    if (!isAccurate || this.uncorrected > CORRECTION_INTERVAL) this.correct();
  }

  private factorize(): void {
    this.factor.factorize(this.support);
    this.rates.follow(this.support);
    this.ratesOf = -1;
  }

  private recordRay(entering: number, direction: number): void {
    const { count, indices, values } = this.column;
    this.point.record(entering, direction * Infinity);
    for (let e = 0; e < count; e++) {
      const rate = -direction * values[indices[e]];
      if (Math.abs(rate) > SMALL_PIVOT) this.point.record(this.support[indices[e]], rate * Infinity);
    }
  }
}
