/*
 * Reliability branching (Achterberg, Koch & Martin 2005). The column with the best pseudocosts is chosen. One whose
 * pseudocosts rest on too few branches is first tried out, by a few pivots in each child.
 */
import type { Snapshot } from "@echelon-lp/kernel";
import { noise } from "@echelon-lp/kernel/internal";
import { literalValue, type Subproblem } from "../problem/index.js";
import { AT_BOUND } from "../tolerances.js";
import type { Pseudocosts } from "./pseudocosts.js";

/** The two children of a node: `literal >= bound`, to be taken first, and the opposite. */
export interface Split {
  literal: number;
  bound: number;
  /** No point of each child is below these. */
  first: number;
  second: number;
}

/**
 * A pseudocost is reliable after this many branches, as long as the trials have taken no more than a share of the other
 * pivots, besides some that are free. Beyond that one branch will do, and far beyond it no column is tried out.
 */
const RELIABILITY = 4;
const TRIAL_SHARE = 0.5;
const FREE_TRIAL_PIVOTS = 2000;
/** A trial takes at most this many pivots. */
const TRIAL_PIVOTS = 15;
/** The trials at a node end after this many in a row that are no better, or at one that promises less than this share. */
const LOOKAHEAD = 5;
const PROMISING = 0.5;
/** The weight of a column's part in recent conflicts, beside its pseudocosts. */
const CONFLICT_WEIGHT = 0.02;
/** The LP is flat if more than this share of the branches, and this many more, have left the bound as it was. */
const FLAT_SHARE = 0.7;
const FLAT_BRANCHES = 4;

export class BranchingRule {
  private readonly firstIteration: number;
  private trialPivots = 0;
  private branches = 0;
  private flatBranches = 0;

  constructor(
    private readonly subproblem: Subproblem,
    private readonly pseudocosts: Pseudocosts,
    private readonly triesOut: boolean,
  ) {
    this.firstIteration = subproblem.limits.iterations;
  }

  /** Whether branching has hardly ever raised the bound. The search is then one for a point, among very many ties. */
  get isFlat(): boolean {
    return this.flatBranches > FLAT_BRANCHES + FLAT_SHARE * this.branches;
  }

  private get reliability(): number {
    const { trialPivots } = this;
    if (this.isFlat) return 0;
    const others = this.subproblem.limits.iterations - this.firstIteration - trialPivots;
    return trialPivots < FREE_TRIAL_PIVOTS + TRIAL_SHARE * others
      ? RELIABILITY
      : +(trialPivots < 10 * FREE_TRIAL_PIVOTS + others);
  }

  /** The literal of the whole problem. */
  private whole(literal: number): number {
    return 2 * this.subproblem.reduction.columns[literal >> 1] + (literal & 1);
  }

  /** Notes what a branch has brought. `gain` is `Infinity` if it left no better point. */
  record(literal: number, distance: number, gain: number, inferences: number): void {
    const { pseudocosts } = this;
    const whole = this.whole(literal);
    if (gain < Infinity) pseudocosts.gains.add(whole, Math.max(gain, 0) / distance);
    this.branches += +(gain < Infinity);
    this.flatBranches += +(gain <= AT_BOUND);
    pseudocosts.cutoffs.add(whole, +(gain === Infinity));
    if (inferences >= 0) pseudocosts.inferences.add(whole, inferences);
  }

