/**
 * Whether the lower levels would stay at a feasible point. A level stays if, given the choices above it and the
 * reaction below it, no other choice of its own serves it better. So two values are compared:
 *
 *     best     the Stackelberg solution of the levels from this one down, with the choices above it fixed;
 *     staying  what it gets if it keeps its choice: its value at the point if all below stay, or else at their reaction.
 *
 * For the last level `best` is one LP. The search takes three levels, so only the last three can be tested.
 */
import type { CompiledModel } from "../compiled-model.js";
import { outcomeAt, type Point, valueAt } from "../outcome.js";
import { MAX_LEVELS } from "../stackelberg/input.js";
import { reactCompiled } from "../stackelberg/react.js";
import { solveCompiled } from "../stackelberg/solve-stackelberg.js";
import type { Reaction } from "../stackelberg/types.js";
import { admitting, fixedAbove, preference, toPoint } from "./points.js";
import type { Acceptance } from "./types.js";
import type { Limits, Watch } from "./watch.js";
import { figure } from "./wording.js";

/** For each level below the first. */
export function acceptances(given: CompiledModel, x: Point, watch: Watch, tolerance: number): Acceptance[] {
  const model = admitting(given, x);
  const verdicts: Acceptance[] = [];
  for (let level = model.levels.length - 1; level > 0; level--) {
    const { name } = model.levels[level];
    const below = verdicts.map(({ accepts }) => accepts);
    if (below.length >= MAX_LEVELS) verdicts.unshift(unsettled(name, "only the last three levels can be tested"));
    else if (below.includes(null)) verdicts.unshift(unsettled(name, "the reaction below it is not known"));
    else verdicts.unshift(judge(model, level, x, !below.includes(false), watch, tolerance));
  }
  return verdicts;
}

function judge(
  model: CompiledModel,
  level: number,
  x: Point,
  allBelowStay: boolean,
  watch: Watch,
  tolerance: number,
): Acceptance {
  const { name } = model.levels[level];
  const own = problemOf(model, level, x);
  const seconds = own.levels.length > 1 ? watch.searchSeconds : Infinity;
  const leaves = (reason: string): Acceptance => ({
    level: name,
    accepts: false,
    message: `${name} would not stay: ${reason}.`,
  });
  const unfinished = unsettled(name, "the search for its reaction did not finish");

  const best = watch.run("reaction", (limits) => bestChoice(model, level, x, limits), seconds);
  if (!best) return unfinished;
  if (best.status === "unbounded") return leaves("it has no best reaction, since a value improves without end");
  if (best.status === "infeasible") {
    // If all below stay, the point itself is such a choice, and only its rounding hides that.
    if (allBelowStay) return unsettled(name, "the point meets its rows only within the tolerance");
    return leaves("no choice of its own gets a reaction that meets its rows");
  }
  let staying: number | undefined = valueAt(model.levels[level], x);
  if (!allBelowStay) {
    const kept = watch.run("reaction", (limits) => reactCompiled(own, 1, x, limits), seconds);
    if (!kept) return unfinished;
    staying = kept.status === "optimal" && kept.violated.rows.length === 0 ? kept.objectives[0] : undefined;
  }
  const reaction = outcomeAt(model, toPoint(model, best.values));
  if (staying === undefined) {
    return { ...leaves("its choice leaves the level below no reaction that meets its rows"), reaction };
  }
  const value = reaction.objectives[level];
  if (preference(model.levels[level], value, staying, tolerance) > 0) {
    return { ...leaves(`it can get ${figure(value)} instead of ${figure(staying)}`), reaction };
  }
  return { level: name, accepts: true, message: `${name} would stay: no other choice of its own serves it better.` };
}

function unsettled(level: string, reason: string): Acceptance {
  return { level, accepts: null, message: `Whether ${level} would stay is not known: ${reason}.` };
}

/** For the last two levels this is a reaction, so that among their best choices they take what those above prefer. */
function bestChoice(
  model: CompiledModel,
  level: number,
  x: Point,
  limits: Limits,
): Pick<Reaction, "status" | "values"> {
  const merged = Math.max(0, model.levels.length - MAX_LEVELS);
  if (level === merged) return solveCompiled(problemOf(model, level, x), limits);
  const levels = [model.levels[0], ...model.levels.slice(merged + 1)];
  return reactCompiled({ ...mergedDownTo(model, merged), levels }, level - merged, x, limits);
}

/** The problem that `level` faces: it leads, with the choices above it as they are at `x`. */
function problemOf(model: CompiledModel, level: number, x: Point): CompiledModel {
  return mergedDownTo(fixedAbove(model, level, x), level);
}

/** The model in which `level` is the first, and owns the columns and rows of those above it too. */
function mergedDownTo(model: CompiledModel, level: number): CompiledModel {
  const place = (owner: number): number => Math.max(0, owner - level);
  return {
    ...model,
    levels: model.levels.slice(level),
    columnLevel: model.columnLevel.map(place),
    rowLevel: model.rowLevel.map(place),
  };
}
