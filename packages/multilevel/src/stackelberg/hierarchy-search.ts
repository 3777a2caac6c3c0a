import type { Status } from "@echelon-lp/kernel";
import { Halt, type Limits, solveWithin, unlessHalted } from "@echelon-lp/kernel/internal";
import { type Branching, Incumbent } from "@echelon-lp/mip";
import { improvementOn } from "@echelon-lp/mip/internal";
import type { CompiledModel } from "@echelon-lp/model";
import { lastDepth, ScaledModel, valueAt, withoutObjectives } from "@echelon-lp/model/internal";
import { integerMethod } from "./integer/index.js";
import { type Candidate, candidateOf, type Method, type Node, Portfolio, ROOT, variablesAt } from "./search/index.js";
import { ThreeLevels } from "./three-levels/index.js";
import { TwoLevels, useStructure } from "./two-levels/index.js";
import type { Structure } from "./types.js";

export interface SearchSettings {
  onImprovement?: (candidate: Candidate) => void;
  /** Without integer variables: only points that are better for the leader than this one are of interest. */
  toBeat?: Float64Array;
  /** For one level with integer variables, whose whole search is one node here. */
  gap?: number | undefined;
}

/** The search of a model of one, two or three levels, in its scaled units. Its state can be read at any moment. */
export class HierarchySearch {
  readonly method: Method;
  readonly incumbent: Incumbent<Candidate>;
  private readonly tree: Portfolio;

  constructor(given: CompiledModel, limits: Limits, { onImprovement, toBeat, gap }: SearchSettings = {}) {
    const incumbent = new Incumbent<Candidate>(Infinity, onImprovement);
    this.incumbent = incumbent;
    const forIntegers = given.integer && integerMethod(given, limits, incumbent, gap);
    this.method = forIntegers ?? continuousMethod(given, limits, incumbent, toBeat);
    this.tree = new Portfolio(this.method.branching, incumbent, limits, this.method.reinforce);
    if (this.method.structure) this.tree.use(this.method.structure);
  }

  /** A point better than the incumbent that valid points approach, but that is not valid. */
  get infimum(): { value: number; point: Float64Array } | undefined {
    const { branching } = this.method;
    const infimum = branching instanceof ThreeLevels ? branching.infimum : undefined;
    return infimum && infimum.value < this.incumbent.cutoff ? infimum : undefined;
  }

  get structure(): Structure[] {
    return this.tree.structure;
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

/** Whether a model has a valid point. The leader's objective is dropped, so the search ends at the first. @throws Halt */
export function hasValidPoint(model: CompiledModel, limits: Limits): boolean {
  return foundPoint(new HierarchySearch(withoutObjectives(model, [0]), limits).run());
}

/** Whether a search with no objective has a point. @throws Halt if it did not end. */
export function foundPoint(status: Status): boolean {
  if (status !== "optimal" && status !== "infeasible") throw new Halt(status);
  return status === "optimal";
}

/** For lower levels without integer variables. */
function continuousMethod(
  given: CompiledModel,
  limits: Limits,
  incumbent: Incumbent<Candidate>,
  toBeat: Float64Array | undefined,
): Method {
  const scaled = new ScaledModel(given);
  const { model, units } = scaled;
  if (toBeat) {
    incumbent.value = valueAt(model.levels[0], scaled.scale(toBeat));
    incumbent.cutoff = improvementOn(incumbent.value);
  }
  const depth = lastDepth(model);
  let branching: Branching<Node>;
  let reinforce: Method["reinforce"];
  if (depth === 0) branching = oneLevel(model, limits, incumbent);
  else if (depth === 1) {
    const levels = new TwoLevels(model, limits, scaled);
    branching = levels.branching(incumbent, true);
    reinforce = (listener) => useStructure(levels, incumbent, listener);
  } else {
    const levels = new ThreeLevels(model, limits, incumbent);
    branching = levels;
    reinforce = (listener) => levels.reinforce(listener);
  }
  return {
    branching,
    ...(reinforce && { reinforce }),
    ...(!given.integer && { scaled }),
    pointOf: (point) => scaled.unscale(point).map((value, j) => (given.integer?.[j] ? Math.round(value) + 0 : value)),
    rayOf: (ray) => given.columnMin.map((_, j) => ray[j] * units[j]),
    objectiveOf: (value) => scaled.unscaleObjective(value),
  };
}

/** A plain LP is a tree of one node. */
function oneLevel(model: CompiledModel, limits: Limits, incumbent: Incumbent<Candidate>): Branching<Node> {
  const expand = (): Node[] => {
    limits.countNode();
    const { status, objective, x, ray } = solveWithin({ ...model, ...model.levels[0] }, limits);
    if (status === "infeasible") return [];
    if (status !== "optimal" && status !== "unbounded") throw new Halt(status);
    incumbent.offer(objective, candidateOf(variablesAt(model.matrix, x), ray && variablesAt(model.matrix, ray)));
    return [];
  };
  return { root: ROOT, capacity: 1, expand };
}
