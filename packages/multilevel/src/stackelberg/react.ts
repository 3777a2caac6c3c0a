// A reaction is the Stackelberg solution of the model with the chosen columns fixed. A level that has chosen then only
// picks among the best replies of those below it, and its rows are given up, from the leader down, if none meets them.

import { ModelError, type Status } from "@echelon-lp/kernel";
import { brokenLimit, Evaluation, Limits, show, unlessHalted } from "@echelon-lp/kernel/internal";
import type { CompiledModel, MultilevelModel } from "@echelon-lp/model";
import {
  checkCommonOptions,
  checkFinite,
  checkRecord,
  checkType,
  depthOf,
  hasSideBySide,
  ledBy,
  member,
  outcomeAt,
  type Point,
  subproblem,
  toPoint,
  unknownVariable,
  warningsOf,
  withIntegersFrom,
  withoutObjectives,
} from "@echelon-lp/model/internal";
import { CONFIRMATION } from "../tolerances.js";
import { confirm } from "./confirm.js";
import { mergeFollowers } from "./followers.js";
import { HierarchySearch, hasValidPoint } from "./hierarchy-search.js";
import { lastLevelIsUnbounded } from "./infeasibility.js";
import { prepareHierarchy } from "./input.js";
import { checkIntegers } from "./integer/index.js";
import { lastLevelReply } from "./last-level.js";
import { limitsWhere } from "./named.js";
import { adversariesOf, checkPessimistic, worstPoint, worstReplies } from "./pessimistic/index.js";
import type { Reply } from "./search/index.js";
import type { Reaction, ReactOptions } from "./types.js";

/**
 * What the lower levels do once the upper ones have chosen. `choices` gives every variable of the leader, or of the
 * leader and the middle level. The levels below react as in `solveStackelberg`; among replies that are equally good
 * for them, they take one that meets the choosing levels' rows, and then the one that those levels prefer.
 *
 * The last level's reply takes no search: one LP finds its best value, and one more for each level above picks among its
 * best replies. With integer variables these are MILPs, and a choice may be continuous.
 *
 * @throws ModelError for a model that is not valid or that `solveStackelberg` does not take, and for a choice that is missing, is not
 * a finite number, is not whole where it must be, or belongs to the last level. With integer variables below the
 * choices, only the last level may react.
 * @example
 * const { values } = react(model, { x: 1 }); // values.y is the follower's best reply to x = 1
 */
export function react(model: MultilevelModel, choices: Record<string, number>, options: ReactOptions = {}): Reaction {
  checkCommonOptions(options, ["pessimistic"]);
  const { timeLimit, onProgress, pessimistic = false } = options;
  checkType(pessimistic, "boolean", "options.pessimistic");
  const prepared = prepareHierarchy(model);
  if (pessimistic) checkPessimistic(prepared);
  const choosers = countChoosers(prepared, choices);
  const onPoll = onProgress && (() => onProgress({ nodes: limits.nodes, seconds: limits.seconds }));
  const limits: Limits = new Limits({ timeLimit, onPoll });
  const reaction = reactCompiled(prepared, choosers, toPoint(prepared, choices), limits, pessimistic);
  return { ...reaction, ...(pessimistic && { pessimistic }), ...warningsOf(prepared) };
}

/**
 * @param depth The levels from this depth on react. With more than one of them, only the leader may be above.
 * @param choices By column. Only those of the levels above are read.
 */
