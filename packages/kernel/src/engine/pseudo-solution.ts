/*
 * The pseudo-solution k of a support: its dual feasible basic solution.
 *
 * Off the support each variable sits at the bound that its estimate prefers: the
 * lower where E_j > 0, the upper where E_j < 0. On the support, [A I] k = 0 decides. No feasible point has a better
 * objective than k, so k is optimal as soon as its support components lie within their bounds.
 */
import { type Arena, scatter, type WorkVector } from "@echelon-lp/linalg";
import type { Bounds } from "../feasible-set.js";
import { FEASIBILITY } from "../tolerances.js";
import { Pricing } from "./pricing.js";
import type { StandardForm } from "./standard-form.js";
import type { FactoredSupport } from "./support.js";

/** A variable's *side*, or nonbasic status. The first two are also the direction in which it can move. */
export const AT_LOWER = 1;
export const AT_UPPER = -1;
/** In the support, or fixed. */
export const IMMOBILE = 0;
/** Off the support without bounds, at 0. */
export const FREE = 2;

/** A derived bound is used only up to this size: beyond it the pseudo-solution loses its digits. */
const LARGEST_DERIVED = 1e6;
/** How much wider it is set: enough to be seen past every tolerance. */
const MARGIN = 1e-4;

export class PseudoSolution {
  /** The working bounds, by variable: the true ones but in phase 1, or while derived or perturbed. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** By variable: the value off the support, and 0 on it. */
  readonly values: Float64Array;
  readonly sides: Int32Array;
  /** By position: the support variables' values and bounds. */
  readonly supportValues: Float64Array;
  readonly supportLower: Float64Array;
  readonly supportUpper: Float64Array;
  /** The positions by their violation of those bounds. The weights are the squared norms of the rows of A_B^-1. */
  readonly pricing: Pricing;
  /** Whether `deriveBounds` is in force. */
  derived = false;
  tolerance = FEASIBILITY;
  /** The working objective at k. */
  objective = NaN;

  constructor(
    private readonly form: StandardForm,
    private readonly support: FactoredSupport,
    arena: Arena,
  ) {
    const { size, rowCount } = form;
    this.lower = arena.floats(size);
    this.upper = arena.floats(size);
    this.values = arena.floats(size);
    this.sides = arena.integers(size);
    this.supportValues = arena.floats(rowCount);
    this.supportLower = arena.floats(rowCount);
    this.supportUpper = arena.floats(rowCount);
    this.pricing = new Pricing(rowCount, arena);
  }

  restoreBounds(): void {
    this.lower.set(this.form.lower);
    this.upper.set(this.form.upper);
    this.derived = false;
  }

  /**
   * Replaces infinite bounds by finite ones that the rows imply. Each makes an estimate of either sign acceptable, and
   * lets the long step pass a breakpoint. They are set a little wide, so that no feasible point touches one.
   */
  deriveBounds({ min, max }: Bounds): void {
    const { lower, upper } = this;
    for (let k = 0; k < lower.length; k++) {
      if (min[k] > max[k]) continue;
      if (lower[k] < min[k] && Math.abs(min[k]) < LARGEST_DERIVED) lower[k] = min[k] - MARGIN * (1 + Math.abs(min[k]));
      if (upper[k] > max[k] && Math.abs(max[k]) < LARGEST_DERIVED) upper[k] = max[k] + MARGIN * (1 + Math.abs(max[k]));
    }
    this.derived = true;
  }

  /**
   * Puts each variable off the support at a bound. One with two goes where its estimate prefers, if that is clearer
   * than `preference`, and otherwise keeps its side.
   * @returns How many estimates point beyond `tolerance` away from their variable's side.
   */
  assignSides(estimates: Float64Array, preference: number, tolerance: number): number {
    const { lower, upper, values, sides } = this;
    const { positions } = this.support;
    let wrong = 0;
    for (let k = 0; k < this.form.size; k++) {
      const low = lower[k];
      const high = upper[k];
      const estimate = estimates[k];
      let side = IMMOBILE;
      let value = 0;
      if (positions[k] >= 0) side = IMMOBILE;
      else if (low === high) value = low;
      else if (high === Infinity) side = low === -Infinity ? FREE : AT_LOWER;
      else if (low === -Infinity) side = AT_UPPER;
      else if (Math.abs(estimate) > preference) side = estimate > 0 ? AT_LOWER : AT_UPPER;
      else if (sides[k] === AT_LOWER || sides[k] === AT_UPPER) side = sides[k];
      else side = Math.abs(low) <= Math.abs(high) ? AT_LOWER : AT_UPPER;
      sides[k] = side;
      values[k] = side === AT_LOWER ? low : side === AT_UPPER ? high : value;
      if (dualInfeasibility(side, estimate) > tolerance) wrong++;
    }
    return wrong;
  }

