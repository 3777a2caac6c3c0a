/* Branch and cut on one reduced problem: the root, and then the tree, until the end or a restart. */
import { roundAndPropagate, roundWithinLocks } from "../heuristics/index.js";
import { type IntegerProblem, problemWithin, type Subproblem, withCuts } from "../problem/index.js";
import { improvementOn, TreeSearch, tieWithin } from "../tree-search.js";
import { PointFinder } from "./point-finder.js";
import type { Pseudocosts } from "./pseudocosts.js";
import { Root } from "./root.js";
import { type Node, Tree } from "./tree.js";

export interface Plan {
  pseudocosts: Pseudocosts;
  /** How many searches have gone before. */
  turn: number;
  cutRounds: number;
  /** Absent where the search must go on to its end. A tree whose bound has not moved in so many nodes is given up. */
  restartAfter?: number | undefined;
  /** Searches a neighbourhood, and returns whether it finished. Absent in the search of one. */
  searchNear?: (problem: IntegerProblem) => boolean;
  shouldStop(nodes: number): boolean;
  /** As in `TreeSettings`. */
  onDoubt(): void;
}

/** Once this share of the integer columns is fixed for good, it pays to presolve and start again. */
const RESTART_SHARE = 0.2;
/** Once the tree has begun, a restart takes a larger share, and must come within this many nodes. */
const RESTART_NODES = 500;
const TREE_RESTART_SHARE = 0.3;
/** A bound that has risen by fewer ties than this has not moved. */
const STALL_TIES = 1000;
/** With more entries than this the first LP may take a while, so a point is looked for before it. */
const LARGE = 20_000;

export class BranchAndCut {
  /** Whether the tree was given up because its bound did not move. */
  stalled = false;
  private readonly root: Root;
  private readonly finder: PointFinder;
  private search: TreeSearch<Node> | undefined = undefined;

  constructor(
    private readonly subproblem: Subproblem,
    private readonly plan: Plan,
  ) {
    this.root = new Root(subproblem);
    this.finder = new PointFinder(subproblem, plan.searchNear, plan.turn);
  }

  /** No point that beats the incumbent is below this. */
  get bound(): number {
    return Math.max(this.root.bound, this.search?.bound ?? -Infinity);
  }

  /** A problem, if the search is to start again with that. */
  run(): "ended" | "unbounded" | IntegerProblem {
    const { problem, domain, relaxation, best } = this.subproblem;
    const isPure = problem.integers.length === problem.cost.length;
    if (isPure && problem.byRow.values.length > LARGE && !best.x && this.root.tighten())
      roundAndPropagate(this.subproblem, 0);
    const status = this.root.solve();
    if (status !== "optimal") return status === "closed" ? "ended" : status;
    if (!this.workOnRoot()) return "ended";
    if (!this.isMuchSmaller && !this.searchTree()) return "ended";
    return withCuts(problemWithin(problem, domain), relaxation.cuts);
  }

  private get isMuchSmaller(): boolean {
    return this.plan.restartAfter !== undefined && this.root.fixedShare >= RESTART_SHARE;
  }

  /** Cuts, and looks for points, the cheapest way first. Returns false if the search need not go on. */
  private workOnRoot(): boolean {
    const { root, finder, plan, subproblem } = this;
    const { relaxation } = subproblem;
    const attempt = (heuristic: () => void): boolean => {
      roundWithinLocks(subproblem);
      if (relaxation.fractional.length > 0 && !this.isMuchSmaller) heuristic();
      return root.solve() === "optimal" && !plan.shouldStop(0);
    };
    // Cutting a large problem takes a while, so until there is a point, rounding is tried again ever more rarely.
    const afterRound = (rounds: number): boolean => {
      if (subproblem.best.x === undefined && Number.isInteger(Math.log2(rounds)))
        return attempt(() => finder.round(false));
      roundWithinLocks(subproblem);
      return !plan.shouldStop(0);
    };
    root.remember();
    if (!attempt(() => finder.round(false)) || !root.cut(plan.cutRounds, afterRound)) return false;
    root.remember();
    return (
      attempt(() => finder.round(true)) &&
      attempt(() => finder.dive()) &&
      attempt(() => finder.searchNeighbourhood(plan.turn % 2 === 1))
    );
  }

  /** Returns whether to start again, from the root's bounds, which the domain then has. */
  private searchTree(): boolean {
    const { subproblem, plan, finder, root } = this;
    const { best } = subproblem;
    const { pseudocosts, searchNear, onDoubt, restartAfter } = plan;
    const lookForPoints = (): boolean => finder.atNode();
    const tree = new Tree(subproblem, root, { pseudocosts, isNested: !searchNear, lookForPoints, onDoubt });
    const search = new TreeSearch(tree, {
      get value(): number {
        return best.value;
      },
      get cutoff(): number {
        return improvementOn(best.value);
      },
    });
    let restarts = false;
    this.search = search;
    finder.enterTree();
    search.run(() => {
      if (plan.shouldStop(tree.nodes)) return true;
      if (restartAfter === undefined) return false;
      this.stalled = tree.nodes === restartAfter && search.bound <= root.bound + STALL_TIES * tieWithin(root.bound);
      restarts = this.stalled || (tree.nodes < RESTART_NODES && tree.fixedShare >= TREE_RESTART_SHARE);
      return restarts;
    });
    return restarts && tree.backToRoot();
  }
}
