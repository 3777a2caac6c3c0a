// The last check of a point. Every row and bound is evaluated on the user's numbers. Then each lower level's problem is
// built afresh from those numbers at the choices above it, and solved: its best reply must be no better than the point.

import { Evaluation, Halt, isBeaten, isStop, type Limits, solveWithin } from "@echelon-lp/kernel/internal";
import type { CompiledModel } from "@echelon-lp/model";
import { direction, ledBy, subproblem } from "@echelon-lp/model/internal";
import { HierarchySearch } from "./hierarchy-search.js";

/** The relative error that is allowed in a row, a bound or a variable of a reply. */
export const CONFIRMATION = 1e-7;

/**
 * Whether a point is valid.
 * @param limits For the search of a middle level's problem. The last level's LP always runs to its end.
 * @throws Halt if they end that search.
 */
export function confirm(model: CompiledModel, x: Float64Array, limits: Limits): boolean {
  const point = new Evaluation(model, x);
  if (!(point.error() <= CONFIRMATION)) return false;
  for (let p = model.levels.length - 1; p > 0; p--) {
    const level = model.levels[p];
    const own = ledBy(subproblem(model, level.depth, x, { holdingPoint: true }), p);
    const reply = own.levels.length === 1 ? bestByLp(own) : bestBySearch(own, x, limits);
    const cost = level.cost.map((c) => -direction(level) * c);
    if (!reply || isBeaten(point, cost, reply, CONFIRMATION)) return false;
  }
  return true;
}

function bestByLp(own: CompiledModel): Float64Array | undefined {
  const { status, x } = solveWithin({ ...own, ...own.levels[0] }, undefined);
  return status === "optimal" ? x : undefined;
}

function bestBySearch(own: CompiledModel, x: Float64Array, limits: Limits): Float64Array | undefined {
  const search = new HierarchySearch(own, limits, undefined, x);
  const status = search.run();
  if (isStop(status)) throw new Halt(status);
  const better = search.incumbent.solution;
  if (status === "optimal" && better) return search.scaled.unscale(better.point);
  return status === "infeasible" ? x : undefined;
}
