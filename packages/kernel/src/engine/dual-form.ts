/*
 * The dual form of the adaptive method, which is the dual simplex method with bound flipping. It holds no point: it
 * changes the support, at the violation with the steepest edge, until the pseudo-solution is feasible.
 *
 * It needs a finite pseudo-solution, so no estimate may prefer an infinite bound. *Phase 1* finds such a support by
 * solving the same problem with each infinite bound replaced by 1 or -1 and each finite one by 0: the optimum of that
 * is minus the sum of the offending estimates (Koberstein & Suhl 2007).
 */
import { isStop, type Limits, type Stop } from "../limits.js";
import type { State } from "./state.js";
import type { SupportChange } from "./support-change.js";

/** In phase 1 a free variable's estimate weighs this much more, which brings free variables into the support early. */
const FREE_WEIGHT = 1000;

export type DualOutcome = "feasible" | "infeasible" | "cutoff" | "numerical-failure" | Stop;

/**
 * Changes the support until the pseudo-solution is feasible, and so optimal for the working costs.
 * @param cutoff Stops once the pseudo-solution's objective is above this.
 */
export function runDualForm(
  state: State,
  change: SupportChange,
  limits: Limits,
  phase: "phase-1" | "dual",
  cutoff: number,
): DualOutcome {
  const { support, pseudoSolution, weights } = state;
  for (;;) {
    if (support.stale) state.refresh();
    if (pseudoSolution.objective > cutoff) return "cutoff";
    const leaving = pseudoSolution.pricing.best();
    if (leaving < 0 && !change.recovery.recallPostponed()) return "feasible";
    const stop = limits.stop();
    if (stop !== undefined) return stop;
    const outcome = leaving >= 0 && weights.measure(leaving) ? change.run(leaving) : "retry";
    if (outcome === "infeasible") return outcome;
    if (outcome === "stuck") return "numerical-failure";
    if (outcome === "retry") continue;
    limits.countIteration();
    if (limits.listening) limits.report(phase, state.form.userObjective(pseudoSolution.objective), Infinity, 0);
  }
}

/**
 * Finds a support whose pseudo-solution is finite, and computes that. If there is none, as in an unbounded problem,
 * costs are shifted to make it finite, and the primal simplex method goes on once they are restored.
 */
export function findFiniteSupport(state: State, change: SupportChange, limits: Limits): Stop | undefined {
  const { lower, upper } = state.pseudoSolution;
  const bounds = { lower: lower.slice(), upper: upper.slice() };
  for (let k = 0; k < lower.length; k++) {
    const noLower = lower[k] === -Infinity;
    const noUpper = upper[k] === Infinity;
    const reach = noLower && noUpper ? FREE_WEIGHT : 1;
    lower[k] = noLower ? -reach : 0;
    upper[k] = noUpper ? reach : 0;
  }
  state.chooseSides();
  state.computePseudoSolution();
  const outcome = runDualForm(state, change, limits, "phase-1", Infinity);
  lower.set(bounds.lower);
  upper.set(bounds.upper);
  if (state.support.unsound) state.weights.factorize();
  if (state.chooseSides() > 0) state.shiftWrongEstimates();
  state.computePseudoSolution();
  return isStop(outcome) ? outcome : undefined;
}
