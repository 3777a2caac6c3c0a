// The reply of the last level once all the others have chosen. It takes no search: one LP gives the level's best value,
// and one more for each level above picks among its best replies, from the nearest level up.

import type { LpProblem, LpResult, SparseMatrix } from "@echelon-lp/kernel";
import {
  type Bounds,
  boundsOf,
  Evaluation,
  isFault,
  isStop,
  joined,
  type Limits,
  maxOf,
  minOf,
  pinnedVariables,
  solveWithin,
  transpose,
  unexpected,
  withBounds,
} from "@echelon-lp/kernel/internal";
import type { CompiledModel } from "@echelon-lp/model";
import { depthOf, hasIntegers, lastDepth, type Point, ScaledModel, subproblem } from "@echelon-lp/model/internal";
import { CONFIRMATION } from "../tolerances.js";
import { integerReply } from "./integer/index.js";
import type { Reply } from "./search/index.js";

/** A best reply to the choices in `x` that meets as many upper levels' rows as it can, and that those levels prefer. */
export function lastLevelReply(model: CompiledModel, x: Point, limits: Limits): Reply {
  const last = lastDepth(model);
  if (hasIntegers(model, last)) return integerReply(model, x, limits);
  const fixed = subproblem(model, last, x, { rowsFrom: 0 });
  const reply = replyIn(new ScaledModel(fixed), limits);
  if (!isFault(reply.status)) return reply;
  // Large choices carry rounding errors, which look like a real conflict once the origin has moved to them.
  const unshifted = replyIn(new ScaledModel(fixed, false), limits);
  const holds = unshifted.x && new Evaluation(subproblem(model, last, x), unshifted.x).error() <= CONFIRMATION;
  return holds || isStop(unshifted.status) ? unshifted : reply;
}

function replyIn(scaled: ScaledModel, limits: Limits): Reply {
  const { model } = scaled;
  const byRow = transpose(model.matrix);
  let face = boundsOf(subproblem(model, lastDepth(model), model.columnMin));
  const units = face.min.map(() => 1);
  let best: LpResult | undefined;
  let meetsRows = true;
  for (const { cost, depth } of model.levels.toReversed()) {
    const solveOn = (bounds: Bounds): LpResult & { problem: LpProblem } => {
      const problem = { ...model, ...withBounds(model.matrix, bounds), sense: "min" as const, cost };
      return { ...solveWithin(problem, limits, {}, best, units), problem };
    };
    const isOwnRow = (v: number): boolean => meetsRows && v >= cost.length && depthOf(model, v) === depth;
    let result = solveOn({
      min: face.min.map((min, v) => (isOwnRow(v) ? minOf(model, v) : min)),
      max: face.max.map((max, v) => (isOwnRow(v) ? maxOf(model, v) : max)),
    });
    if (best !== undefined && result.status === "infeasible") {
      // This level's rows are given up, and with them those of the levels above it.
      meetsRows = false;
      result = solveOn(face);
    }
    // An upper level that gains without end has no favourite, but each of the replies is still a best one.
    if (result.status !== "optimal" && (best === undefined || result.status !== "unbounded")) {
      return { status: best === undefined ? result.status : unexpected(result.status) };
    }
    face = result.status === "optimal" ? optimalFace(result.problem, byRow, result) : boundsOf(result.problem);
    best = result;
  }
  return { status: "optimal", ...(best && { x: scaled.unscale(best.x) }) };
}

/** The limits by variable within which every feasible point is optimal. */
export function optimalFace(problem: LpProblem, byRow: SparseMatrix, result: LpResult): Bounds {
  const { min, max } = boundsOf(problem);
  const values = joined(result.x, result.activities);
  for (const [v, isPinned] of pinnedVariables(problem, byRow, result).entries()) {
    if (isPinned) min[v] = max[v] = values[v] - min[v] <= max[v] - values[v] ? min[v] : max[v];
  }
  return { min, max };
}
