/** Compares what a result reports with the model and with the exact values. A check that fails throws a rejection. */
import { figure } from "@echelon-lp/model/internal";
import { quotient, toNumber, type Vector } from "../arithmetic/fraction.js";
import type { ExactModel } from "../exact-model.js";
import { noiseOfSum, type Term, withNoise } from "../lp/noise.js";
import type { Polyhedron } from "../lp/program.js";
import { AGREEMENT, agrees } from "../tolerances.js";
import { rejection } from "../unproved.js";

/** A number as a message shows it: with enough digits to tell apart two that do not agree. */
export function brief(value: number): string {
  return figure(Number(value), 10);
}

/** The values of a result, by column. */
export function reportedPoint(model: ExactModel, values: Record<string, number>): number[] {
  return model.compiled.columnNames.map((name) => (Object.hasOwn(values, name) ? values[name] : NaN));
}

/** Checks that `x` meets every row and bound but for rounding. */
export function checkNearlyFeasible(model: ExactModel, polyhedron: Polyhedron, x: readonly number[]): void {
  const missing = model.compiled.columnNames.findIndex((_, j) => !Number.isFinite(x[j]));
  if (missing >= 0) throw rejection(`the result has no value for ${model.describe(missing)}`);
  const { values, scales, noise } = withNoise(model.polyhedron, x);
  for (const [k, value] of values.entries()) {
    const [low, high] = [polyhedron.min[k], polyhedron.max[k]];
    const allowed = Math.min(Math.max(value, low ? toNumber(low) : -Infinity), high ? toNumber(high) : Infinity);
    if (agrees(value, allowed, AGREEMENT * scales[k] + noise[k])) continue;
    throw rejection(`${model.describe(k)} is ${brief(value)}, beyond its limit of ${brief(allowed)}`);
  }
}

/** The first column at which `x` does not match `z`, or -1. */
export function firstDifference(model: ExactModel, x: readonly number[], z: Vector): number {
  const exact = x.map((_, j) => quotient(z.numerators[j], z.denominator));
  const { noise } = withNoise(model.polyhedron, exact);
  return x.findIndex((value, j) => !agrees(value, exact[j], noise[j]));
}

/** Checks that `x` matches `z`. The message calls `z` by the words `what`. */
export function checkSamePoint(model: ExactModel, x: readonly number[], z: Vector, what: string): void {
  const j = firstDifference(model, x, z);
  if (j < 0) return;
  const exact = brief(quotient(z.numerators[j], z.denominator));
  throw rejection(`${model.describe(j)} is reported as ${brief(x[j])}, but is ${exact} at ${what}`);
}

/** How far rounding may have moved a level's value at `x`. */
export function noiseOfValue(model: ExactModel, level: number, x: readonly number[]): number {
  const terms: Term[] = [...model.compiled.levels[level].cost.entries()].filter(([, cost]) => cost !== 0);
  return noiseOfSum(terms, x, withNoise(model.polyhedron, x).noise);
}

/** Checks that the result's `objective` and `objectives` match the levels' values at `z`. */
export function checkObjectives(
  model: ExactModel,
  result: { objective: number; objectives?: number[]; values: Record<string, number> },
  z: Vector,
): void {
  const { objective, objectives = [objective] } = result;
  for (const [level, { name }] of model.compiled.levels.entries()) {
    const exact = toNumber(model.objective(level, z));
    const noise = noiseOfValue(model, level, reportedPoint(model, result.values));
    for (const reported of level === 0 ? [objective, objectives[0]] : [objectives[level]]) {
      if (agrees(reported, exact, noise)) continue;
      throw rejection(`the value of level "${name}" is reported as ${brief(reported)}, but is ${brief(exact)}`);
    }
  }
}
