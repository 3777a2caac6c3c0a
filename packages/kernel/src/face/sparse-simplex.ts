/*
 * The primal simplex method for a long series of short LPs on one component. The engine's iteration and its start pass
 * over all variables; here every operation costs only the non-zeros that it meets. As in the adaptive method, a variable
 * off the support may stand anywhere within its bounds, so any support will do for any point.
 */
import { LuFactor, type SparseMatrix, WorkVector } from "@echelon-lp/linalg";
import { FAR, SMALL_PIVOT, ZERO_PIVOT } from "../tolerances.js";
import type { LpResult } from "../types.js";
import type { Component } from "./components.js";
import { noiseAt } from "./tolerances.js";
import type { TrackedPoint } from "./tracked-point.js";

/** Nothing is changed where the only pivots on offer are small, or the first bound is so far that the point would lose its digits. */
export type Move = "moved" | "unbounded" | "small-pivot" | "far";

export class SparseSimplex {
  readonly support: Int32Array;
  /** Each variable's place in the support, or -1. */
  readonly positions: Int32Array;
  /** After `findRates(j)`: the change in variable j for a unit more of each variable off the support. */
  readonly rates: WorkVector;
  /** After `findRates`: whether columns outside the subproblem may have rates too. */
  usesCutRow = false;
  /** Whether rounding has carried the point off the component. Nothing found since the start can then be trusted. */
  drifted = false;
  /** The non-zeros met so far. */
  work = 0;
  private readonly cutRows: Uint8Array;
  private readonly factor: LuFactor;
  private readonly row: WorkVector;
  private readonly column: WorkVector;

  constructor(
    { matrix, support, cutRows }: Component,
    readonly byRow: SparseMatrix,
    private readonly point: TrackedPoint,
  ) {
    this.support = support.slice();
    this.positions = new Int32Array(point.value.length);
    this.cutRows = cutRows ?? new Uint8Array(support.length);
    this.factor = new LuFactor(matrix);
    this.rates = new WorkVector(point.value.length);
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
  findRates(variable: number): void {
    const { row, rates, positions, cutRows } = this;
    const { min, max } = this.point;
    const { rowCount: columnCount, starts, indices, values } = this.byRow;
    this.factor.solveLeaving(positions[variable], row);
    rates.clear();
    let usesCutRow = false;
    let work = 0;
    for (let e = 0; e < row.count; e++) {
      const i = row.indices[e];
      const weight = -row.values[i];
      const end = starts[i + 1];
      if (cutRows[i] === 1 && Math.abs(weight) > ZERO_PIVOT) usesCutRow = true;
      const slack = columnCount + i;
      if (positions[slack] < 0 && min[slack] < max[slack]) rates.add(slack, weight);
      for (let k = starts[i]; k < end; k++) if (positions[indices[k]] < 0) rates.add(indices[k], weight * values[k]);
      work += end - starts[i];
    }
    this.usesCutRow = usesCutRow;
    this.work += work;
  }

  /**
   * Moves a variable off the support as far as it can go. If a variable of the support stops it, the two change places.
   * If nothing stops it, the point stays and the ray is recorded.
   */
  move(entering: number, direction: number): Move {
    const { column, support, point } = this;
    const { value } = point;
    this.factor.solveEntering(entering, column);
    this.work += column.count;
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
    const { factor, support, positions } = this;
    factor.solveLeaving(place, this.row);
    this.work += this.row.count;
    positions[support[place]] = -1;
    positions[entering] = place;
    support[place] = entering;
    if (factor.replace(place, this.column.values[place]) && !factor.isStale(4 * this.byRow.values.length)) return;
    this.factorize();
    this.correct();
  }

  private factorize(): void {
    this.factor.factorize(this.support);
    this.positions.fill(-1);
    for (let i = 0; i < this.support.length; i++) this.positions[this.support[i]] = i;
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
