/*
 * The change of support that the adaptive method and its dual form share. A variable whose pseudo-solution component
 * violates a bound leaves for that bound, and the long dual step picks the one that enters. The bound on the optimum,
 * c'k, never worsens.
 */
import { WorkVector } from "@echelon-lp/linalg";
import { CANCELLATION, CERTIFICATE_ZERO, ROUNDED_DATA, SMALL_PIVOT } from "../tolerances.js";
import { LongStep } from "./long-step.js";
import { AT_LOWER, AT_UPPER, FREE } from "./pseudo-solution.js";
import type { State } from "./state.js";

/** After this many exchanges in a row that gain nothing, ties are broken by perturbing the costs. */
const STALL_LIMIT = 20;
/** So many violations without a sound pivot are nothing unusual in one solve. */
const PATIENCE = 10;
/** A bound gives way by this multiple of what is needed, so that rounding does not bring the violation back. */
const ABSORB_FACTOR = 1.5;

/**
 * - `retry`: nothing was exchanged; choose a leaving variable again.
 * - `infeasible`: the support's `inverseRow` proves that no point is feasible.
 * - `stuck`: the violation can be neither mended nor shown to be real.
 */
export type Change = "exchanged" | "retry" | "infeasible" | "stuck";

export class SupportChange {
  /** Positions passed over, for want of a sound pivot, since the last ranking. */
  private postponed = 0;
  /** Whether the next exchange may take a small pivot, because nothing else is left. */
  private desperate = false;
  private stalls = 0;
  private setbacks = 0;
  private readonly longStep: LongStep;
  private readonly flips: WorkVector;

  constructor(private readonly state: State) {
    this.longStep = new LongStep(state.pseudoSolution, state.estimates.values, state.arena);
    this.flips = new WorkVector(state.form.rowCount, state.arena);
  }

  /** Call before each solve. */
  restart(): void {
    this.postponed = this.stalls = this.setbacks = 0;
    this.desperate = false;
  }

  /** Brings back the positions that were passed over, to be taken at any pivot. Returns whether there were any. */
  recallPostponed(): boolean {
    if (this.postponed === 0) return false;
    this.postponed = 0;
    this.desperate = true;
    this.state.pseudoSolution.rank();
    return true;
  }

  /** Call with the support's `inverseRow` computed for `position`. */
  run(position: number): Change {
    const { longStep, state } = this;
    const { support, pseudoSolution } = state;
    const excess = pseudoSolution.excess(position);
    longStep.choose(support.price(), excess, state.dualTolerance);
    if (longStep.slopeLeft > ROUNDED_DATA && this.provesInfeasible(excess)) return "infeasible";
    if (longStep.entering < 0) return this.withoutPivot(position, excess);
    const pivot = support.columnOf(longStep.entering).values[position];
    const confirmed = support.confirms(longStep.pivot, pivot);
    if (support.unsound) return this.setBack();
    if (!(pivot / longStep.pivot > 0.5)) return this.withoutPivot(position, excess);
    if (!this.desperate && (!confirmed || Math.abs(pivot) < SMALL_PIVOT)) return this.postpone(position);
    this.desperate = false;
    this.exchange(position, excess > 0 ? AT_UPPER : AT_LOWER, pivot);
    return "exchanged";
  }

  private exchange(position: number, side: number, pivot: number): void {
    const { support, estimates, pseudoSolution, weights } = this.state;
    const { entering } = this.longStep;
    const bound = side === AT_UPPER ? pseudoSolution.supportUpper[position] : pseudoSolution.supportLower[position];
    const enteringSide = pseudoSolution.sides[entering];
    let estimate = estimates.values[entering];
    if (estimate !== 0 && (enteringSide === FREE || enteringSide * estimate < 0)) {
      // Within the tolerance, but a step backward would worsen the bound.
      estimates.shift(entering, -estimate);
      pseudoSolution.objective -= estimate * pseudoSolution.values[entering];
      estimate = 0;
    }
    weights.update(position);
    this.flip();
    const step = (pseudoSolution.supportValues[position] - bound) / pivot;
    pseudoSolution.objective += estimate * step;
    estimates.update(support.pivotRow, estimate / this.longStep.pivot, entering, support.variables[position]);
    pseudoSolution.advance(support.column, step);
    pseudoSolution.exchange(position, entering, step, side);
    support.exchange(position, entering);
    this.stalls = Math.abs(estimate) > this.state.optimality ? 0 : this.stalls + 1;
    if (this.stalls > (estimates.perturbed ? 10 * STALL_LIMIT : STALL_LIMIT)) {
      this.stalls = 0;
      estimates.perturb(pseudoSolution.sides);
    }
  }

