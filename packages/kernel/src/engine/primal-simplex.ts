/*
 * The adaptive method with the direction cut down to one variable, from a vertex: the primal simplex method. It needs
 * no finite pseudo-solution, and few steps where few estimates are wrong. So it finishes a solve once the true costs
 * are back, follows a change of objective, and finds the ray of an unbounded problem.
 *
 * The entering variable is chosen by Devex weights, and the leaving one by a two-pass ratio test (both Harris 1973).
 * When steps stall, the bounds are widened by small random amounts; if they stall even then, Bland's rule takes over,
 * which cannot cycle.
 */

import type { Limits, Stop } from "../limits.js";
import { SMALL_PIVOT, WIDENING, ZERO_PIVOT } from "../tolerances.js";
import type { FeasiblePoint } from "./feasible-point.js";
import { noise } from "./noise.js";
import { Pricing } from "./pricing.js";
import { AT_LOWER, AT_UPPER, dualInfeasibility } from "./pseudo-solution.js";
import type { State } from "./state.js";

/** Steps of length zero in a row before the bounds are widened, and before Bland's rule takes over. */
const WIDEN_AFTER = 30;
const BLAND_AFTER = 1000;
/** Devex weights only grow. Above this they say little, and start anew. */
const LARGEST_WEIGHT = 1e6;

/** `singular`: the support had to be repaired, so its vertex may no longer be feasible. */
export type SimplexOutcome = "no-improvement" | "unbounded" | "singular" | Stop;

export class PrimalSimplex {
  /** After `unbounded`: the variable that nothing blocks, with the support's `column` in place. */
  private entering = -1;
  private readonly pricing: Pricing;
  private stalls = 0;
  private draws = 0;
  private widened = false;

  constructor(
    private readonly state: State,
    private readonly feasible: FeasiblePoint,
  ) {
    this.pricing = new Pricing(state.form.size, state.arena);
  }

  /** Runs from a feasible pseudo-solution. The working bounds may end a little wider than the true ones. */
  run(limits: Limits): SimplexOutcome {
    const { state, pricing } = this;
    this.stalls = 0;
    this.widened = false;
    this.startWeights();
    this.priceAll();
    for (;;) {
      if (state.support.stale && !this.refresh()) return "singular";
      const entering = this.stalls > BLAND_AFTER ? pricing.first() : pricing.best();
      if (entering < 0) return "no-improvement";
      const stop = limits.stop();
      if (stop !== undefined) return stop;
      const outcome = this.move(entering);
      if (outcome === "unbounded") return outcome;
      if (outcome === "retry") continue;
      limits.countIteration();
      if (this.stalls > 0 && this.stalls % WIDEN_AFTER === 0 && this.stalls < BLAND_AFTER) this.widenBounds();
      if (limits.listening) {
        if (this.feasible.isDue(limits)) this.keepPoint();
        this.feasible.report(limits, 0);
      }
    }
  }

  /** Makes the current vertex the feasible point, unless widened bounds may have made it infeasible. */
  keepPoint(): void {
    if (!this.widened) this.feasible.adopt();
  }

  /** After `unbounded`: the edge that nothing blocks, by variable. */
  ray(): Float64Array {
    const { column, variables } = this.state.support;
    const ray = new Float64Array(this.state.form.size);
    ray[this.entering] = this.state.estimates.values[this.entering] < 0 ? 1 : -1;
    for (let i = 0; i < variables.length; i++) ray[variables[i]] = -ray[this.entering] * column.values[i];
    return ray;
  }

  /** 1 + |a|^2: the squared length of each edge while the support is the slacks, and a fair guess after. */
  private startWeights(): void {
    const { columnCount, starts, values } = this.state.form.matrix;
    const { weights } = this.pricing;
    weights.fill(1);
    for (let j = 0; j < columnCount; j++)
      for (let k = starts[j]; k < starts[j + 1]; k++) weights[j] += values[k] * values[k];
  }

  private move(entering: number): "moved" | "retry" | "unbounded" {
    const { support, estimates, pseudoSolution } = this.state;
    const direction = estimates.values[entering] < 0 ? 1 : -1;
    const column = support.columnOf(entering);
    const range = pseudoSolution.upper[entering] - pseudoSolution.lower[entering];
    const position = this.findBlocking(direction, range);
    if (position < 0 && range < Infinity) {
      pseudoSolution.advance(column, pseudoSolution.flip(entering));
      this.pricing.set(entering, 0);
      this.stalls = 0;
      return "moved";
    }
    if ((position < 0 || Math.abs(column.values[position]) < SMALL_PIVOT) && !support.fresh) {
      support.unsound = true;
      return "retry";
    }
    if (position >= 0) return this.exchange(position, entering, direction) ? "moved" : "retry";
    this.entering = entering;
    return "unbounded";
  }

