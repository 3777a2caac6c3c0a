/** What a reader should know about one answer. */
import type { CompiledModel, Outcome } from "@echelon-lp/model";
import {
  figure,
  figuresBeside,
  list,
  type PreparedModel,
  preference,
  stopPhrase,
  toPoint,
  wholePercentage,
} from "@echelon-lp/model/internal";
import { type CompromiseResult, isSolved, takenInOrder } from "../compromise/index.js";
import type { StackelbergResult } from "../stackelberg/index.js";
import type { Analysis } from "./analysis.js";
import { findDomination } from "./dominance.js";
import type { Finding, LevelStanding } from "./types.js";

/** Ties are worth a remark once they take this many iterations, which is seconds, and this share of them all. */
const LONG_SOLVE = 100_000;
const COSTLY_SHARE = 0.6;

/** For a compromise, or an LP solved as one. */
export function compromiseFindings(model: CompiledModel, result: CompromiseResult, levels: LevelStanding[]): Finding[] {
  const { status, beta } = result;
  if (!isSolved(status)) {
    const short = levels.length > 1 ? "it is not the compromise" : "it may not be optimal";
    const gap = levels.length === 1 && beta < Infinity ? ` The optimum is at most ${figure(beta)} better.` : "";
    const message = `The solve ${stopPhrase(status, result.integer)}. The point meets every row and bound, but ${short}.${gap}`;
    return [{ kind: "not-proved-optimal", message }];
  }
  const findings = levels.length > 1 ? [...whoseIdeal(model, result, levels), ...nothingNarrowed(model, result)] : [];
  if (status === "epsilon-optimal") {
    const early = [...result.ideals, ...result.steps].filter((solution) => solution.status === "epsilon-optimal");
    const gaps = early.map(({ name, beta: gap }) => `${figure(gap)}${levels.length > 1 ? ` for ${name}` : ""}`);
    findings.unshift({
      kind: "not-proved-optimal",
      message: `The solve stopped at ${result.integer ? "the gap that was asked for" : "its epsilon"}. The optimum is better by at most ${list(gaps)}.`,
    });
  }
  return findings;
}

/** Whose ideal the compromise is. */
function whoseIdeal(model: CompiledModel, result: CompromiseResult, levels: LevelStanding[]): Finding[] {
  const atIdeal = levelsAtIdeal(model, levels);
  if (!atIdeal.includes(false)) return [noConflict()];
  const last = levels.length - 1;
  const { name } = levels[last];
  if (result.rule === "hold" && Object.keys(result.concessions).length === 0) return [noConcessions(model)];
  if (!atIdeal[last]) return [];
  const { objectives } = result.ideals[last];
  const isIdealPoint = levels.every((_, p) => preference(model, p, levels[p].value, objectives[p]) === 0);
  const fact = isIdealPoint
    ? `The compromise is the ideal of the last level, ${name}: the narrowed ranges still allow it.`
    : `The compromise is one of the ideal points of the last level, ${name}: the narrowed ranges still allow it.`;
  if (result.rule === "hold") {
    const message = `${fact} Smaller concessions would keep more for the upper levels.`;
    return [{ kind: "last-level-ideal", message, level: name }];
  }
  const message = `${fact} The rule hold would give the upper levels a say.`;
  return [{ kind: "last-level-ideal", message, level: name, suggestedRule: "hold" }];
}

/** The levels whose every range the rule `paper` left alone for want of a coefficient. */
function nothingNarrowed(model: CompiledModel, { steps }: CompromiseResult): Finding[] {
  const idle = [...steps.keys()].filter((p) => {
    const { reductions } = steps[p];
    return reductions.length > 0 && reductions.every((reduction) => reduction.case === "indifferent");
  });
  if (idle.length === 0) return [];
  const columns = new Map(model.columnNames.map((name, j) => [name, j]));
  const countsBelow = (p: number): boolean =>
    steps[p].reductions.some(({ variable }) => model.levels[p + 1].cost[columns.get(variable) ?? NaN] !== 0);
  const levels = idle.map((p) => model.levels[p].name);
  const [their, next] =
    idle.length === 1 ? ["its", `the objective of ${steps[idle[0]].name}`] : ["their", "the next level's objective"];
  const where = idle.some(countsBelow) ? `${next}, or from their owner's` : next;
  const message = `The rule paper narrows nothing for ${list(levels)}: ${their} variables are absent from ${where}.`;
  return [{ kind: "nothing-narrowed", message, levels }];
}

