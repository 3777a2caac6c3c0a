// A reaction is the Stackelberg solution of the model with the chosen columns fixed. A level that has chosen then only
// picks among the best replies of those below it, and its rows are given up, from the leader down, if none meets them.

import { ModelError, type Status } from "@echelon-lp/kernel";
import { checkFinite, checkRecord, member, show, unknownVariable } from "../compile/checks.js";
import type { CompiledModel } from "../compiled-model.js";
import { Halt } from "../halt.js";
import type { MultilevelModel } from "../model.js";
import { checkCommonOptions } from "../options.js";
import { outcomeAt, type Point } from "../outcome.js";
import { confirm } from "./confirm.js";
import { type Hierarchy, hierarchyOf, withoutLimits } from "./hierarchy.js";
import { HierarchySearch } from "./hierarchy-search.js";
import { lastLevelIsUnbounded } from "./infeasibility.js";
import { compileHierarchy } from "./input.js";
import { columnsOf, limitsWhere } from "./named.js";
import { scale } from "./scaling.js";
import { Monitor, Unsettled } from "./search/monitor.js";
import { within } from "./tolerances.js";
import type { Reaction, ReactOptions } from "./types.js";

/**
 * What the lower levels do once the upper ones have chosen. `choices` gives every variable of the leader, or of the
 * leader and the middle level. The levels below react as in `solveStackelberg`; among replies that are equally good
 * for them, they take one that meets the choosing levels' rows, and then the one that those levels prefer.
 *
 * @throws ModelError for a model that is not valid or has four or more levels, and for a choice that is missing, is not
 * a finite number, or belongs to the last level.
 * @example
 * const { values } = react(model, { x: 1 }); // values.y is the follower's best reply to x = 1
 */
export function react(model: MultilevelModel, choices: Record<string, number>, options: ReactOptions = {}): Reaction {
  checkCommonOptions(options);
  const compiled = compileHierarchy(model);
  const choosers = countChoosers(compiled, choices);
  const x = compiled.columnNames.map((name) => choices[name]);
  return reactCompiled(compiled, choosers, x, options);
}

/** @param choices By column. Only those of the first `choosers` levels are read. */
export function reactCompiled(
  compiled: CompiledModel,
  choosers: number,
  choices: Point,
  options: ReactOptions,
): Reaction {
  const monitor = new Monitor(options.timeLimit);
  const { onProgress } = options;
  if (onProgress) monitor.report = () => onProgress({ nodes: monitor.nodes, seconds: monitor.seconds });
  const original = hierarchyOf(compiled);
  const { hierarchy, units, objectiveUnit } = scale(original);
  const n = compiled.columnNames.length;
  const chosen = Array.from(choices).filter((_, j) => original.level[j] < choosers);
  /** The hierarchy with the choices fixed, and without the rows of the first `ignored` levels. */
  const fixed = (from: Hierarchy, ignored: number, values: readonly number[]): Hierarchy => {
    const result = withoutLimits(
      from,
      [...from.level.keys()].filter((v) => v >= n && from.level[v] < ignored),
    );
    result.min.set(values);
    result.max.set(values);
    return result;
  };
  const inUnits = chosen.map((value, j) => value / units[j]);
  const none = (status: Status): Reaction => ({
    status,
    objectives: [],
    values: {},
    violated: { rows: [], bounds: [] },
  });

  for (let ignored = 0; ignored <= choosers; ignored++) {
    const hasRows = original.level.some((level, v) => v >= n && level === ignored);
    if (ignored < choosers && !hasRows) continue;
    const scaled = { hierarchy: fixed(hierarchy, ignored, inUnits), units, objectiveUnit };
    const { status, point } = bestReply(scaled.hierarchy, choosers === 2 && ignored > 0, monitor);
    if (status === "infeasible") continue;
    if (!point) return none(status);
    const x = columnsOf(scaled, point);
    if (!confirm(fixed(original, ignored, chosen), scaled, x)) return none("numerical-failure");
    const violated = limitsWhere(compiled, (v) => {
      if (original.level[v] >= choosers || within(point[v], hierarchy.min[v], hierarchy.max[v])) return undefined;
      return point[v] < hierarchy.min[v] ? "min" : "max";
    });
    return { status: "optimal", ...outcomeAt(compiled, x), violated };
  }
  return none(whyNoReply(fixed(hierarchy, choosers, inUnits), choosers, monitor));
}

/**
 * A chooser that gains without end among the best replies has no favourite, but each of them is still a best reply.
 * For the leader that is an unbounded search. For a middle level that has chosen it is an infeasible one, which is
 * tried again without that level's preference if `middleMayYield`.
 */
function bestReply(
  hierarchy: Hierarchy,
  middleMayYield: boolean,
  monitor: Monitor,
): { status: Status; point?: Float64Array } {
  const search = new HierarchySearch(hierarchy, monitor);
  const status = search.run();
  if (search.complete && search.incumbent.solution) return { status, point: search.incumbent.solution.point };
  if (status !== "infeasible" || !middleMayYield) return { status };
  const costs = hierarchy.costs.with(1, new Float64Array(hierarchy.matrix.columnCount));
  return bestReply({ ...hierarchy, costs }, false, monitor);
}

/** `unbounded` if the first reacting level has some reply, and so must lack a best one; otherwise `infeasible`. */
function whyNoReply(hierarchy: Hierarchy, choosers: number, monitor: Monitor): Status {
  const zero = hierarchy.costs[0].map(() => 0);
  const last = hierarchy.costs.length - 1;
  try {
    const bottomReacts = choosers < last && !lastLevelIsUnbounded(hierarchy, monitor);
    const costs = hierarchy.costs.map((cost, level) => (level === last && bottomReacts ? cost : zero));
    const status = new HierarchySearch({ ...hierarchy, costs }, monitor).run();
    return status === "optimal" ? "unbounded" : status;
  } catch (error) {
    if (error instanceof Halt) return error.status;
    if (error instanceof Unsettled) return "numerical-failure";
    throw error;
  }
}

/** How many levels, from the leader down, `choices` speaks for. */
function countChoosers({ levels, columnNames, columnLevel }: CompiledModel, choices: Record<string, number>): number {
  checkRecord(choices, "choices", "values by variable");
  if (levels.length === 1) throw new ModelError("levels", "a model with one level has no lower level to react");
  const levelOf = new Map(columnNames.map((name, j) => [name, columnLevel[j]]));
  let choosers = 1;
  for (const [name, value] of Object.entries(choices)) {
    const path = member("choices", name);
    const level = levelOf.get(name);
    if (level === undefined) throw unknownVariable(columnNames, name, path);
    if (level === levels.length - 1) {
      throw new ModelError(path, `${show(name)} belongs to the last level, ${show(levels[level].name)}, which reacts`);
    }
    checkFinite(value, path);
    choosers = Math.max(choosers, level + 1);
  }
  for (const [name, level] of levelOf) {
    if (level >= choosers || Object.hasOwn(choices, name)) continue;
    throw new ModelError(member("choices", name), `level ${show(levels[level].name)} must also choose ${show(name)}`);
  }
  return choosers;
}
