// The last check of a point. Every row and bound is evaluated on the user's numbers. Then each lower level's problem is
// built afresh from those numbers at the choices above it, and solved: its best reply must be no better than the point.

import { Evaluation, Halt, isBeaten, isStop, type Limits, pick, solveWithin } from "@echelon-lp/kernel/internal";
import type { CompiledModel } from "@echelon-lp/model";
import {
  hasIntegers,
  hasSideBySide,
  lastLevelProblem,
  ledBy,
  minimizingCost,
  ownProblems,
  relaxed,
  subproblem,
} from "@echelon-lp/model/internal";
import { CONFIRMATION } from "../tolerances.js";
import { HierarchySearch } from "./hierarchy-search.js";
import { bestReply } from "./integer/index.js";

/**
 * Whether a point is valid.
 * @param limits For the search of a middle level's problem, or of a MILP. The last level's LP always runs to its end.
 * @throws Halt if they end that search.
 */
export function confirm(model: CompiledModel, x: Float64Array, limits: Limits): boolean {
  const point = new Evaluation(model, x, model.integer && { integer: model.integer });
  if (!(point.error() <= CONFIRMATION)) return false;
  if (hasSideBySide(model)) {
    for (const own of ownProblems(model)) if (!confirm(own.model, pick(x, own.columns), limits)) return false;
    return true;
  }
  const last = model.levels.length - 1;
  for (let p = last; p > 0; p--) {
    const reply = p === last ? bestOfLastLevel(model, x, limits) : bestOfMiddleLevel(model, p, x, limits);
    if (!reply || isBeaten(point, minimizingCost(model.levels[p]), reply, CONFIRMATION)) return false;
  }
  return true;
}

function bestOfLastLevel(model: CompiledModel, x: Float64Array, limits: Limits): Float64Array | undefined {
  const problem = lastLevelProblem(model, x);
  const isMilp = hasIntegers(model, problem.depth);
  const { status, x: reply } = isMilp
    ? bestReply(problem, x, limits, { starts: [x] })
    : solveWithin(relaxed(problem), undefined);
  if (isMilp && isStop(status)) throw new Halt(status);
  return status === "optimal" ? reply : undefined;
}

/** It is `x` itself if the search finds nothing better. */
function bestOfMiddleLevel(model: CompiledModel, p: number, x: Float64Array, limits: Limits): Float64Array | undefined {
  const own = ledBy(subproblem(model, model.levels[p].depth, x, { holdingPoint: true }), p);
  const search = new HierarchySearch(own, limits, { toBeat: x });
  const status = search.run();
  if (isStop(status)) throw new Halt(status);
  const better = search.incumbent.solution;
  if (status === "optimal" && better) return search.method.pointOf(better.point);
  return status === "infeasible" ? x : undefined;
}