  /** The position that blocks first, or -1 if none does within `range`. */
  private findBlocking(direction: number, range: number): number {
    const { supportValues, supportLower, supportUpper, tolerance } = this.state.pseudoSolution;
    const { column, variables } = this.state.support;
    const { indices, values, count } = column;
    const zero = ZERO_PIVOT;
    let longest = range;
    for (let k = 0; k < count; k++) {
      const i = indices[k];
      const rate = direction * values[i];
      const size = Math.abs(rate);
      const slack = (rate > 0 ? supportValues[i] - supportLower[i] : supportUpper[i] - supportValues[i]) + tolerance;
      if (slack < longest * size && size > zero) longest = Math.max(slack, 0) / size;
    }
    if (longest >= range) return -1;
    // Beside a huge slack the tolerance is lost, and rounding alone must not hide the position that gave the step.
    longest *= 1 + 2 * Number.EPSILON;
    const bland = this.stalls > BLAND_AFTER;
    let blocking = -1;
    let best = zero;
    for (let k = 0; k < count; k++) {
      const i = indices[k];
      const rate = direction * values[i];
      const size = Math.abs(rate);
      if (size <= best) continue;
      if ((rate > 0 ? supportValues[i] - supportLower[i] : supportUpper[i] - supportValues[i]) > longest * size)
        continue;
      if (!bland) best = size;
      if (!bland || blocking < 0 || variables[i] < variables[blocking]) blocking = i;
    }
    return blocking;
  }

  private exchange(position: number, entering: number, direction: number): boolean {
    const { support, estimates, pseudoSolution } = this.state;
    const { column } = support;
    const pivot = column.values[position];
    const row = support.rowOf(position);
    if (!support.confirms(support.entryOf(entering), pivot) && support.unsound) return false;
    const leaving = support.variables[position];
    const side = direction * pivot > 0 ? AT_LOWER : AT_UPPER;
    const bounds = side === AT_LOWER ? pseudoSolution.lower : pseudoSolution.upper;
    const value = pseudoSolution.supportValues[position];
    // A variable already a little past its bound takes the bound along, so that no step goes backward.
    if (side * (value - bounds[leaving]) < 0) {
      if (pseudoSolution.lower[leaving] === pseudoSolution.upper[leaving]) {
        pseudoSolution.lower[leaving] = pseudoSolution.upper[leaving] = value;
      } else bounds[leaving] = value;
    }
    const step = (value - bounds[leaving]) / pivot;
    this.stalls = Math.abs(step) > pseudoSolution.tolerance ? 0 : this.stalls + 1;
    estimates.update(row, estimates.values[entering] / pivot, entering, leaving);
    pseudoSolution.advance(column, step);
    pseudoSolution.exchange(position, entering, step, side);
    pseudoSolution.pricing.weights[position] = 1;
    support.exchange(position, entering);
    this.updatePricing(entering, leaving, pivot);
    return true;
  }

  private updatePricing(entering: number, leaving: number, pivot: number): void {
    const { pricing } = this;
    const { weights, violations } = pricing;
    const { support, pseudoSolution, estimates, optimality } = this.state;
    const { variables, values, count } = support.pivotRow;
    const { sides } = pseudoSolution;
    const { values: rates } = estimates;
    const weight = weights[entering] / (pivot * pivot);
    for (let k = 0; k < count; k++) {
      const j = variables[k];
      const candidate = weight * values[k] * values[k];
      if (candidate > weights[j]) weights[j] = candidate;
      violations[j] = squaredInfeasibility(sides[j], rates[j], optimality);
    }
    pricing.review(variables, count);
    weights[leaving] = Math.max(weight, 1);
    pricing.set(leaving, squaredInfeasibility(sides[leaving], rates[leaving], optimality));
    pricing.set(entering, 0);
    if (weights[entering] > LARGEST_WEIGHT) {
      this.startWeights();
      pricing.relist();
    }
  }

  private priceAll(): void {
    const { pseudoSolution, estimates, optimality } = this.state;
    const { violations } = this.pricing;
    for (let k = 0; k < violations.length; k++) {
      violations[k] = squaredInfeasibility(pseudoSolution.sides[k], estimates.values[k], optimality);
    }
    this.pricing.relist();
  }

  private refresh(): boolean {
    const { state } = this;
    if (state.weights.factorize()) return false;
    state.estimates.compute();
    state.computePseudoSolution();
    this.priceAll();
    return true;
  }

  private widenBounds(): void {
    const { lower, upper, supportLower, supportUpper } = this.state.pseudoSolution;
    const { variables } = this.state.support;
    this.keepPoint();
    this.widened = true;
    for (let i = 0; i < variables.length; i++) {
      const k = variables[i];
      if (lower[k] === upper[k]) continue;
      const width = WIDENING * (1 + noise(this.draws++));
      supportLower[i] = lower[k] -= width * (1 + Math.abs(lower[k]));
      supportUpper[i] = upper[k] += width * (1 + Math.abs(upper[k]));
    }
  }
}

function squaredInfeasibility(side: number, estimate: number, tolerance: number): number {
  return +(dualInfeasibility(side, estimate) > tolerance) * estimate * estimate;
}
