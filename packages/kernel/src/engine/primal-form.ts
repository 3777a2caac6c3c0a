/*
 * The adaptive method (Gabasov & Kirillova). It holds a feasible point x, which need not be a vertex, and a support,
 * which need not belong to x. The suboptimality estimate
 *
 *   beta = sum of E_j (x_j - k_j) = c'x - c'k
 *
 * bounds how far x is from optimal, and each iteration lowers it twice. The point moves the share theta of the way to
 * the pseudo-solution k, which multiplies beta by 1 - theta. Then the support variable that blocked the way leaves the
 * support, and the long dual step improves k.
 */

import type { Limits, Stop } from "../limits.js";
import type { FeasiblePoint } from "./feasible-point.js";
import type { State } from "./state.js";
import type { SupportChange } from "./support-change.js";

export type PrimalOutcome = "feasible" | "within-epsilon" | "numerical-failure" | Stop;

export class PrimalForm {
  /** The share of the way that the last move went. */
  private theta = NaN;
  /** Beta for the working costs, kept only while there is an epsilon to reach. */
  private beta = NaN;

  constructor(
    private readonly state: State,
    private readonly change: SupportChange,
    private readonly feasible: FeasiblePoint,
  ) {}

  /**
   * Runs until the point reaches the pseudo-solution, or beta for the working costs is at most a positive `epsilon`.
   * The pseudo-solution must be finite.
   */
  run(limits: Limits, epsilon: number): PrimalOutcome {
    const { state, change, feasible } = this;
    for (;;) {
      if (state.support.stale) state.refresh();
      if (epsilon > 0 && this.estimateBeta() <= epsilon) return "within-epsilon";
      const stop = limits.stop();
      if (stop !== undefined) return stop;
      const blocking = this.moveTowardPseudoSolution();
      if (blocking < 0) {
        if (limits.listening) feasible.report(limits, 1);
        return "feasible";
      }
      if (epsilon > 0 && (1 - this.theta) * this.beta <= epsilon) {
        if (limits.listening) feasible.report(limits, this.theta);
        return "within-epsilon";
      }
      state.weights.measure(blocking);
      const outcome = change.run(blocking);
      // With a feasible point in hand, a proof of infeasibility is a rounding error.
      if (outcome === "infeasible" || outcome === "stuck") return "numerical-failure";
      if (outcome === "retry") {
        change.recovery.recallPostponed();
        continue;
      }
      limits.countIteration();
      if (limits.listening) feasible.report(limits, this.theta);
    }
  }

  private estimateBeta(): number {
    const { point } = this.feasible;
    const { values: estimates } = this.state.estimates;
    const { values } = this.state.pseudoSolution;
    let beta = 0;
    for (let k = 0; k < point.length; k++) beta += estimates[k] * (point[k] - values[k]);
    this.beta = beta;
    return beta;
  }

  /** x += theta (k - x), as far as is feasible. Returns the position that blocks, or -1 where x reaches k. */
  private moveTowardPseudoSolution(): number {
    const blocking = this.findBlocking();
    if (blocking < 0) {
      this.feasible.adopt();
      return blocking;
    }
    const { theta } = this;
    if (theta === 0) return blocking;
    const { point } = this.feasible;
    const { values, supportValues } = this.state.pseudoSolution;
    const { variables } = this.state.support;
    // `values` is 0 on the support, so the second loop completes the first.
    for (let k = 0; k < point.length; k++) point[k] += theta * (values[k] - point[k]);
    for (let i = 0; i < variables.length; i++) point[variables[i]] += theta * supportValues[i];
    return blocking;
  }

  /** Only a violated component of k can block. Of those that block first, within the tolerance, the steepest wins. */
  private findBlocking(): number {
    const { point } = this.feasible;
    const { variables } = this.state.support;
    const { supportValues, supportLower, supportUpper, pricing, tolerance } = this.state.pseudoSolution;
    const { violations, weights } = pricing;
    const candidates = pricing.all();
    const { count } = pricing;
    let longest = 1;
    for (let c = 0; c < count; c++) {
      const i = candidates[c];
      const x = point[variables[i]];
      const above = supportValues[i] > supportUpper[i];
      const slack = Math.max(0, (above ? supportUpper[i] - x : x - supportLower[i]) + 0.5 * tolerance);
      const distance = Math.abs(supportValues[i] - x);
      if (slack < longest * distance) longest = slack / distance;
    }
    let blocking = -1;
    let bestMerit = 0;
    for (let c = 0; c < count; c++) {
      const i = candidates[c];
      if (violations[i] <= bestMerit * weights[i]) continue;
      const x = point[variables[i]];
      const slack = supportValues[i] > supportUpper[i] ? supportUpper[i] - x : x - supportLower[i];
      const distance = Math.abs(supportValues[i] - x);
      const theta = slack > 0 ? slack / distance : 0;
      if (theta > longest) continue;
      blocking = i;
      bestMerit = violations[i] / weights[i];
      this.theta = theta;
    }
    return blocking;
  }
}
