/*
 * The potentials (duals) y' = c_B' A_B^-1 and the estimates (reduced costs) E_j = c_j - y'a_j: the objective's rate of
 * change as variable j moves and the support follows.
 *
 * The costs here are working costs. They are *perturbed* to break ties among estimates, and *shifted* one at a time to
 * mend an estimate of the wrong sign. Nothing is reported until `restoreCosts` has undone both.
 */
import { type Arena, dot, scatter } from "@echelon-lp/linalg";
import { PERTURBATION } from "../tolerances.js";
import { noise } from "./noise.js";
import type { PivotRow } from "./pivot-row.js";
import type { StandardForm } from "./standard-form.js";
import type { FactoredSupport } from "./support.js";

/** A column with more entries than this is perturbed no further. */
const LONG_COLUMN = 16;

export class Estimates {
  /** By variable; 0 on the support. */
  readonly values: Float64Array;
  /** The slacks' part of `values`. */
  readonly ofSlacks: Float64Array;
  readonly cost: Float64Array;
  /** Whether the working costs differ from the true ones, and whether they were perturbed as a whole. */
  altered = false;
  perturbed = false;
  private draws = 0;

  constructor(
    private readonly form: StandardForm,
    private readonly support: FactoredSupport,
    arena: Arena,
  ) {
    this.values = arena.floats(form.size);
    this.ofSlacks = this.values.subarray(form.columnCount);
    this.cost = arena.floats(form.size);
  }

  compute(): void {
    const { cost, values: result } = this;
    const { positions, dense } = this.support;
    const { rowCount, columnCount, starts, indices, values } = this.form.matrix;
    const y = this.potentialsFor(cost);
    const allZero = dense.count === 0;
    for (let j = 0; j < columnCount; j++) {
      if (positions[j] >= 0) result[j] = 0;
      else result[j] = allZero ? cost[j] : cost[j] - dot(y, indices, values, starts[j], starts[j + 1]);
    }
    for (let i = 0, k = columnCount; i < rowCount; i++, k++) result[k] = positions[k] < 0 ? cost[k] - y[i] : 0;
  }

  /** The potentials of the current support for any costs. They last until the support's `dense` is used again. */
  potentialsFor(cost: Float64Array): Float64Array {
    const { variables, dense, factor } = this.support;
    for (let i = 0; i < variables.length; i++) dense.values[i] = cost[variables[i]];
    dense.gather();
    if (dense.count > 0) factor.solveTransposed(dense);
    return dense.values;
  }

  /** E -= step × the pivot row, for an exchange that brings the entering estimate to zero. */
  update(row: PivotRow, step: number, entering: number, leaving: number): void {
    const estimates = this.values;
    const { variables, values, count } = row;
    if (step !== 0) scatter(estimates, variables, values, 0, count, -step);
    estimates[entering] = 0;
    estimates[leaving] = -step;
  }

  /** Changes the cost of a variable off the support, and so its estimate alone. */
  shift(variable: number, change: number): void {
    this.cost[variable] += change;
    this.values[variable] += change;
    this.altered = true;
  }

  /** A small random amount, in proportion to a variable's cost and to its entries: ties then go to sparse columns. */
  jitter(variable: number): number {
    const { cost, columnCount, matrix } = this.form;
    const entries = variable < columnCount ? matrix.starts[variable + 1] - matrix.starts[variable] : 1;
    return (
      PERTURBATION * Math.min(entries || 1, LONG_COLUMN) * (1 + Math.abs(cost[variable])) * (1 + noise(this.draws++))
    );
  }

  /** Moves each estimate a little further to its right side: `sides` is 1 or -1 where there is one. */
  perturb(sides: Int32Array): void {
    for (let k = 0; k < this.form.size; k++) {
      if (sides[k] === 1 || sides[k] === -1) this.shift(k, sides[k] * this.jitter(k));
    }
    this.perturbed = true;
  }

  /** Takes up the true costs. The estimates must then be computed anew. */
  restoreCosts(): void {
    const { cost } = this;
    const { cost: trueCost, size } = this.form;
    for (let k = 0; k < size; k++) cost[k] = trueCost[k];
    this.altered = this.perturbed = false;
  }

  /** Replaces the objective, for a search for any feasible point, by one that suits the current sides. */
  invent(sides: Int32Array): void {
    for (let k = 0; k < this.form.size; k++) {
      const side = sides[k] === 1 || sides[k] === -1 ? sides[k] : 0;
      const agreeing = Math.max(0, side * this.values[k]);
      this.cost[k] = this.values[k] = side * (agreeing + 0.01 * (1 + noise(this.draws++)));
    }
    this.altered = this.perturbed = true;
  }
}