  private flip(): void {
    const { breakpoints, flipStart, flipEnd } = this.longStep;
    if (flipStart === flipEnd) return;
    const { support, estimates, pseudoSolution, form } = this.state;
    const { flips } = this;
    flips.clear();
    for (let b = flipStart; b < flipEnd; b++) {
      const variable = support.pivotRow.variables[breakpoints[b]];
      const change = pseudoSolution.flip(variable);
      pseudoSolution.objective += change * estimates.values[variable];
      flips.addColumn(form.matrix, variable, change);
    }
    support.factor.solve(flips);
    pseudoSolution.advance(flips, 1);
  }

  private withoutPivot(position: number, excess: number): Change {
    const { support } = this.state;
    // A new factorisation usually clears it. Where that keeps happening, the same violations are coming back.
    const absorbed = (support.fresh || this.setbacks > PATIENCE) && this.absorb(position, excess);
    if (support.fresh && !absorbed) return this.desperate ? "stuck" : this.postpone(position);
    support.unsound = true;
    return this.setBack();
  }

  /**
   * A violation that no pivot mends may be the rounding of the data, magnified by the support. If so, some variable of
   * its row can take it up by a move too small to matter, and that variable's bound gives way.
   */
  private absorb(position: number, excess: number): boolean {
    const { support, pseudoSolution, form } = this.state;
    const { variables, values, count } = support.pivotRow;
    let variable = support.variables[position];
    let move = excess;
    let leverage = 1 + Math.abs(pseudoSolution.supportValues[position]);
    for (let k = 0; k < count; k++) {
      const candidate = Math.abs(values[k]) * (1 + Math.abs(pseudoSolution.values[variables[k]]));
      if (candidate <= leverage) continue;
      leverage = candidate;
      variable = variables[k];
      move = excess / values[k];
    }
    if (Math.abs(excess) > ROUNDED_DATA * leverage || form.widenings > form.size) return false;
    form.widen(variable, ABSORB_FACTOR * move);
    (move > 0 ? pseudoSolution.upper : pseudoSolution.lower)[variable] += ABSORB_FACTOR * move;
    return true;
  }

  private postpone(position: number): Change {
    this.postponed++;
    this.state.pseudoSolution.ranking.set(position, 0);
    return this.setBack();
  }

  /** Many violations without a pivot are rounding errors larger than the tolerance. The final check has its say. */
  private setBack(): Change {
    const { pseudoSolution, form } = this.state;
    if (++this.setbacks > 30 * PATIENCE + 0.1 * form.rowCount) return "stuck";
    if (this.setbacks % (5 * PATIENCE) === 0 && pseudoSolution.tolerance < ROUNDED_DATA) pseudoSolution.tolerance *= 4;
    return "retry";
  }

  /**
   * Every feasible point has r'[A I] z = 0, for any r. Checks, from the matrix alone, that for the row r of A_B^-1
   * this sum stays on one side of zero for all z within the working bounds.
   */
  private provesInfeasible(excess: number): boolean {
    const { size, matrix } = this.state.form;
    const { lower, upper } = this.state.pseudoSolution;
    const { columnCount, starts, indices, values } = matrix;
    const r = this.state.support.inverseRow.values;
    let greatest = 0;
    let terms = 0;
    for (let j = 0; j < size; j++) {
      let entry = 0;
      if (j >= columnCount) entry = r[j - columnCount];
      else for (let k = starts[j], end = starts[j + 1]; k < end; k++) entry += r[indices[k]] * values[k];
      const bound = entry > 0 === excess > 0 ? upper[j] : lower[j];
      if (Number.isFinite(bound)) {
        greatest += entry * bound;
        terms += Math.abs(entry * bound);
      } else if (Math.abs(entry) > CERTIFICATE_ZERO) return false;
    }
    return (excess > 0 ? greatest : -greatest) < -ROUNDED_DATA - 10 * CANCELLATION * terms;
  }
}
