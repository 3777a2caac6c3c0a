/* The MILPs of single levels, on the user's numbers. */
import { Halt, type Limits, objectiveAt, sparseVector, withRows } from "@echelon-lp/kernel/internal";
import type { MipResult } from "@echelon-lp/mip";
import { type IntegerProblem, type MipSettings, solveMipWithin } from "@echelon-lp/mip/internal";
import type { CompiledModel } from "@echelon-lp/model";
import { lastDepth, type Point, subproblem, withIntegersFrom } from "@echelon-lp/model/internal";
import { ownCost } from "./structure.js";

/** Level `p`'s minimum over a model's rows and bounds. The columns above `depth` must be fixed. */
export function milpOf(model: CompiledModel, p: number, depth = 0): IntegerProblem {
  const { matrix, rowMin, rowMax, columnMin, columnMax } = model;
  const { integer = new Uint8Array(matrix.columnCount) } = withIntegersFrom(model, depth);
  return {
    sense: "min",
    cost: ownCost(model, p, depth),
    constant: 0,
    matrix,
    rowMin,
    rowMax,
    columnMin,
    columnMax,
    integer,
  };
}

/** The last level's best reply to the choices in `x`. */
export function bestReply(model: CompiledModel, x: Point, limits: Limits, settings?: MipSettings): MipResult {
  const last = lastDepth(model);
  return solveMipWithin(milpOf(subproblem(model, last, x), last, last), limits, settings);
}

/** The problem with one more row: by another cost, a point is at least as good as `x`. */
export function noWorseThan(problem: IntegerProblem, cost: Float64Array, x: Float64Array): IntegerProblem {
  return withRows(problem, [{ ...sparseVector(cost), min: -Infinity, max: objectiveAt({ ...problem, cost }, x) }]);
}

/** @throws Halt unless the solve has come to its end. */
export function proved(result: MipResult): MipResult {
  const { status } = result;
  if (status === "optimal" || status === "infeasible" || status === "unbounded") return result;
  throw new Halt(status);
}
