/*
 * The best feasible point known, and the best proven bound on the optimum. Their distance is beta. The bound rests on
 * the true costs, and on bounds that are given or that the rows imply, so it holds whatever the iteration has perturbed.
 */
import type { Bounds } from "../feasible-set.js";
import type { Limits } from "../limits.js";
import { impliedLimits } from "../propagation.js";
import type { LpProblem } from "../types.js";
import { provenBound } from "./lagrangian.js";
import type { State } from "./state.js";

/** A problem gets new figures for its reports once in as many iterations as it has multiples of this size. */
const SIZE_PER_REPORT = 1000;

export class FeasiblePoint {
  /** By variable; feasible if `known`. */
  readonly point: Float64Array;
  known = false;
  private bound = -Infinity;
  private implied: Bounds | undefined = undefined;
  /** What the last report said, in the user's units. */
  private reportedObjective = NaN;
  private reportedBeta = NaN;

  constructor(
    private readonly problem: LpProblem,
    private readonly state: State,
  ) {
    this.point = state.arena.floats(state.form.size);
  }

  /** Call when the problem has changed. */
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
  impliedBounds(): Bounds {
    this.implied ??= this.state.form.scaleLimits(impliedLimits(this.problem));
    return this.implied;
  }

  /** The bound on the optimum that the current support proves. */
  supportBound(): number {
    const { min, max } = this.impliedBounds();
    return provenBound(this.state, min, max);
  }

  /** Beta at a point with the given objective, from the best bound so far, in the user's units. */
  beta(objective: number): number {
    this.bound = Math.max(this.bound, this.supportBound());
    return Math.max(0, objective - this.bound) * Math.abs(this.state.form.objectiveUnit);
  }

  /** Whether this iteration's report needs new figures. They take a pass over the problem, so a large one repeats some. */
  isDue(limits: Limits): boolean {
    return Number.isNaN(this.reportedBeta) || limits.iterations % Math.ceil(this.point.length / SIZE_PER_REPORT) === 0;
  }

  /** Reports an iteration of the primal form or the primal simplex method. */
  report(limits: Limits, step: number): void {
    if (step === 1 || this.isDue(limits)) {
      const objective = this.state.form.objectiveAt(this.point);
      this.reportedObjective = this.state.form.userObjective(objective);
      this.reportedBeta = this.beta(objective);
    }
    limits.report("primal", this.reportedObjective, this.reportedBeta, step);
  }
}
