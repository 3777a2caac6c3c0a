import { LpSolver, type Status } from "@echelon-lp/kernel";
import { Halt } from "../halt.js";
import { type Hierarchy, pooledProblem } from "./hierarchy.js";
import type { Candidate } from "./search/candidate.js";
import { type Monitor, Unsettled } from "./search/monitor.js";
import { type Node, ROOT } from "./search/node.js";
import { solveInFull } from "./search/settle.js";
import { type Branching, Incumbent, TreeSearch } from "./search/tree-search.js";
import { ThreeLevels } from "./three-levels/three-levels.js";
import { TwoLevels } from "./two-levels/two-levels.js";
import { variablesAt } from "./vectors.js";

/** The search of a scaled hierarchy of one, two or three levels. Its state can be read at any moment. */
export class HierarchySearch {
  readonly incumbent: Incumbent<Candidate>;
  private readonly branching: Branching<Node>;
  private readonly tree: TreeSearch<Node>;

  constructor(hierarchy: Hierarchy, monitor: Monitor, onImprovement?: (candidate: Candidate) => void) {
    const incumbent = new Incumbent<Candidate>(Infinity, onImprovement);
    const levelCount = hierarchy.costs.length;
    if (levelCount === 1) this.branching = oneLevel(hierarchy, monitor, incumbent);
    else if (levelCount === 2) this.branching = new TwoLevels(hierarchy, monitor).branching(incumbent, true);
    else this.branching = new ThreeLevels(hierarchy, monitor, incumbent);
    this.incumbent = incumbent;
    this.tree = new TreeSearch(this.branching, incumbent);
  }

  /** A point better than the incumbent that valid points approach, but that is not valid. */
  get limit(): { value: number; point: Float64Array } | undefined {
    const limit = this.branching instanceof ThreeLevels ? this.branching.limit : undefined;
    return limit && limit.value < this.incumbent.cutoff ? limit : undefined;
  }

  get complete(): boolean {
    return this.tree.complete;
  }

  /** No valid point is below this. */
  get bound(): number {
    return Math.min(this.tree.bound, this.limit?.value ?? Infinity);
  }

  run(isGoodEnough: () => boolean = () => false): Status {
    try {
      this.tree.run(isGoodEnough);
    } catch (error) {
      if (!(error instanceof Halt)) throw error;
      if (!this.complete) return error.status;
    }
    if (!this.complete) return isGoodEnough() ? "epsilon-optimal" : "numerical-failure";
    if (!this.incumbent.solution) return "infeasible";
    if (this.incumbent.solution.ray) return "unbounded";
    return this.limit ? "epsilon-optimal" : "optimal";
  }
}

/** A plain LP is a tree of one node. */
function oneLevel(hierarchy: Hierarchy, monitor: Monitor, incumbent: Incumbent<Candidate>): Branching<Node> {
  const expand = (): Node[] => {
    monitor.countNode();
    const { status, objective, x, ray } = solveInFull(new LpSolver(pooledProblem(hierarchy)), monitor);
    if (status === "infeasible") return [];
    if (status !== "optimal" && status !== "unbounded") throw new Unsettled();
    const { matrix } = hierarchy;
    const point = variablesAt(matrix, x);
    incumbent.offer(objective, { point, ray: ray && variablesAt(matrix, ray), certificate: [], rivals: [] });
    return [];
  };
  return { root: ROOT, capacity: 1, expand };
}
