import { record, type Status } from "@echelon-lp/kernel";
import type { CompiledModel } from "../compiled-model.js";
import type { MultilevelModel } from "../model.js";
import { confirm } from "./confirm.js";
import { type Hierarchy, hierarchyOf } from "./hierarchy.js";
import { HierarchySearch } from "./hierarchy-search.js";
import { explainInfeasibility } from "./infeasibility.js";
import { checkOptions, compileHierarchy } from "./input.js";
import { bindingOf, columnsOf, objectivesOf, rayOf, valuesOf } from "./named.js";
import { type Scaled, scale } from "./scaling.js";
import type { Candidate } from "./search/candidate.js";
import { Monitor } from "./search/monitor.js";
import type { StackelbergOptions, StackelbergProgress, StackelbergResult } from "./types.js";
import { variablesAt } from "./vectors.js";

/**
 * The optimistic Stackelberg solution of a model of up to three levels: the leader's best choice, given that each level
 * below reacts in its own interest and, where it is indifferent, as the levels above prefer.
 *
 * The problem is NP-hard. By default the search runs until it has proved its answer; after a `timeLimit`, `nodeLimit`,
 * `gap` or cancellation it returns the best valid point and a proven bound.
 *
 * @throws ModelError for a model or option that is not valid, and for four or more levels.
 * @example
 * const { values, objective } = solveStackelberg({
 *   levels: [
 *     { sense: "max", controls: ["x"], objective: { x: 1, y: -2 } },
 *     { sense: "max", controls: ["y"], objective: { y: 1 } },
 *   ],
 *   variables: { x: { max: 3 } },
 *   constraints: [{ terms: { x: 1, y: 1 }, max: 4 }],
 * }); // x = 3, y = 1, objective 1
 */
export function solveStackelberg(model: MultilevelModel, options: StackelbergOptions = {}): StackelbergResult {
  checkOptions(options, ["gap", "timeLimit", "nodeLimit", "onProgress"]);
  const monitor = new Monitor(options.timeLimit, options.nodeLimit);
  return new Run(compileHierarchy(model), monitor, options).solve();
}

/** One call: the search of the scaled hierarchy, and what it means in the model's terms. */
class Run {
  private readonly original: Hierarchy;
  private readonly scaled: Scaled;
  private readonly search: HierarchySearch;
  /** Each incumbent in turn, in case the last one fails its confirmation. */
  private readonly found: Candidate[] = [];
  /** The last of them, by name. */
  private best: StackelbergProgress["best"];

  constructor(
    private readonly model: CompiledModel,
    private readonly monitor: Monitor,
    private readonly options: StackelbergOptions,
  ) {
    this.original = hierarchyOf(model);
    this.scaled = scale(this.original);
    this.search = new HierarchySearch(this.scaled.hierarchy, monitor, (candidate) => {
      this.found.push(candidate);
      const x = columnsOf(this.scaled, candidate.point);
      this.best = { objectives: objectivesOf(model, x), values: valuesOf(model, x) };
      monitor.reportSoon();
    });
    const { onProgress } = options;
    if (onProgress) monitor.report = () => onProgress(this.progress());
  }

  solve(): StackelbergResult {
    const { gap = 0 } = this.options;
    const status = this.search.run(() => gap > 0 && this.found.length > 0 && this.standing(this.incumbent).gap <= gap);
    const best = this.found.findLast(({ point }) => confirm(this.original, this.scaled, columnsOf(this.scaled, point)));
    const truthful = best === this.found.at(-1) ? status : "numerical-failure";
    return best ? this.resultAt(best, truthful) : this.resultWithoutPoint(truthful);
  }

  private progress(): StackelbergProgress {
    const { best, incumbent, monitor } = this;
    return {
      nodes: monitor.nodes,
      incumbent,
      ...this.standing(incumbent),
      seconds: monitor.seconds,
      ...(best && { best }),
    };
  }

  private get incumbent(): number {
    return this.best ? this.best.objectives[0] : Number.NaN;
  }

  /** The proven bound in the leader's terms, and its distance from the value of a valid point. */
  private standing(objective: number): { bound: number; gap: number } {
    const { sense, constant } = this.model.levels[0];
    const sign = sense === "min" ? 1 : -1;
    const bound = sign * this.search.bound * this.scaled.objectiveUnit + constant;
    if (Number.isNaN(objective)) return { bound, gap: Infinity };
    const distance = sign * (objective - bound);
    return distance > 0 ? { bound, gap: distance / Math.max(1, Math.abs(objective)) } : { bound: objective, gap: 0 };
  }

  private resultWithoutPoint(status: Status): StackelbergResult {
    const { model, monitor } = this;
    const infeasibility = status === "infeasible" && explainInfeasibility(model, this.scaled.hierarchy, monitor);
    return {
      status,
      method: model.levels.length === 1 ? "lp" : "stackelberg",
      feasible: false,
      objective: Number.NaN,
      objectives: [],
      values: {},
      activities: {},
      bound: status === "infeasible" ? Number.NaN : this.standing(Number.NaN).bound,
      gap: Infinity,
      nodes: monitor.nodes,
      iterations: monitor.iterations,
      ...(infeasibility && { infeasibility }),
    };
  }

  private resultAt(best: Candidate, status: Status): StackelbergResult {
    const { model, scaled } = this;
    const x = columnsOf(scaled, best.point);
    const objectives = objectivesOf(model, x);
    const variables = variablesAt(model.matrix, x);
    const result: StackelbergResult = {
      ...this.resultWithoutPoint(status),
      feasible: true,
      objective: objectives[0],
      objectives,
      values: valuesOf(model, x),
      activities: record(model.rowNames, (i) => variables[x.length + i]),
      ...(status === "optimal" ? { bound: objectives[0], gap: 0 } : this.standing(objectives[0])),
      binding: bindingOf(model, scaled, best),
    };
    if (status === "unbounded" && best.ray) {
      return { ...result, objective: result.bound, gap: 0, ray: rayOf(model, scaled, best.ray) };
    }
    const { limit, complete } = this.search;
    if (!limit || !complete) return result;
    const atLimit = columnsOf(scaled, limit.point);
    return { ...result, unattained: { objective: objectivesOf(model, atLimit)[0], values: valuesOf(model, atLimit) } };
  }
}
