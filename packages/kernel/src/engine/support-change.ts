/*
 * The change of support that the adaptive method and its dual form share. A variable whose pseudo-solution component
 * violates a bound leaves for that bound, and the long dual step picks the one that enters. The bound on the optimum,
 * c'k, never worsens.
 */
import { WorkVector } from "@echelon-lp/linalg";
import { ROUNDED_DATA, SMALL_PIVOT } from "../tolerances.js";
import { provesInfeasible } from "./lagrangian.js";
import { LongStep } from "./long-step.js";
import { PivotRecovery } from "./pivot-recovery.js";
import { AT_LOWER, AT_UPPER, FREE } from "./pseudo-solution.js";
import type { State } from "./state.js";

/** After this many exchanges in a row that gain nothing, ties are broken by perturbing the costs. */
const STALL_LIMIT = 20;

/**
 * - `retry`: nothing was exchanged; choose a leaving variable again.
 * - `infeasible`: the support's `inverseRow` proves that no point is feasible.
 * - `stuck`: the violation can be neither mended nor shown to be real.
 */
export type Change = "exchanged" | "retry" | "infeasible" | "stuck";

export class SupportChange {
  readonly recovery: PivotRecovery;
  private stalls = 0;
  private readonly longStep: LongStep;
  private readonly flips: WorkVector;

  constructor(private readonly state: State) {
    this.recovery = new PivotRecovery(state);
    this.longStep = new LongStep(state.pseudoSolution, state.estimates.values, state.arena);
    this.flips = new WorkVector(state.form.rowCount, state.arena);
  }

  /** Call before each solve. */
  restart(): void {
    this.stalls = 0;
    this.recovery.restart();
  }

  /** Call with the support's `inverseRow` computed for `position`. */
  run(position: number): Change {
    const { longStep, state, recovery } = this;
    const { support, pseudoSolution } = state;
    const excess = pseudoSolution.excess(position);
    longStep.choose(support.price(), excess, state.dualTolerance);
    if (longStep.slopeLeft > ROUNDED_DATA && provesInfeasible(state, excess)) return "infeasible";
    if (longStep.entering < 0) return recovery.withoutPivot(position, excess);

    // The pivot is found a second time, from its column. The two values show whether the factorisation is accurate.
    const pivot = support.columnOf(longStep.entering).values[position];
    const isAccurate = support.confirms(longStep.pivot, pivot);
    if (support.unsound) return recovery.retry();
    if (!(pivot / longStep.pivot > 0.5)) return recovery.withoutPivot(position, excess);
    if (!recovery.allows(isAccurate && Math.abs(pivot) >= SMALL_PIVOT)) return recovery.postpone(position);

    this.exchange(position, excess > 0 ? AT_UPPER : AT_LOWER, pivot);
    return "exchanged";
  }

  private exchange(position: number, side: number, pivot: number): void {
    const { support, estimates, pseudoSolution, weights } = this.state;
    const { entering } = this.longStep;
    const bound = side === AT_UPPER ? pseudoSolution.supportUpper[position] : pseudoSolution.supportLower[position];
    const estimate = this.enteringEstimate();
    weights.update(position);
    this.flipBounds();
    const step = (pseudoSolution.supportValues[position] - bound) / pivot;
    pseudoSolution.objective += estimate * step;
    estimates.update(support.pivotRow, estimate / this.longStep.pivot, entering, support.variables[position]);
    pseudoSolution.advance(support.column, step);
    pseudoSolution.exchange(position, entering, step, side);
    support.exchange(position, entering);
    this.perturbIfStalled(estimate);
  }

  /** An estimate whose sign is wrong within the tolerance would worsen the bound, so its cost is shifted to make it 0. */
  private enteringEstimate(): number {
    const { estimates, pseudoSolution } = this.state;
    const { entering } = this.longStep;
    const side = pseudoSolution.sides[entering];
    const estimate = estimates.values[entering];
    if (estimate === 0 || (side !== FREE && side * estimate > 0)) return estimate;
    estimates.shift(entering, -estimate);
    pseudoSolution.objective -= estimate * pseudoSolution.values[entering];
    return 0;
  }

  /** Moves the variables whose breakpoints the long step has passed to their other bounds. */
  private flipBounds(): void {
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

  private perturbIfStalled(estimate: number): void {
    const { estimates, pseudoSolution, optimality } = this.state;
    this.stalls = Math.abs(estimate) > optimality ? 0 : this.stalls + 1;
    if (this.stalls <= (estimates.perturbed ? 10 * STALL_LIMIT : STALL_LIMIT)) return;
    this.stalls = 0;
    estimates.perturb(pseudoSolution.sides);
  }
}
