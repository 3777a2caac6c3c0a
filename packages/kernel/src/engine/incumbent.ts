/*
 * The best feasible point known, and the best proven bound on the optimum. Their distance is beta.
 *
 * For any support, and any feasible z,  c'z = sum of E_j z_j >= sum of min(E_j lower_j, E_j upper_j).  The estimates in
 * that sum are always those of the true costs, and an infinite bound is replaced only by one that the rows imply. So
 * the bound holds for the user's model whatever the iteration has perturbed.
 */
import { impliedLimits, type Limits } from "../proof/implied-limits.js";
import type { LpProblem } from "../types.js";
import type { Monitor } from "./monitor.js";
import type { State } from "./state.js";

/** A problem gets new figures for its reports once in as many iterations as it has multiples of this size. */
const SIZE_PER_REPORT = 1000;

export class Incumbent {
  /** By variable; feasible if `known`. */
  readonly point: Float64Array;
  known = false;
  private bound = -Infinity;
  private trueEstimates: Float64Array | undefined = undefined;
  private implied: Limits | undefined = undefined;
  /** What the last report said, in the user's units. */
  private reportedObjective = NaN;
  private reportedBeta = NaN;

  constructor(
    private readonly problem: LpProblem,
    private readonly state: State,
  ) {
    this.point = state.arena.floats(state.form.size);
  }

  /** Forgets all, for the problem has changed. */
  forget(): void {
    this.known = false;
    this.bound = -Infinity;
    this.implied = undefined;
    this.reportedBeta = NaN;
  }

  /** Takes the pseudo-solution, which must be feasible, as the point. */
  adopt(): void {
    this.state.pseudoSolution.copyTo(this.point);
    this.known = true;
  }

  /** The bounds of each variable, with finite ones from the rows wherever its own are infinite and the rows give any. */
  impliedBounds(): Limits {
    this.implied ??= this.state.form.scaleLimits(impliedLimits(this.problem));
    return this.implied;
  }

  /** The bound on the optimum that the current support proves. */
  supportBound(): number {
    const { estimates, form, optimality } = this.state;
    let values = estimates.values;
    if (estimates.altered) {
      if (this.state.support.unsound) return -Infinity;
      this.trueEstimates ??= new Float64Array(form.size);
      values = this.trueEstimates;
      estimates.computeFor(form.cost, values);
    }
    let bound = 0;
    for (let k = 0; k < form.size; k++) {
      const estimate = values[k];
      if (estimate === 0) continue;
      let limit = estimate > 0 ? form.lower[k] : form.upper[k];
      if (!Number.isFinite(limit)) {
        if (Math.abs(estimate) <= optimality) limit = this.state.pseudoSolution.values[k];
        else limit = estimate > 0 ? this.impliedBounds().min[k] : this.impliedBounds().max[k];
      }
      bound += estimate * limit;
    }
    return bound;
  }

  /** Beta at a point with the given objective, from the best bound so far, in the user's units. */
  beta(objective: number): number {
    this.bound = Math.max(this.bound, this.supportBound());
    return Math.max(0, objective - this.bound) * Math.abs(this.state.form.objectiveUnit);
  }

  /** Whether this iteration's report needs new figures. They take a pass over the problem, so a large one repeats some. */
  isDue(monitor: Monitor): boolean {
    return Number.isNaN(this.reportedBeta) || monitor.iterations % Math.ceil(this.point.length / SIZE_PER_REPORT) === 0;
  }

  /** Reports an iteration of the primal or the edge form. */
  report(monitor: Monitor, step: number): void {
    if (step === 1 || this.isDue(monitor)) {
      const objective = this.state.form.objectiveAt(this.point);
      this.reportedObjective = this.state.form.userObjective(objective);
      this.reportedBeta = this.beta(objective);
    }
    monitor.report("primal", this.reportedObjective, this.reportedBeta, step);
  }
}
