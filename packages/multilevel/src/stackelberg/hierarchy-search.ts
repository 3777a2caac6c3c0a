import type { Status } from "@echelon-lp/kernel";
import { Halt, type Limits, solveWithin, unlessHalted } from "@echelon-lp/kernel/internal";
import { type Branching, Incumbent, TreeSearch } from "@echelon-lp/mip";
import type { CompiledModel } from "@echelon-lp/model";
import { lastDepth, ScaledModel, valueAt, withoutObjectives } from "@echelon-lp/model/internal";
import { type Candidate, type Node, ROOT, variablesAt } from "./search/index.js";
import { ThreeLevels } from "./three-levels/index.js";
import { TwoLevels } from "./two-levels/index.js";

/** The search of a model of one, two or three levels, in its scaled units. Its state can be read at any moment. */
export class HierarchySearch {
  readonly scaled: ScaledModel;
  readonly incumbent: Incumbent<Candidate>;
  private readonly branching: Branching<Node>;
  private readonly tree: TreeSearch<Node>;

  /** @param toBeat Only points that are better for the leader than this one are of interest. */
  constructor(
    given: CompiledModel,
    limits: Limits,
    onImprovement?: (candidate: Candidate) => void,
    toBeat?: Float64Array,
  ) {
    this.scaled = new ScaledModel(given);
    const { model } = this.scaled;
    const value = toBeat ? valueAt(model.levels[0], this.scaled.scale(toBeat)) : Infinity;
    const incumbent = new Incumbent<Candidate>(value, onImprovement);
    const depth = lastDepth(model);
    if (depth === 0) this.branching = oneLevel(model, limits, incumbent);
    else if (depth === 1) this.branching = new TwoLevels(model, limits).branching(incumbent, true);
    else this.branching = new ThreeLevels(model, limits, incumbent);
    this.incumbent = incumbent;
    this.tree = new TreeSearch(this.branching, incumbent);
  }

  /** A point better than the incumbent that valid points approach, but that is not valid. */
  get infimum(): { value: number; point: Float64Array } | undefined {
    const infimum = this.branching instanceof ThreeLevels ? this.branching.infimum : undefined;
    return infimum && infimum.value < this.incumbent.cutoff ? infimum : undefined;
  }

  get complete(): boolean {
    return this.tree.complete;
  }

  /** No valid point is below this. */
  get bound(): number {
    return Math.min(this.tree.bound, this.infimum?.value ?? Infinity);
  }

  run(isGoodEnough: () => boolean = () => false): Status {
    const stop = unlessHalted(
      () => void this.tree.run(isGoodEnough),
      (status) => status,
    );
    if (!this.complete) return stop ?? (isGoodEnough() ? "epsilon-optimal" : "numerical-failure");
    if (!this.incumbent.solution) return "infeasible";
    if (this.incumbent.solution.ray) return "unbounded";
    return this.infimum ? "epsilon-optimal" : "optimal";
  }
}

/** Whether a model has a valid point. With a leader who is content with any, the search ends at the first. @throws Halt */
export function hasValidPoint(model: CompiledModel, limits: Limits): boolean {
  const status = new HierarchySearch(withoutObjectives(model, [0]), limits).run();
  if (status !== "optimal" && status !== "infeasible") throw new Halt(status);
  return status === "optimal";
}

/** A plain LP is a tree of one node. */
function oneLevel(model: CompiledModel, limits: Limits, incumbent: Incumbent<Candidate>): Branching<Node> {
  const expand = (): Node[] => {
    limits.countNode();
    const { status, objective, x, ray } = solveWithin({ ...model, ...model.levels[0] }, limits);
    if (status === "infeasible") return [];
    if (status !== "optimal" && status !== "unbounded") throw new Halt(status);
    const point = variablesAt(model.matrix, x);
    incumbent.offer(objective, {
      point,
      ray: ray && variablesAt(model.matrix, ray),
      certificate: [],
      otherReplies: [],
    });
    return [];
  };
  return { root: ROOT, capacity: 1, expand };
}
