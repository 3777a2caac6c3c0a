// One level's narrowing. Each of its variables has a range [l, u], an anchor t and a concession alpha, from which the
// rule gives a new range within the old; the cases are set out in `@echelon-lp/range-reduction`. This file supplies
// what that package leaves to its caller: the coefficients in maximising form, and when t counts as being at an end.
// The new range of an integer variable is cut to the whole numbers in it, among which is t or an end of the old one.

import { type Bounds, sameWithin } from "@echelon-lp/kernel/internal";
import type { CompiledLevel, CompiledModel } from "@echelon-lp/model";
import { direction } from "@echelon-lp/model/internal";
import { holdRange, type ReductionCase, reduceRange, reductionCase } from "@echelon-lp/range-reduction";
import { WHOLE_RANGE } from "../tolerances.js";
import type { ConcessionTable } from "./concessions.js";
import { wholeRange } from "./integer/index.js";
import type { Reduction, Rule } from "./types.js";

/** What one level does to the ranges. */
export interface Narrowing {
  box: Bounds;
  reductions: Reduction[];
  /** The column of each reduction. */
  columns: number[];
}

export interface NarrowingSettings {
  model: CompiledModel;
  rule: Rule;
  concessions: ConcessionTable;
  /** The model's scaling. */
  units: Float64Array;
}

/**
 * Reduces the ranges of the variables of level `p`, from 0, for the level below it.
 * @throws ModelError for a concession that does not fit its range.
 */
export function narrow(settings: NarrowingSettings, p: number, before: Bounds, anchors: Float64Array): Narrowing {
  const { model, rule, concessions, units } = settings;
  const box = { min: before.min.slice(), max: before.max.slice() };
  const reductions: Reduction[] = [];
  const columns: number[] = [];
  for (let j = 0; j < anchors.length; j++) {
    if (model.columnLevel[j] !== p || box.min[j] === box.max[j]) continue;
    const range = { min: box.min[j], max: box.max[j] };
    const anchor = Math.min(Math.max(anchors[j], range.min), range.max);
    const isInteger = model.integer?.[j] === 1;
    const tolerance = isInteger ? 0 : sameWithin(anchor / units[j]) * units[j];
    const coefficient = gain(model.levels[p], j);
    const variable = {
      range,
      anchor,
      tolerance,
      coefficient,
      nextCoefficient: gain(model.levels[p + 1], j),
      concession: 0,
    };
    const paperCase = reductionCase(variable);
    if (paperCase === "fixed") continue;
    const applied = rule === "hold" ? "hold" : paperCase;
    // A percentage of an infinite range, if given by name, is an error even where its case ignores it.
    const amount = usesConcession(applied) || concessions.named.has(j) ? concessions.amount(j, range) : 0;
    if (usesConcession(applied)) variable.concession = amount;
    if (rule === "paper" && variable.concession >= (range.max - range.min) * WHOLE_RANGE)
      throw concessions.tooLarge(j, range);
    const { map } = rule === "hold" ? holdRange(variable) : reduceRange(variable);
    const to = isInteger ? wholeRange(map.to) : map.to;
    box.min[j] = to.min;
    box.max[j] = to.max;
    columns.push(j);
    reductions.push({
      variable: model.columnNames[j],
      case: applied,
      anchor,
      concession: variable.concession,
      given: concessions.given(j),
      from: range,
      to,
    });
  }
  return { box, reductions, columns };
}

export function usesConcession(applied: ReductionCase): boolean {
  return applied === "L-alpha" || applied === "U-alpha" || applied === "hold";
}

/** The coefficient in the maximising form. */
function gain(level: CompiledLevel, column: number): number {
  return direction(level) * level.cost[column];
}