export function reactCompiled(
  given: CompiledModel,
  depth: number,
  choices: Point,
  limits: Limits,
  pessimistic = false,
): Reaction {
  const model = withIntegersFrom(given, depth);
  const merged = mergeFollowers(model);
  const needsSearch = depth < merged.levels.length - 1;
  if (needsSearch && model.integer) checkIntegers(model);
  const none = (status: Status): Reaction => ({
    status,
    objectives: [],
    values: {},
    violated: { rows: [], bounds: [] },
  });
  return unlessHalted(() => {
    limits.check();
    const { status, x: favourite } = (needsSearch ? lowerLevelsReply : lastLevelReply)(merged, choices, limits);
    if (!favourite) return none(status);
    const replies = pessimistic ? worstReplies(merged, adversariesOf(merged), favourite, limits) : [];
    const x = worstPoint(replies, favourite);
    if (!x) return none("unbounded");
    // The levels that have chosen take no part in the check, but for the last of them, which stands for all.
    if (!confirm(ledBy(subproblem(model, depth, x), depth - 1), x, limits)) return none("numerical-failure");
    const point = new Evaluation(model, x);
    const atRisk = new Map(
      replies.flatMap(({ adversary: { limit }, harms }) =>
        harms && limit ? [[x.length + limit.row, limit.side] as const] : [],
      ),
    );
    const violated = limitsWhere(model, (v) =>
      depthOf(model, v) < depth ? (brokenLimit(point, v, CONFIRMATION) ?? atRisk.get(v)) : undefined,
    );
    return { status: "optimal", ...outcomeAt(model, x), violated };
  }, none);
}

/** The reply of the middle and bottom levels, or of followers that share rows: one that meets the leader's rows, or else any. */
function lowerLevelsReply(model: CompiledModel, choices: Point, limits: Limits): Reply {
  for (const rowsFrom of model.rowLevel.includes(0) ? [0, 1] : [1]) {
    const search = new HierarchySearch(subproblem(model, 1, choices, { rowsFrom }), limits);
    const status = search.run();
    // A leader that gains without end among the best replies has no favourite, but each is still a best reply.
    const reply = search.complete ? search.incumbent.solution : undefined;
    if (status !== "infeasible") return { status, ...(reply && { x: search.method.pointOf(reply.point) }) };
  }
  if (hasSideBySide(model)) {
    const faced = subproblem(model, 1, choices);
    const isEndless =
      lastLevelIsUnbounded(faced, limits) && hasValidPoint(ledBy(faced, model.levels.length - 1), limits);
    return { status: isEndless ? "unbounded" : "infeasible" };
  }
  // If the middle level has some reply but no best one, it or the bottom level improves without end.
  const lower = ledBy(subproblem(model, 1, choices), 1);
  const indifferent = lastLevelIsUnbounded(lower, limits) ? [1] : [];
  return { status: hasValidPoint(withoutObjectives(lower, indifferent), limits) ? "unbounded" : "infeasible" };
}

/** How many levels, from the leader down, `choices` speaks for. */
function countChoosers(
  { levels, columnNames, columnLevel, integer }: CompiledModel,
  choices: Record<string, number>,
): number {
  checkRecord(choices, "choices", "values by variable");
  if (levels.length === 1) throw new ModelError("levels", "a model with one level has no lower level to react");
  const levelOf = new Map(columnNames.map((name, j) => [name, columnLevel[j]]));
  const isInteger = new Set(columnNames.filter((_, j) => integer?.[j]));
  let choosers = 1;
  for (const [name, value] of Object.entries(choices)) {
    const path = member("choices", name);
    const level = levelOf.get(name);
    if (level === undefined) throw unknownVariable(columnNames, name, path);
    if (levels[level].depth === levels[levels.length - 1].depth) {
      const owner = level === levels.length - 1 ? "the last level," : "a follower,";
      throw new ModelError(path, `${show(name)} belongs to ${owner} ${show(levels[level].name)}, which reacts`);
    }
    checkFinite(value, path);
    if (isInteger.has(name) && !Number.isInteger(value)) {
      throw new ModelError(path, `${show(name)} is an integer variable, but its choice is ${value}`);
    }
    choosers = Math.max(choosers, level + 1);
  }
  for (const [name, level] of levelOf) {
    if (level >= choosers || Object.hasOwn(choices, name)) continue;
    throw new ModelError(member("choices", name), `level ${show(levels[level].name)} must also choose ${show(name)}`);
  }
  return choosers;
}
