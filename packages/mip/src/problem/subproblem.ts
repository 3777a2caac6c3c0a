/* What the parts of one search share: a reduced problem with its bounds and its LP, and the best point. */
import { type Limits, objectiveAt, pick } from "@echelon-lp/kernel/internal";
import { STEP_SHARE } from "../tolerances.js";
import { improvementOn, tieWithin } from "../tree-search.js";
import { Conflicts } from "./conflicts.js";
import { Domain } from "./domain.js";
import { type IndexedProblem, indexProblem } from "./problem.js";
import type { ReducedProblem } from "./reduced-problem.js";
import { Relaxation } from "./relaxation.js";

/** The incumbent, in the terms of the whole scaled problem. */
export interface BestPoint {
  /** Only points with a lower value count. */
  readonly value: number;
  readonly x: Float64Array | undefined;
  /**
   * Checks a point, and keeps it if it is better. Returns its value once its integers are whole: `Infinity` if no
   * point has those integers, and `NaN` if that could not be decided.
   */
  offer(x: Float64Array): number;
}

export class Subproblem {
  readonly problem: IndexedProblem;
  readonly domain: Domain;
  readonly relaxation: Relaxation;
  readonly conflicts: Conflicts;

  constructor(
    readonly reduction: ReducedProblem,
    readonly best: BestPoint,
    readonly limits: Limits,
  ) {
    this.problem = indexProblem(reduction.problem);
    this.domain = new Domain(this.problem);
    this.conflicts = new Conflicts(this.domain, this.problem.integer);
    this.relaxation = new Relaxation(this.problem, this.domain, limits);
  }

  /** No point that beats the best has a higher value than this. */
  get cutoff(): number {
    return cutoffFor(this.problem, this.best.value);
  }

  /** The best point in this problem's columns. It may break the bounds. */
  get incumbent(): Float64Array | undefined {
    return this.best.x && pick(this.best.x, this.reduction.columns);
  }

  roundUp(bound: number): number {
    return roundUp(this.problem, bound);
  }

  /** Propagates the bounds, the cutoff among them. Returns false if no better point is left. */
  propagate(): boolean {
    this.domain.limitObjective(this.cutoff);
    if (this.domain.propagate()) return true;
    this.conflicts.learn();
    return false;
  }

  /** Propagates, and solves the LP. `closed` says that no better point is left. */
  solve(): "optimal" | "unbounded" | "closed" {
    if (!this.propagate()) return "closed";
    const status = this.relaxation.solve(this.cutoff);
    if (status === "optimal" || status === "unbounded") return status;
    this.learnFromLp();
    return "closed";
  }

  /** Call when the LP has shown that no better point is left. */
  learnFromLp(): void {
    const proof = this.relaxation.proof(this.cutoff);
    if (proof) this.conflicts.learnFrom(proof, proof.limit);
  }

  /** As `BestPoint.offer`, for a point in this problem's columns. One that is no better is not checked. */
  offer(x: Float64Array): number {
    const value = objectiveAt(this.problem, x);
    return value >= this.best.value ? value : this.best.offer(this.reduction.restore(x));
  }
}

type ObjectiveSteps = Pick<IndexedProblem, "costStep" | "constant">;

/** The least value that a point can have, given that it is no less than `bound`. */
export function roundUp({ costStep, constant }: ObjectiveSteps, bound: number): number {
  if (costStep === 0 || !Number.isFinite(bound)) return bound;
  const steps = Math.ceil((bound - tieWithin(bound) - constant) / costStep - STEP_SHARE);
  return Math.max(bound, constant + costStep * steps);
}

/** The highest value of the objective that counts as better than `value`. */
export function cutoffFor({ costStep, constant }: ObjectiveSteps, value: number): number {
  const better = improvementOn(value);
  if (costStep === 0 || !Number.isFinite(value)) return better;
  const steps = Math.ceil((better - constant) / costStep) - 1;
  return Math.min(better, constant + costStep * (steps + STEP_SHARE) + tieWithin(value));
}
