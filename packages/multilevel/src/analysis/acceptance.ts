/**
 * Whether the lower levels would stay at a feasible point. A level stays if, given the choices above it and the
 * reaction below it, no other choice of its own serves it better. For the last level that is one LP, and for the level
 * above it a two-level problem. Higher levels would need a search over three levels for each, which is not made.
 */
import { type Constraint, record, type Terms, transpose } from "@echelon-lp/kernel";
import type { CompiledModel } from "../compiled-model.js";
import type { Level, MultilevelModel } from "../model.js";
import { type Outcome, outcomeAt, type Point, valueAt } from "../outcome.js";
import { react } from "../stackelberg/react.js";
import type { Reaction } from "../stackelberg/types.js";
import { admitting, preference, toPoint } from "./points.js";
import type { Acceptance } from "./types.js";
import type { Watch } from "./watch.js";
import { figure } from "./wording.js";

/** For each level below the first. */
export function acceptances(model: CompiledModel, x: Point, watch: Watch, tolerance: number): Acceptance[] {
  const { levels } = model;
  const last = levels.length - 1;
  if (last === 0) return [];
  const lower = lastThreeLevels(admitting(model, x));
  const reactionOf = (level: number): Reaction | undefined => {
    const names = model.columnNames.filter((_, j) => model.columnLevel[j] < level);
    const choices = record(names, (j) => x[j]);
    const seconds = level < last ? watch.searchSeconds : Infinity;
    return watch.run("reaction", (limits) => react(lower, choices, limits), seconds);
  };
  const judge = (level: number, best: Reaction | undefined, staying: number | undefined): Acceptance => {
    const { name } = levels[level];
    if (best?.status === "unbounded") {
      return {
        level: name,
        accepts: false,
        message: `${name} would not stay: it has no best reaction, since a value improves without end.`,
      };
    }
    if (best?.status !== "optimal") return unsettled(name, "the search for its reaction did not finish");
    const reaction = outcomeAt(model, toPoint(model, best.values));
    if (staying !== undefined && preference(levels[level], reaction.objectives[level], staying, tolerance) <= 0) {
      return {
        level: name,
        accepts: true,
        message: `${name} would stay: no other choice of its own serves it better.`,
      };
    }
    return { level: name, accepts: false, reaction, message: departure(name, level, reaction, staying) };
  };

  const bottomReaction = reactionOf(last);
  const bottom = judge(last, bottomReaction, valueAt(levels[last], x));
  if (last === 1) return [bottom];
  const middle = last - 1;
  const above = levels.slice(1, middle).map(({ name }) => unsettled(name, "only the last two levels can be tested"));
  if (bottom.accepts === null)
    return [...above, unsettled(levels[middle].name, "the reaction below it is not known"), bottom];
  const kept = bottom.accepts ? valueAt(levels[middle], x) : valueIfKept(model, middle, bottom, bottomReaction);
  return [...above, judge(middle, reactionOf(middle), kept), bottom];
}

function unsettled(level: string, reason: string): Acceptance {
  return { level, accepts: null, message: `Whether ${level} would stay is not known: ${reason}.` };
}

function departure(name: string, level: number, reaction: Outcome, staying: number | undefined): string {
  if (staying === undefined)
    return `${name} would not stay: its choice leaves the level below no reaction that meets its rows.`;
  return `${name} would not stay: it can get ${figure(reaction.objectives[level])} instead of ${figure(staying)}.`;
}

/** What a level gets if it keeps its choice and the last level moves; nothing if that move breaks one of its rows. */
function valueIfKept(model: CompiledModel, level: number, bottom: Acceptance, move?: Reaction): number | undefined {
  const broken = move?.violated.rows.some(({ name }) => model.rowLevel[model.rowNames.indexOf(name)] === level);
  return broken ? undefined : bottom.reaction?.objectives[level];
}

/** The model, with all levels above the last two merged into the leader. That changes no reaction of those two. */
function lastThreeLevels(model: CompiledModel): MultilevelModel {
  const { columnNames, rowNames } = model;
  const merged = Math.max(0, model.levels.length - 3);
  const place = (level: number): number => Math.max(0, level - merged);
  const byRow = transpose(model.matrix);
  const rows = rowNames.map((name, i): Constraint => {
    const start = byRow.starts[i];
    const names = Array.from(byRow.indices.subarray(start, byRow.starts[i + 1]), (j) => columnNames[j]);
    const terms: Terms = record(names, (k) => byRow.values[start + k]);
    return { name, terms, min: model.rowMin[i], max: model.rowMax[i] };
  });
  const levels = [model.levels[0], ...model.levels.slice(merged + 1)].map(
    ({ name, sense, cost, constant }, p): Level => ({
      name,
      sense,
      constant,
      objective: record(columnNames, (j) => cost[j]),
      controls: columnNames.filter((_, j) => place(model.columnLevel[j]) === p),
      constraints: rows.filter((_, i) => place(model.rowLevel[i]) === p),
    }),
  );
  return { levels, variables: record(columnNames, (j) => ({ min: model.columnMin[j], max: model.columnMax[j] })) };
}
