/* A point of a model, judged on the user's own numbers. */
import type { Limit } from "@echelon-lp/kernel";
import { brokenLimit, Evaluation, largestOf, leastTerm, nearbyLimits } from "@echelon-lp/kernel/internal";
import { checkAmount, checkFinite, checkRecord, member, unknownVariable } from "./checks.js";
import type { CompiledModel } from "./compiled-model.js";
import type { MultilevelModel } from "./model.js";
import { direction, limitOf, objectivesAt, type Point, termsOf, toPoint } from "./outcome.js";
import { prepareModel } from "./prepare.js";
import { SAME_OBJECTIVE, TYPED_POINT } from "./tolerances.js";

/** A limit that a point breaks. `value` is the limit; for an integer variable, the nearest whole number. */
export interface Violation extends Limit {
  kind: "row" | "bound" | "integer";
  /** The row's activity or the variable's value. */
  actual: number;
  /** How far `actual` is beyond the limit. */
  amount: number;
}

export interface EvaluatedPoint {
  feasible: boolean;
  /** Every level's value at the point. */
  objectives: number[];
  /** The largest first. */
  violations: Violation[];
}

/**
 * Every level's value at a point, the rows and bounds that it breaks, and the integer variables that are not whole.
 *
 * @param point Values by name. A variable that is left out is 0.
 * @param tolerance A limit counts as met within this share of the numbers involved, and a value as whole within this
 * amount. Default 1e-6.
 * @throws ModelError for a fault in the model, a name that it lacks, or a value that is not a finite number.
 * @example
 * const { feasible, objectives, violations } = evaluate(model, { x: 3, y: 2 });
 */
export function evaluate(
  model: MultilevelModel,
  point: Record<string, number>,
  tolerance = TYPED_POINT,
): EvaluatedPoint {
  checkAmount(tolerance, "tolerance");
  const prepared = prepareModel(model);
  const x = readPoint(prepared, point);
  const violations = findViolations(prepared, x, tolerance);
  return { feasible: violations.length === 0, objectives: objectivesAt(prepared, x), violations };
}

/** Checks a user's values by name, and returns them by column. */
export function readPoint(model: CompiledModel, point: Record<string, number>): Float64Array {
  checkRecord(point, "point", "values by variable name");
  const known = new Set(model.columnNames);
  for (const name of Object.keys(point)) checkFinite(point[name], member("point", name));
  const unknown = Object.keys(point).find((name) => !known.has(name));
  if (unknown !== undefined) throw unknownVariable(model.columnNames, unknown, member("point", unknown));
  return toPoint(model, point);
}

/** For a point whose values may each be off by the share `tolerance`. */
export function findViolations(model: CompiledModel, x: Point, tolerance: number): Violation[] {
  const point = new Evaluation(model, x, { termShare: 1 });
  const n = model.columnNames.length;
  const rows = model.rowNames.map((_, i) => n + i);
  const violations = [...rows, ...model.columnNames.keys()].flatMap((v): Violation | [] => {
    const side = brokenLimit(point, v, tolerance);
    if (side === undefined) return [];
    const limit = limitOf(model, v, side);
    const actual = point.value(v);
    return { kind: v < n ? "bound" : "row", ...limit, actual, amount: Math.abs(actual - limit.value) };
  });
  for (const [j, name] of model.columnNames.entries()) {
    if (!model.integer?.[j]) continue;
    const [actual, value] = [x[j], Math.round(x[j]) + 0];
    const amount = Math.abs(actual - value);
    const side = actual < value ? "min" : "max";
    if (amount > tolerance) violations.push({ kind: "integer", name, side, value, actual, amount });
  }
  return violations.sort((a, b) => b.amount - a.amount);
}

/** 1 if `value` is better for level `p` than the finite `other`, -1 if it is worse, and 0 if they are the same. */
export function preference(
  model: CompiledModel,
  p: number,
  value: number,
  other: number,
  tolerance = SAME_OBJECTIVE,
): number {
  const level = model.levels[p];
  const gain = direction(level) * (value - other);
  // A constant adds no rounding error, and no size.
  if (Math.abs(gain) <= tolerance * Math.abs(other - level.constant)) return 0;
  if (!(Math.abs(gain) <= tolerance * largestOf(level.terms ? termsOf(level).values : level.cost)))
    return Math.sign(gain);
  // Near 0 the size is the least that a variable adds at the smallest limit near it, as for a row.
  return Math.abs(gain) <= tolerance * leastTerm(level.cost, nearbyLimits(model)) ? 0 : Math.sign(gain);
}
