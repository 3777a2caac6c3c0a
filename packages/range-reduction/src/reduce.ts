// The two rules that choose a map for one variable. With [l, u] its range, t its anchor and alpha its concession,
// the paper's rule takes the first line that applies:
//
//   fixed        l = u                                                   [l, u]
//   indifferent  its coefficient is 0 for its owner or the next level    [l, u]
//   L-alpha      t = u                                                   [l, u - alpha]
//   U-alpha      t = l                                                   [l + alpha, u]
//   L            its owner wants it small                                [l, t]
//   U            its owner wants it large                                [t, u]
//
// The rule `hold` takes [t - alpha, t + alpha], cut to [l, u].

import { lowerAlphaMap, lowerMap, upperAlphaMap, upperMap } from "./maps.js";
import { type Range, RangeMap, showRange } from "./range-map.js";

/** Which line of a rule applied. `fixed` and `indifferent` leave the range as it is. */
export type ReductionCase = "fixed" | "indifferent" | "L-alpha" | "U-alpha" | "L" | "U" | "hold";

/** Values that agree to nine digits are equal: an LP solver's answer is seldom worse, and data seldom finer. */
const RELATIVE_TOLERANCE = 1e-9;

/** One variable whose range is to be reduced. */
export interface HeldVariable {
  range: Range;
  /** The value that the rule starts from. It must lie in the range. */
  anchor: number;
  /** An amount, from 0. Default 0. */
  concession?: number | undefined;
  /** Values this close are equal. Default: 1e-9 of the largest finite magnitude among the ends and the anchor. */
  tolerance?: number | undefined;
}

/** The paper's rule also asks who cares about the variable. Negate the coefficient of a level that minimises. */
export interface ReducedVariable extends HeldVariable {
  /** Its coefficient in its owner's objective. */
  coefficient: number;
  /** Its coefficient in the next level's objective. */
  nextCoefficient: number;
}

export interface RangeReduction {
  case: ReductionCase;
  map: RangeMap;
}

/**
 * The line of the paper's rule that applies. It does not depend on the concession.
 * @example reductionCase({ range: { min: 0, max: 2 }, anchor: 0, coefficient: -5, nextCoefficient: 6 }) // "U-alpha"
 */
export function reductionCase(variable: ReducedVariable): ReductionCase {
  const { range, anchor, coefficient, nextCoefficient } = variable;
  const tolerance = checkedTolerance(variable);
  if (!Number.isFinite(coefficient) || !Number.isFinite(nextCoefficient)) {
    throw new RangeError(`the coefficients must be finite numbers, but are ${coefficient} and ${nextCoefficient}`);
  }
  if (range.max - range.min <= tolerance) return "fixed";
  if (coefficient === 0 || nextCoefficient === 0) return "indifferent";
  if (range.max - anchor <= tolerance) return "L-alpha";
  if (anchor - range.min <= tolerance) return "U-alpha";
  return coefficient < 0 ? "L" : "U";
}

/**
 * Reduces one range by the paper's rule.
 * @throws RangeError if the anchor is outside the range, or if a concession that is used is not less than its width.
 * @example
 * const variable = { range: { min: 0, max: 2 }, anchor: 0, coefficient: -5, nextCoefficient: 6, concession: 0.25 };
 * reduceRange(variable).map.to; // { min: 0.25, max: 2 }
 */
export function reduceRange(variable: ReducedVariable): RangeReduction {
  const { range, anchor, concession = 0 } = variable;
  const applied = reductionCase(variable);
  if (applied === "L-alpha") return { case: applied, map: lowerAlphaMap(range, concession) };
  if (applied === "U-alpha") return { case: applied, map: upperAlphaMap(range, concession) };
  if (applied === "L") return { case: applied, map: lowerMap(range, anchor) };
  if (applied === "U") return { case: applied, map: upperMap(range, anchor) };
  return { case: applied, map: new RangeMap(range) };
}

/**
 * Reduces one range by the rule `hold`: to the values within the concession of the anchor.
 * @throws RangeError if the anchor is outside the range.
 * @example holdRange({ range: { min: 0, max: 4 }, anchor: 1, concession: 2 }).map.to // { min: 0, max: 3 }
 */
export function holdRange(variable: HeldVariable): RangeReduction {
  const { range, concession = 0 } = variable;
  if (range.max - range.min <= checkedTolerance(variable)) return { case: "fixed", map: new RangeMap(range) };
  const anchor = Math.min(Math.max(variable.anchor, range.min), range.max);
  const to = { min: Math.max(range.min, anchor - concession), max: Math.min(range.max, anchor + concession) };
  return { case: "hold", map: new RangeMap(range, to) };
}

function checkedTolerance({ range, anchor, concession = 0, tolerance: given }: HeldVariable): number {
  const tolerance =
    given ?? RELATIVE_TOLERANCE * Math.max(finiteSize(range.min), finiteSize(range.max), Math.abs(anchor));
  if (!(Number.isFinite(anchor) && anchor >= range.min - tolerance && anchor <= range.max + tolerance)) {
    throw new RangeError(`the anchor ${anchor} is not within ${showRange(range)}`);
  }
  if (!(concession >= 0)) throw new RangeError(`a concession must be at least 0, but is ${concession}`);
  return tolerance;
}

function finiteSize(value: number): number {
  return Number.isFinite(value) ? Math.abs(value) : 0;
}