  /**
   * Call with the LP solved and fractional. A split whose `second` is infinite is a bound that the node must meet.
   * @param snapshot Of that solve. Without one, no column is tried out.
   */
  choose(snapshot: Snapshot | undefined): Split {
    const { subproblem, pseudocosts } = this;
    const { x, fractional, objective } = subproblem.relaxation;
    const { columns } = subproblem.reduction;
    const { gains, cutoffs } = pseudocosts;
    const reliability = snapshot && this.triesOut ? this.reliability : 0;
    const doubtful: { j: number; score: number }[] = [];
    let best = fractional[0];
    let bestScore = -Infinity;
    for (const j of fractional) {
      const whole = 2 * columns[j];
      const down = x[j] - Math.floor(x[j]);
      const score = this.score(j, gains.of(whole) * (1 - down), gains.of(whole + 1) * down);
      if (Math.min(cutoffs.counts[whole], cutoffs.counts[whole + 1]) < reliability) doubtful.push({ j, score });
      else if (score > bestScore) [best, bestScore] = [j, score];
    }
    doubtful.sort((a, b) => b.score - a.score);
    let [bestUp, bestDown] = [objective, objective];
    let misses = 0;
    for (const { j, score: expected } of doubtful) {
      if (!snapshot || misses >= LOOKAHEAD || (expected < PROMISING * bestScore && misses > 0)) break;
      const up = this.tryOut(2 * j, snapshot);
      const down = up === Infinity ? objective : this.tryOut(2 * j + 1, snapshot);
      if (up === Infinity) return this.split(2 * j + 1, down, up);
      if (down === Infinity) return this.split(2 * j, up, down);
      const score = this.score(j, up - objective, down - objective);
      misses = score > bestScore ? 0 : misses + 1;
      if (score > bestScore) [best, bestScore, bestUp, bestDown] = [j, score, up, down];
    }
    return this.prefersUp(best) ? this.split(2 * best, bestUp, bestDown) : this.split(2 * best + 1, bestDown, bestUp);
  }

  chooseByChance(seed: number): Split {
    const { fractional, objective } = this.subproblem.relaxation;
    return this.split(2 * fractional[Math.floor(noise(seed) * fractional.length)], objective, objective);
  }

  /** Where the LP is flat, the best column is one that is nearly at its next value, and has often been in conflicts. */
  private score(j: number, up: number, down: number): number {
    const { conflicts, relaxation, reduction } = this.subproblem;
    const share = (conflicts.activity[2 * j] + conflicts.activity[2 * j + 1]) / (10 * conflicts.meanActivity || 1);
    const blame = share / (1 + share);
    if (this.isFlat) return relaxation.x[j] - Math.floor(relaxation.x[j]) + blame;
    return this.pseudocosts.score(reduction.columns[j], up, down) + CONFLICT_WEIGHT * blame;
  }

  /** The search goes toward the incumbent; without one, or where the LP is flat, it goes up, which fixes more columns in most models. */
  private prefersUp(j: number): boolean {
    const { best, reduction, relaxation } = this.subproblem;
    return best.x === undefined || this.isFlat || best.x[reduction.columns[j]] > relaxation.x[j];
  }

  private split(literal: number, first: number, second: number): Split {
    return { literal, bound: Math.ceil(literalValue(this.subproblem.relaxation.x, literal)), first, second };
  }

  /** A bound for the child that rounds a literal up; `Infinity` if it has no better point. */
  private tryOut(literal: number, snapshot: Snapshot): number {
    const { subproblem } = this;
    const { domain, relaxation, limits } = subproblem;
    const value = literalValue(relaxation.x, literal);
    const mark = domain.trail.length;
    const before = limits.iterations;
    let bound = Infinity;
    domain.raise(literal, Math.ceil(value));
    if (subproblem.propagate()) {
      const outcome = relaxation.lookAhead(subproblem.cutoff, TRIAL_PIVOTS);
      const point = outcome.solved ? relaxation.wholePoint() : undefined;
      if (point) subproblem.offer(point);
      if (outcome.bound < subproblem.cutoff) bound = Math.max(outcome.bound, relaxation.objective);
      else subproblem.learnFromLp();
      relaxation.solver.restore(snapshot);
    }
    this.record(literal, Math.ceil(value) - value, bound - relaxation.objective, domain.trail.length - mark - 1);
    domain.undo(mark);
    this.trialPivots += limits.iterations - before;
    return bound;
  }
}
