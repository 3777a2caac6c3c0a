// The paper's estimate beta^xi (16) of a step. The step's point is taken back through xi into the ranges before the
// step, and the sum runs over the ends of those ranges. A row's activity counts as a variable whose map is the identity.
// So does a variable whose reduction is no bijection, on its new range.

import type { LpResult } from "@echelon-lp/kernel";
import { betaXi, RangeMap, Xi } from "@echelon-lp/range-reduction";
import type { CompiledModel } from "../compiled-model.js";
import type { Box } from "./narrow.js";

/** @param p The step's level, from 0. */
export function stepEstimate(model: CompiledModel, p: number, before: Box, after: Box, result: LpResult): number {
  if (!result.feasible || result.beta === Infinity) return Infinity;
  const sign = model.levels[p].sense === "max" ? -1 : 1;
  const maps: RangeMap[] = [];
  const point: number[] = [];
  const estimates: number[] = [];
  const add = (estimate: number, value: number, min: number, max: number, oldMin: number, oldMax: number): void => {
    const end = estimate > 0 ? min : max;
    // A term is 0 at its end. Towards an infinite end the estimate is rounding noise, since the kernel's beta is finite.
    if (estimate === 0 || value === end || !Number.isFinite(end)) return;
    const reduced = new RangeMap({ min: oldMin, max: oldMax }, { min, max });
    const map = reduced.bijective ? reduced : new RangeMap(reduced.to);
    maps.push(map);
    point.push(map.invert(value));
    estimates.push(estimate);
  };
  for (let j = 0; j < result.x.length; j++) {
    add(sign * result.reducedCosts[j], result.x[j], after.min[j], after.max[j], before.min[j], before.max[j]);
  }
  const { rowMin, rowMax } = model;
  for (let i = 0; i < rowMin.length; i++) {
    add(sign * result.duals[i], result.activities[i], rowMin[i], rowMax[i], rowMin[i], rowMax[i]);
  }
  return Math.max(0, betaXi(new Xi(maps), point, estimates));
}
