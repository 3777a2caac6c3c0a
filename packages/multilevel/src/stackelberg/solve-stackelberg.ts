import type { Status } from "@echelon-lp/kernel";
import type { CompiledModel } from "../compiled-model.js";
import type { MultilevelModel } from "../model.js";
import { checkAmount, checkCommonOptions } from "../options.js";
import { byName, direction, outcomeAt } from "../outcome.js";
import { confirm } from "./confirm.js";
import { type Hierarchy, hierarchyOf } from "./hierarchy.js";
import { HierarchySearch } from "./hierarchy-search.js";
import { explainInfeasibility } from "./infeasibility.js";
import { compileHierarchy } from "./input.js";
import { bindingOf, columnsOf, rayOf } from "./named.js";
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
  checkCommonOptions(options, ["gap", "nodeLimit"]);
  if (options.gap !== undefined) checkAmount(options.gap, "options.gap");
  if (options.nodeLimit !== undefined) checkAmount(options.nodeLimit, "options.nodeLimit");
  return solveCompiled(compileHierarchy(model), options);
}

/** For a model of up to three levels, and options that are valid. */
export function solveCompiled(model: CompiledModel, options: StackelbergOptions): StackelbergResult {
  return new Solve(model, new Monitor(options.timeLimit, options.nodeLimit), options).run();
}

/** One call: the search of the scaled hierarchy, and what it means in the model's terms. */
class Solve {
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
      this.best = outcomeAt(model, columnsOf(this.scaled, candidate.point));
      monitor.reportSoon();
    });
    const { onProgress } = options;
    if (onProgress) monitor.report = () => onProgress(this.progress());
  }

  run(): StackelbergResult {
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
    return this.best ? this.best.objectives[0] : NaN;
  }

  /** The proven bound in the leader's terms, and its distance from the value of a valid point. */
  private standing(objective: number): { bound: number; gap: number } {
    const [leader] = this.model.levels;
    const sign = -direction(leader);
    const bound = sign * this.search.bound * this.scaled.objectiveUnit + leader.constant;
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
      objective: NaN,
      objectives: [],
      values: {},
      activities: {},
      bound: status === "infeasible" ? NaN : this.standing(NaN).bound,
      gap: Infinity,
      nodes: monitor.nodes,
      iterations: monitor.iterations,
      ...(infeasibility && { infeasibility }),
    };
  }

  private resultAt(best: Candidate, status: Status): StackelbergResult {
    const { model, scaled } = this;
    const x = columnsOf(scaled, best.point);
    const { objectives, values } = outcomeAt(model, x);
    const result: StackelbergResult = {
      ...this.resultWithoutPoint(status),
      feasible: true,
      objective: objectives[0],
      objectives,
      values,
      activities: byName(model.rowNames, variablesAt(model.matrix, x).subarray(x.length)),
      ...(status === "optimal" ? { bound: objectives[0], gap: 0 } : this.standing(objectives[0])),
      binding: bindingOf(model, scaled, best),
    };
    if (status === "unbounded" && best.ray) {
      return { ...result, objective: result.bound, gap: 0, ray: rayOf(model, scaled, best.ray) };
    }
    const { limit, complete } = this.search;
    if (!limit || !complete) return result;
    const atLimit = outcomeAt(model, columnsOf(scaled, limit.point));
    return { ...result, unattained: { objective: atLimit.objectives[0], values: atLimit.values } };
  }
}