  /** Solves for the support components, and prices their violations. */
  compute(cost: Float64Array): void {
    const { values, supportValues, supportLower, supportUpper, lower, upper } = this;
    const { variables, dense, factor } = this.support;
    const { rowCount, columnCount, starts, indices, values: entries } = this.form.matrix;
    const rhs = dense.values;
    let objective = 0;
    for (let i = 0; i < rowCount; i++) {
      rhs[i] = -values[columnCount + i];
      objective -= cost[columnCount + i] * rhs[i];
    }
    for (let j = 0; j < columnCount; j++) {
      const value = values[j];
      if (value === 0) continue;
      objective += cost[j] * value;
      scatter(rhs, indices, entries, starts[j], starts[j + 1], -value);
    }
    dense.gather();
    factor.solve(dense);
    for (let i = 0; i < rowCount; i++) {
      const variable = variables[i];
      supportValues[i] = rhs[i];
      supportLower[i] = lower[variable];
      supportUpper[i] = upper[variable];
      objective += cost[variable] * rhs[i];
    }
    this.objective = objective;
    this.priceAll();
  }

  /** Prices all violations anew. */
  priceAll(): void {
    const { violations } = this.pricing;
    for (let i = 0; i < this.form.rowCount; i++) violations[i] = this.squaredViolation(i);
    this.pricing.relist();
  }

  /** How far a support variable lies above its upper bound, or (negative) below its lower. */
  excess(position: number): number {
    const value = this.supportValues[position];
    if (value > this.supportUpper[position]) return value - this.supportUpper[position];
    return value < this.supportLower[position] ? value - this.supportLower[position] : 0;
  }

  /** The support components -= step × column. */
  advance(column: WorkVector, step: number): void {
    const { supportValues, supportLower, supportUpper, pricing, tolerance } = this;
    const { violations } = pricing;
    const { indices, values, count } = column;
    for (let k = 0; k < count; k++) {
      const i = indices[k];
      const value = supportValues[i] - step * values[i];
      supportValues[i] = value;
      violations[i] = squaredViolation(value, supportLower[i], supportUpper[i], tolerance);
    }
    pricing.review(indices, count);
  }

  /** Moves a variable off the support to its other bound, and returns the change. */
  flip(variable: number): number {
    const old = this.values[variable];
    this.sides[variable] = -this.sides[variable];
    this.values[variable] = this.sides[variable] === AT_LOWER ? this.lower[variable] : this.upper[variable];
    return this.values[variable] - old;
  }

  /** Records an exchange: `entering` has moved by `step`, and the variable at `position` leaves for a bound. */
  exchange(position: number, entering: number, step: number, side: number): void {
    const { lower, upper, values, sides } = this;
    const leaving = this.support.variables[position];
    values[leaving] = side === AT_LOWER ? lower[leaving] : upper[leaving];
    sides[leaving] = lower[leaving] === upper[leaving] ? IMMOBILE : side;
    this.supportValues[position] = values[entering] + step;
    this.supportLower[position] = lower[entering];
    this.supportUpper[position] = upper[entering];
    values[entering] = 0;
    sides[entering] = IMMOBILE;
    this.pricing.set(position, this.squaredViolation(position));
  }

  valueOf(variable: number): number {
    const position = this.support.positions[variable];
    return position < 0 ? this.values[variable] : this.supportValues[position];
  }

  /** point = k, by variable. */
  copyTo(point: Float64Array): void {
    const { variables } = this.support;
    point.set(this.values);
    for (let i = 0; i < variables.length; i++) point[variables[i]] = this.supportValues[i];
  }

  private squaredViolation(position: number): number {
    const { supportValues, supportLower, supportUpper } = this;
    return squaredViolation(supportValues[position], supportLower[position], supportUpper[position], this.tolerance);
  }
}

function squaredViolation(value: number, lower: number, upper: number, tolerance: number): number {
  const below = lower - value;
  const above = value - upper;
  return below > tolerance ? below * below : above > tolerance ? above * above : 0;
}

/** The rate at which the objective would improve if a variable left its bound; not positive where it would not. */
export function dualInfeasibility(side: number, estimate: number): number {
  return side === FREE ? Math.abs(estimate) : -side * estimate;
}
