// The paper's estimate beta^xi (16) of a step. The step's point is taken back through xi into the ranges before the
// step, and the sum runs over the ends of those ranges. A row's activity counts as a variable whose map is the
// identity. So does a variable whose reduction is no bijection, on its new range.
//
// The paper's ranges are finite. Where an end is not, the limit that the rows imply is used, as in the kernel's beta.

import type { LpResult } from "@echelon-lp/kernel";
import { type Bounds, impliedLimits } from "@echelon-lp/kernel/internal";
import type { CompiledModel } from "@echelon-lp/model";
import { direction } from "@echelon-lp/model/internal";
import { betaXi, RangeMap, Xi } from "@echelon-lp/range-reduction";

/** @param p The step's level, from 0. */
export function stepEstimate(model: CompiledModel, p: number, before: Bounds, after: Bounds, result: LpResult): number {
  if (!result.feasible || result.beta === Infinity) return Infinity;
  const sign = -direction(model.levels[p]);
  const { rowMin, rowMax } = model;
  const problem = { ...model, ...model.levels[p], columnMin: after.min, columnMax: after.max };
  const implied = result.status === "optimal" ? undefined : impliedLimits(problem);
  const maps: RangeMap[] = [];
  const point: number[] = [];
  const estimates: number[] = [];
  const columnCount = result.x.length;
  for (let k = 0; k < columnCount + rowMin.length; k++) {
    const i = k - columnCount;
    const estimate = sign * (i < 0 ? result.reducedCosts[k] : result.duals[i]);
    const value = i < 0 ? result.x[k] : result.activities[i];
    const min = implied?.min[k] ?? (i < 0 ? after.min[k] : rowMin[i]);
    const max = implied?.max[k] ?? (i < 0 ? after.max[k] : rowMax[i]);
    const end = estimate > 0 ? min : max;
    // A term is 0 at its end. Towards an infinite end the estimate is noise, since the kernel's beta is finite.
    if (estimate === 0 || value === end || !Number.isFinite(end) || min > max) continue;
    const reduced = i < 0 ? new RangeMap({ min: before.min[k], max: before.max[k] }, { min, max }) : undefined;
    const map = reduced?.bijective ? reduced : new RangeMap({ min, max });
    maps.push(map);
    point.push(map.invert(value));
    estimates.push(estimate);
  }
  return Math.max(0, betaXi(new Xi(maps), point, estimates));
}
