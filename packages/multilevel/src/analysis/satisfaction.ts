import type { CompiledModel } from "@echelon-lp/model";
import { direction, preference } from "@echelon-lp/model/internal";
import type { LevelSolution } from "../compromise/index.js";
import { KERNEL_ACCURACY } from "./tolerances.js";
import type { LevelScale } from "./types.js";

/**
 * How far a level's value is on the way from its worst to its ideal: from 0, at `worst` or below, to 1. Where the two
 * are the same, it is 1 at that value and 0 below. It is `NaN` where one of them is infinite or not known.
 *
 * @example satisfaction({ name: "plant", sense: "min", ideal: 10, worst: 30 }, 15) // 0.75
 */
export function satisfaction(scale: LevelScale, value: number): number {
  const { ideal, worst } = scale;
  if (![ideal, worst, value].every(Number.isFinite)) return NaN;
  const noise = KERNEL_ACCURACY * Math.max(Math.abs(ideal), Math.abs(worst));
  const [loss, span] = [direction(scale) * (ideal - value), direction(scale) * (ideal - worst)];
  if (span <= noise) return loss <= Math.max(noise, KERNEL_ACCURACY) ? 1 : 0;
  if (loss <= noise) return 1;
  return loss >= span - noise ? 0 : 1 - loss / span;
}

/** What a scale needs of each level's solve on its own. */
export type Ideal = Pick<LevelSolution, "status" | "objectives" | "point">;

/** An unbounded level has no ideal point, so it does not count toward the others' worst. */
export function levelScales(model: CompiledModel, ideals: readonly (Ideal | undefined)[]): LevelScale[] {
  const { levels } = model;
  const allSolved = levels.every((_, p) => ideals[p]?.status === "optimal" || ideals[p]?.status === "unbounded");
  const payoffs = ideals.flatMap((ideal) => (ideal?.status === "optimal" ? [ideal.objectives] : []));
  return levels.map((level, p) => {
    const { name, sense } = level;
    const own = ideals[p];
    const best = own?.status === "unbounded" ? direction(level) * Infinity : NaN;
    const ideal = own?.status === "optimal" ? own.objectives[p] : best;
    if (!allSolved || payoffs.length === 0) return { name, sense, ideal, worst: NaN };
    const worst = direction(level) * Math.min(...payoffs.map((objectives) => direction(level) * objectives[p]));
    return { name, sense, ideal, worst: preference(model, p, ideal, worst, KERNEL_ACCURACY) === 0 ? ideal : worst };
  });
}

export function satisfactions(scales: readonly LevelScale[], objectives: readonly number[]): number[] {
  return objectives.map((value, p) => satisfaction(scales[p], value));
}
