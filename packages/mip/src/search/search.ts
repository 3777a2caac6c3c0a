/*
 * The whole search. It first presolves, and leaves the far limits out. Both could mislead it, and a point that fails its
 * check shows when they have. It then starts again on the problem as it stands.
 */
import { findCrossedLimits, type Limits } from "@echelon-lp/kernel/internal";
import { failure, unlessFailed } from "../node-lp.js";
import { presolve, withoutFarLimits } from "../presolve/index.js";
import { type BestPoint, type IntegerProblem, type ReducedProblem, Subproblem, unreduced } from "../problem/index.js";
import { improvementOn } from "../tree-search.js";
import { BranchAndCut } from "./branch-and-cut.js";
import { Pseudocosts } from "./pseudocosts.js";

const RESTART_LIMIT = 20;
/** A tree whose bound does not move is given up after this many nodes, and each such tree after it gets twice as many. */
const STALL_NODES = 500;
/** A search of a neighbourhood ends after this many nodes. */
const NESTED_NODES = 50;
/** Rounds of cuts: at the first root, after a restart, and in a neighbourhood, which has the root's cuts already. */
const FIRST_ROUNDS = 40;
const RESTART_ROUNDS = 5;
const NESTED_ROUNDS = 1;

export class Search {
  private current: BranchAndCut | undefined = undefined;
  private readonly pseudocosts: Pseudocosts;
  private turns = 0;
  /** Whether the presolved problem has given a point that failed its check. */
  private doubtful = false;
  /** What the searches before the current one have proved. */
  private proved = -Infinity;

  /**
   * @param known No point is below this.
   * @param isGoodEnough Whether to stop at a bound.
   */
  constructor(
    private readonly problem: IntegerProblem,
    private readonly best: BestPoint,
    private readonly limits: Limits,
    private readonly known: number,
    private readonly isGoodEnough: (bound: number) => boolean,
  ) {
    this.pseudocosts = new Pseudocosts(problem.cost.length);
  }

  /** No point is below this. It holds at any moment, also after `run` has thrown. */
  get bound(): number {
    return Math.min(this.best.value, Math.max(this.known, this.proved, this.current?.bound ?? -Infinity));
  }

  private get isFinished(): boolean {
    const { bound } = this;
    return bound >= improvementOn(this.best.value) || this.isGoodEnough(bound);
  }

  /**
   * `unbounded` says that the relaxation is. Otherwise `bound` tells how far the search has come.
   * @throws Halt
   */
  run(): "ended" | "unbounded" {
    this.limits.check();
    if (findCrossedLimits(this.problem)) this.proved = Infinity;
    if (this.isFinished) return "ended";
    unlessFailed(
      () => this.searchPresolved(),
      () => undefined,
    );
    if (this.isFinished) return "ended";
    this.doubtful = false;
    return this.start(unreduced(this.problem), FIRST_ROUNDS, undefined, false) === "unbounded" ? "unbounded" : "ended";
  }

  private searchPresolved(): void {
    let next = unreduced(withoutFarLimits(this.problem));
    for (let restarts = 0, stallNodes = STALL_NODES; ; restarts++) {
      const reduction = presolve(next, this.limits, restarts === 0 ? 1 : 0.5);
      if (reduction === undefined) this.proved = Infinity;
      const rounds = restarts === 0 ? FIRST_ROUNDS : RESTART_ROUNDS;
      const outcome =
        reduction && this.start(reduction, rounds, restarts < RESTART_LIMIT ? stallNodes : undefined, true);
      if (reduction === undefined || typeof outcome !== "object") return;
      if (this.current?.stalled) stallNodes *= 2;
      next = { ...reduction, problem: outcome };
    }
  }

  private start(
    reduction: ReducedProblem,
    cutRounds: number,
    restartAfter: number | undefined,
    isPresolved: boolean,
  ): ReturnType<BranchAndCut["run"]> {
    this.proved = Math.max(this.proved, this.current?.bound ?? -Infinity);
    this.current = new BranchAndCut(new Subproblem(reduction, this.best, this.limits), {
      pseudocosts: this.pseudocosts,
      turn: this.turns++,
      cutRounds,
      restartAfter,
      searchNear: (problem) => this.searchNear({ ...reduction, problem }),
      shouldStop: () => this.doubtful || this.isFinished,
      onDoubt: () => {
        // Stopping here keeps the node open, and so its bound.
        if (isPresolved) {
          this.doubtful = true;
          throw failure();
        }
      },
    });
    return this.current.run();
  }

  private searchNear(near: ReducedProblem): boolean {
    const { best, limits } = this;
    const reduction = presolve(near, limits, 0);
    if (reduction === undefined) return true;
    const nested = new BranchAndCut(new Subproblem(reduction, best, limits), {
      pseudocosts: this.pseudocosts,
      turn: 0,
      cutRounds: NESTED_ROUNDS,
      shouldStop: (nodes) => nodes >= NESTED_NODES || this.isFinished,
      onDoubt: () => undefined,
    });
    nested.run();
    return nested.bound >= improvementOn(best.value);
  }
}
