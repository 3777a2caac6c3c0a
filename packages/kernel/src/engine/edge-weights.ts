/*
 * Dual steepest-edge weights w_i = |row i of A_B^-1|^2 (Forrest & Goldfarb 1992). A violation over the root of its
 * weight is the rate of progress for each unit of distance that the potentials travel, and so the best guide to which
 * variable should leave. An exchange at position p with column a = A_B^-1 a_q, and t = A_B^-1 (row p of A_B^-1), gives
 *
 *   w_i <- w_i - 2 (a_i / a_p) t_i + (a_i / a_p)^2 w_p,      w_p <- w_p / a_p^2.
 */
import { type Arena, WorkVector } from "@echelon-lp/linalg";
import type { StandardForm } from "./standard-form.js";
import type { FactoredSupport } from "./support.js";

/** Rounding can drive an updated weight to zero or below. */
const LEAST_WEIGHT = 1e-4;

export class EdgeWeights {
  private readonly products: WorkVector;
  /** By variable: its weight while a factorisation reorders the positions, and 0 otherwise. */
  private readonly saved: Float64Array;

  constructor(
    private readonly form: StandardForm,
    private readonly support: FactoredSupport,
    readonly values: Float64Array,
    arena: Arena,
  ) {
    this.products = new WorkVector(form.rowCount, arena);
    this.saved = arena.floats(form.size + 1);
  }

  /** Computes the support's `inverseRow` and its exact weight. Returns whether the updated one was near that. */
  measure(position: number): boolean {
    const updated = this.values[position];
    this.values[position] = Math.max(this.support.inverseRowOf(position).squaredNorm(), Number.MIN_VALUE);
    return updated >= 0.25 * this.values[position];
  }

  /** Call before the exchange, with the support's `inverseRow` and `column` in place. */
  update(position: number): void {
    const { products, values: weights } = this;
    const { inverseRow, column, factor } = this.support;
    products.copy(inverseRow);
    factor.solve(products);
    const { indices, values, count } = column;
    const t = products.values;
    const pivot = values[position];
    const weight = weights[position] / (pivot * pivot);
    const cross = -2 / pivot;
    const least = LEAST_WEIGHT;
    for (let k = 0; k < count; k++) {
      const i = indices[k];
      weights[i] = atLeast(weights[i] + values[i] * (weight * values[i] + cross * t[i]), least);
      if (++k === count) break;
      const next = indices[k];
      weights[next] = atLeast(weights[next] + values[next] * (weight * values[next] + cross * t[next]), least);
    }
    weights[position] = Math.max(weight, least);
  }

  /** Factorises the support; each weight follows its variable. Returns whether the support had to be repaired. */
  factorize(): boolean {
    const { saved, values, support } = this;
    const { variables } = support;
    const { rowCount } = this.form;
    for (let i = 0; i < rowCount; i++) saved[variables[i]] = values[i];
    const repaired = support.factorize();
    for (let i = 0; i < rowCount; i++) values[i] = saved[variables[i]] || 1;
    return repaired;
  }
}

/** Unlike `Math.max`, it lets no NaN through and does not look at the sign of zero. */
function atLeast(value: number, least: number): number {
  if (value > least) return value;
  return least;
}