export function tieFindings({ ties, ideals, steps }: CompromiseResult): Finding[] {
  if (ties === "ignore") return steps.length > 0 ? [tiesIgnored()] : [];
  const levels = ideals.filter(({ tied }, p) => tied || steps[p - 1]?.tied).map(({ name }) => name);
  if (levels.length === 0) return [];
  const rule = "the smallest value of each variable in name order";
  const message =
    ideals.length === 1
      ? `There are several optima. The tie was resolved by taking ${rule}.`
      : `Ties were resolved: ${list(levels)} ${levels.length === 1 ? "has" : "have"} several optima. ` +
        `The one taken is the best for each level from the top, then that with ${rule}.`;
  return [{ kind: "ties-resolved", message, levels }];
}

export function tiesIgnored(): Finding {
  const message =
    "Ties were ignored: if a level has several optima, another order of the rows or variables may give another compromise.";
  return { kind: "ties-ignored", message };
}

/** Where ignoring ties would have let the solve go on, or saved most of a long one. */
export function tieCostFindings({ resolvingTies, iterations, tieIterations = 0 }: CompromiseResult): Finding[] {
  if (!resolvingTies && !(tieIterations > LONG_SOLVE && tieIterations > COSTLY_SHARE * iterations)) return [];
  if (resolvingTies) return [tiesCostly()];
  return [tiesCostly(`Resolving ties took ${wholePercentage(tieIterations / iterations)} of the iterations.`)];
}

export function tiesCostly(fact = "The solve ended while it was resolving ties."): Finding {
  const message = `${fact} Ignoring them is quicker, but the answer may then depend on the order of the rows and variables.`;
  return { kind: "ties-costly", message };
}

export function inOrderFindings(model: CompiledModel): Finding[] {
  return takenInOrder(model).map(({ message }) => ({ kind: "in-order", message }));
}

export function noPrices(): Finding {
  return { kind: "no-prices", message: "With integer variables there are no shadow prices or reduced costs." };
}

export function stackelbergFindings(
  model: CompiledModel,
  result: StackelbergResult,
  levels: LevelStanding[],
): Finding[] {
  const { status, bound, gap, unattained } = result;
  const leader = levels[0].name;
  if (unattained) {
    const message = `${leader} can come as near to ${figure(unattained.objective)} as it likes, but no valid point attains it. This point is close to that limit.`;
    return [{ kind: "unattained", message }];
  }
  if (status === "optimal")
    return levels.length > 1 && !levelsAtIdeal(model, levels).includes(false) ? [noConflict()] : [];
  const stop = status === "epsilon-optimal" ? "stopped at the gap that was asked for" : stopPhrase(status, true);
  const room = Number.isFinite(bound)
    ? `${leader} can do no better than ${figure(bound)}, a gap of ${figure(Number((100 * gap).toPrecision(3)))}%`
    : `no bound on the value of ${leader} is known`;
  return [{ kind: "not-proved-optimal", message: `The search ${stop}. The point is valid, and ${room}.` }];
}

function levelsAtIdeal(model: CompiledModel, levels: readonly LevelStanding[]): boolean[] {
  return levels.map(({ value, ideal }, p) => preference(model, p, ideal, value) <= 0);
}

export function noConflict(): Finding {
  return { kind: "no-conflict", message: "The levels do not conflict: each gets its ideal." };
}

export function noConcessions({ levels }: CompiledModel): Finding {
  const fact = `Nothing is conceded, so the rule hold keeps the variables of ${levels[0].name} at its ideal.`;
  return { kind: "no-concessions", message: `${fact} Concessions would give the levels below room to move.` };
}

/** `a (3 instead of 2) and b (5 instead of 6)`. */
export function gains(model: CompiledModel, gainers: readonly number[], after: number[], before: number[]): string {
  const gain = (p: number): string => {
    const format = figuresBeside([after[p], before[p]]);
    return `${model.levels[p].name} (${format(after[p])} instead of ${format(before[p])})`;
  };
  return list(gainers.map(gain));
}

/** @param isStackelberg Whether the answer is a Stackelberg solution, which a better point does not replace. */
export function dominationFindings(
  model: PreparedModel,
  answer: Outcome,
  isStackelberg: boolean,
  analysis: Analysis,
): Finding[] {
  const domination = findDomination(model, toPoint(model, answer.values), analysis);
  if (!domination) return [];
  const { point, gainers } = domination;
  const better = `Another point is better for ${gains(model, gainers, point.objectives, answer.objectives)} and worse for none.`;
  const message = isStackelberg ? `${better} The levels would have to agree on it.` : better;
  return [{ kind: "dominated", message, levels: gainers.map((p) => model.levels[p].name), point }];
}

export function belowWorstFindings(model: CompiledModel, standings: readonly LevelStanding[]): Finding[] {
  const below = standings.filter(
    ({ value, worst }, p) => Number.isFinite(worst) && preference(model, p, value, worst) < 0,
  );
  const levels = below.map(({ name }) => name);
  if (levels.length === 0) return [];
  const message = `The answer is worse for ${list(levels)} than any level's ideal point would be.`;
  return [{ kind: "below-worst", message, levels }];
}
