/**
 * Whether the lower levels would stay at a feasible point. A level stays if, given the choices above it and the
 * reaction below it, no other choice of its own serves it better. So two values are compared:
 *
 *     best     the Stackelberg solution of the levels from this one down, with the choices above it fixed;
 *     staying  what it gets if it keeps its choice: its value at the point if all below stay, or else at their reaction.
 *
 * For the last level `best` is one LP or MILP. The search takes three levels, so only the last three can be tested.
 */

import { type Limits, pick } from "@echelon-lp/kernel/internal";
import type { CompiledModel } from "@echelon-lp/model";
import {
  figure,
  hasSideBySide,
  lastDepth,
  ledBy,
  outcomeAt,
  ownProblems,
  type Point,
  preference,
  subproblem,
  toPoint,
  valueAt,
} from "@echelon-lp/model/internal";
import { MAX_LEVELS, type Reaction, reactCompiled, solveCompiled } from "../stackelberg/index.js";
import type { Analysis } from "./analysis.js";
import { unlessRefused } from "./refusal.js";
import type { Acceptance } from "./types.js";

/** Each reaction holds a whole point, so of followers side by side only this many get one. */
const MOST_REACTIONS = 10;

/** For each level below the first. */
export function acceptances(given: CompiledModel, x: Point, analysis: Analysis, tolerance: number): Acceptance[] {
  const model = subproblem(given, 0, x, { holdingPoint: true });
  if (hasSideBySide(model)) return acceptancesSideBySide(model, Float64Array.from(x), analysis, tolerance);
  const verdicts: Acceptance[] = [];
  for (let level = model.levels.length - 1; level > 0; level--) {
    const { name } = model.levels[level];
    const below = verdicts.map(({ accepts }) => accepts);
    if (below.length >= MAX_LEVELS) verdicts.unshift(undecided(name, "only the last three levels can be tested"));
    else if (below.includes(null)) verdicts.unshift(undecided(name, "the reaction below it is not known"));
    else {
      const verdict = (): Acceptance => acceptanceOf(model, level, x, !below.includes(false), analysis, tolerance);
      verdicts.unshift(unlessRefused(verdict, (reason) => undecided(name, reason)));
    }
  }
  return verdicts;
}

/** Each level that decides last is tested on its own problem, in which the others stay as they are. */
function acceptancesSideBySide(
  model: CompiledModel,
  x: Float64Array,
  analysis: Analysis,
  tolerance: number,
): Acceptance[] {
  const verdicts = model.levels
    .slice(1)
    .map(({ name }) => undecided(name, "with levels side by side, only those that decide last can be tested"));
  let reactions = 0;
  for (const own of ownProblems(model)) {
    const { reaction, ...verdict } = acceptanceOf(own.model, 1, pick(x, own.columns), true, analysis, tolerance);
    verdicts[own.level - 1] = verdict;
    if (!reaction || ++reactions > MOST_REACTIONS) continue;
    const moved = x.slice();
    for (const j of own.columns) moved[j] = reaction.values[model.columnNames[j]];
    verdicts[own.level - 1].reaction = outcomeAt(model, moved);
  }
  return verdicts;
}

function acceptanceOf(
  model: CompiledModel,
  level: number,
  x: Point,
  allBelowStay: boolean,
  analysis: Analysis,
  tolerance: number,
): Acceptance {
  const { name } = model.levels[level];
  const own = ledBy(subproblem(model, model.levels[level].depth, x), level);
  const seconds = own.levels.length > 1 || model.integer ? analysis.searchSeconds : Infinity;
  const leaves = (reason: string): Acceptance => ({
    level: name,
    accepts: false,
    message: `${name} would not stay: ${reason}.`,
  });
  const unfinished = undecided(name, "the search for its reaction did not finish");

  const best = analysis.run("reaction", (limits) => bestChoice(model, level, x, limits), seconds);
  if (!best) return unfinished;
  if (best.status === "unbounded") return leaves("it has no best reaction, since a value improves without end");
  if (best.status === "infeasible") {
    // If all below stay, the point itself is such a choice, and only its rounding hides that.
    if (allBelowStay) return undecided(name, "the point meets its rows only within the tolerance");
    return leaves("no choice of its own gets a reaction that meets its rows");
  }
  let staying: number | undefined = valueAt(model.levels[level], x);
  if (!allBelowStay) {
    const kept = analysis.run("reaction", (limits) => reactCompiled(own, 1, x, limits), seconds);
    if (!kept) return unfinished;
    staying = kept.status === "optimal" && kept.violated.rows.length === 0 ? kept.objectives[0] : undefined;
  }
  const reaction = outcomeAt(model, toPoint(model, best.values));
  if (staying === undefined) {
    return { ...leaves("its choice leaves the level below no reaction that meets its rows"), reaction };
  }
  const value = reaction.objectives[level];
  if (preference(model, level, value, staying, tolerance) > 0) {
    return { ...leaves(`it can get ${figure(value)} instead of ${figure(staying)}`), reaction };
  }
  return { level: name, accepts: true, message: `${name} would stay: no other choice of its own serves it better.` };
}

function undecided(level: string, reason: string): Acceptance {
  return { level, accepts: null, message: `Whether ${level} would stay is not known: ${reason}.` };
}

/** For the last two levels this is a reaction, so that among their best choices they take what those above prefer. */
function bestChoice(
  model: CompiledModel,
  level: number,
  x: Point,
  limits: Limits,
): Pick<Reaction, "status" | "values"> {
  const { depth } = model.levels[level];
  if (depth + 1 < lastDepth(model)) return solveCompiled(ledBy(subproblem(model, depth, x), level), {}, limits);
  // The leader stands for all the levels above the last two.
  const top = Math.max(0, model.levels.length - MAX_LEVELS);
  const merged = ledBy(model, top);
  return reactCompiled({ ...merged, levels: merged.levels.with(0, model.levels[0]) }, depth - top, x, limits);
}
