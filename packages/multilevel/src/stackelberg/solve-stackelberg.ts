import type { Status } from "@echelon-lp/kernel";
import { byName, Evaluation, isStop, Limits, unlessHalted } from "@echelon-lp/kernel/internal";
import { gapBetween } from "@echelon-lp/mip/internal";
import type { CompiledModel, MultilevelModel } from "@echelon-lp/model";
import {
  checkCommonOptions,
  checkType,
  direction,
  outcomeAt,
  prepareModel,
  warningsOf,
} from "@echelon-lp/model/internal";
import { confirm } from "./confirm.js";
import { mergeFollowers } from "./followers.js";
import { HierarchySearch } from "./hierarchy-search.js";
import { explainInfeasibility, explainPessimistic } from "./infeasibility.js";
import { checkHierarchy } from "./input.js";
import { checkIntegers } from "./integer/index.js";
import { bindingOf, nameRay } from "./named.js";
import { checkPessimistic, isWorstCase, PessimisticSearch, pessimisticBinding } from "./pessimistic/index.js";
import type { Candidate } from "./search/index.js";
import type { StackelbergOptions, StackelbergProgress, StackelbergResult } from "./types.js";

/**
 * The Stackelberg solution of a model of up to three levels: the leader's best choice, given that each level
 * below reacts in its own interest and, where it is indifferent, as the levels above prefer. With `pessimistic`, an
 * indifferent follower does what is worst for the leader instead.
 *
 * One leader may instead have any number of followers side by side. Their choices are then an equilibrium, in which none
 * can gain alone, and among those the leader's favourite.
 *
 * The problem is NP-hard. By default the search runs until it has proved its answer; after a `timeLimit`, `nodeLimit`,
 * `gap` or cancellation it returns the best valid point and a proven bound.
 *
 * Two levels may have integer variables. If the follower has any, the leader's variables in its rows must be integer.
 *
 * @throws ModelError for a model or option that is not valid, and for other hierarchies or integer variables.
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
  checkCommonOptions(options, ["gap", "nodeLimit", "pessimistic"]);
  if (options.pessimistic !== undefined) checkType(options.pessimistic, "boolean", "options.pessimistic");
  const prepared = prepareModel(model);
  return { ...solveCompiled(prepared, options), ...warningsOf(prepared) };
}

/** For options that are valid. */
export function solveCompiled(model: CompiledModel, options: StackelbergOptions, parent?: Limits): StackelbergResult {
  checkHierarchy(model);
  if (options.pessimistic) checkPessimistic(model);
  if (model.integer) checkIntegers(model);
  return new StackelbergSolve(model, options, parent).run();
}

/** An incumbent, with its columns in the user's terms. */
interface Found extends Candidate {
  x: Float64Array;
}

/** One call: the search, and what it means in the model's terms. */
class StackelbergSolve {
  private readonly limits: Limits;
  /** The same with the node limit, which the last check does not count toward. */
  private readonly searchLimits: Limits;
  /** The model with separate followers as one. */
  private readonly merged: CompiledModel;
  private readonly search: HierarchySearch | PessimisticSearch;
  /** Each incumbent in turn, in case the last one fails its check. */
  private readonly found: Found[] = [];
  /** The last of them, by name. */
  private best: StackelbergProgress["best"];

  constructor(
    private readonly model: CompiledModel,
    private readonly options: StackelbergOptions,
    parent: Limits | undefined,
  ) {
    const { timeLimit, nodeLimit, gap, onProgress } = options;
    this.limits = new Limits({ timeLimit, onPoll: onProgress && (() => onProgress(this.progress())) }, parent);
    this.searchLimits = this.limits.child({ nodeLimit });
    const onImprovement = (candidate: Candidate): void => {
      const x = this.search.method.pointOf(candidate.point);
      this.found.push({ ...candidate, x });
      this.best = outcomeAt(model, x);
      this.limits.pollSoon();
    };
    this.merged = mergeFollowers(model);
    this.search = options.pessimistic
      ? new PessimisticSearch(this.merged, this.searchLimits, onImprovement)
      : new HierarchySearch(this.merged, this.searchLimits, { onImprovement, gap });
  }

  run(): StackelbergResult {
    const { model, search, found } = this;
    const { gap = 0, pessimistic } = this.options;
    let status = search.run(() => gap > 0 && found.length > 0 && this.standing(this.incumbent).gap <= gap);
    // A limit can cut short only the check of a middle level or an integer follower. The search has solved that problem
    // too, so the point is kept, but it is not called optimal.
    const onStop = (stop: Status): boolean => {
      if (!isStop(status)) status = stop;
      return true;
    };
    const best = found.findLast(
      ({ x }) =>
        unlessHalted(() => confirm(model, x, this.limits), onStop) && (!pessimistic || isWorstCase(this.merged, x)),
    );
    if (best !== found.at(-1)) status = "numerical-failure";
    return best ? this.resultAt(best, status) : this.resultWithoutPoint(status);
  }

  private progress(): StackelbergProgress {
    const { best, incumbent, searchLimits, limits } = this;
    return {
      nodes: searchLimits.nodes,
      incumbent,
      ...this.standing(incumbent),
      seconds: limits.seconds,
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
    const bound = this.search.method.objectiveOf(this.search.bound);
    if (Number.isNaN(objective)) return { bound, gap: Infinity };
    return sign * (objective - bound) > 0 ? { bound, gap: gapBetween(objective, bound) } : { bound: objective, gap: 0 };
  }

  private resultWithoutPoint(status: Status): StackelbergResult {
    const { model, search, searchLimits } = this;
    const explain = this.options.pessimistic ? explainPessimistic : explainInfeasibility;
    const infeasibility = status === "infeasible" && explain(model, searchLimits);
    return {
      kind: "stackelberg",
      status,
      method: model.levels.length === 1 ? "lp" : "stackelberg",
      ...(this.options.pessimistic && { pessimistic: true }),
      feasible: false,
      objective: NaN,
      objectives: [],
      values: {},
      activities: {},
      bound: status === "infeasible" ? NaN : this.standing(NaN).bound,
      gap: Infinity,
      nodes: searchLimits.nodes,
      iterations: searchLimits.iterations,
      ...(search.structure.length > 0 && { structure: search.structure }),
      ...(infeasibility && { infeasibility }),
    };
  }

  private resultAt(best: Found, status: Status): StackelbergResult {
    const { model, search } = this;
    const { method } = search;
    const { x } = best;
    const { objectives, values } = outcomeAt(model, x);
    const result: StackelbergResult = {
      ...this.resultWithoutPoint(status),
      feasible: true,
      objective: objectives[0],
      objectives,
      values,
      activities: byName(model.rowNames, new Evaluation(model, x).activities),
      ...(status === "optimal" ? { bound: objectives[0], gap: 0 } : this.standing(objectives[0])),
      ...(method.scaled && { binding: bindingOf(model, method.scaled, best) }),
    };
    if (status === "unbounded" && best.ray) {
      return { ...result, objective: result.bound, gap: 0, ray: nameRay(model, method.rayOf(best.ray)) };
    }
    if (search instanceof PessimisticSearch)
      return model.integer ? result : { ...result, binding: pessimisticBinding(this.merged, x) };
    if (!search.infimum || !search.complete) return result;
    const approached = outcomeAt(model, method.pointOf(search.infimum.point));
    return { ...result, unattained: { objective: approached.objectives[0], values: approached.values } };
  }
}
