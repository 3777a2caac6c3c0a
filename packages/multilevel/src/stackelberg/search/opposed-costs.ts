import { CANCELLATION } from "@echelon-lp/kernel/internal";
import type { CompiledModel } from "@echelon-lp/model";
import { minimizingCost } from "@echelon-lp/model/internal";

/** What one level gains when another pays 1, by their costs on the same columns. `NaN` unless that is one amount, from 0. */
export function gainFrom(upper: Float64Array, lower: Float64Array): number {
  const first = lower.findIndex((c) => c !== 0);
  const gain = first < 0 ? 0 : -upper[first] / lower[first];
  return gain >= 0 && upper.every((c, k) => Math.abs(c + gain * lower[k]) <= CANCELLATION * Math.abs(c)) ? gain : NaN;
}

/** The same for the level above level `p`, over the columns from that level's on. */
export function gainAbove({ levels, columnLevel }: CompiledModel, p: number): number {
  const [upper, lower] = [levels[p - 1], levels[p]].map((level) =>
    minimizingCost(level).filter((_, j) => columnLevel[j] >= p),
  );
  return gainFrom(upper, lower);
}
