import { judge } from "../checked-solve.js";
import { emptyResult } from "../engine/answer.js";
import { GOOD_ERROR } from "../tolerances.js";
import type { KernelOptions, LpProblem, LpResult } from "../types.js";
import { SmallDualForm } from "./small-dual-form.js";

/** Beyond these sizes the engine is as fast. */
const ROW_LIMIT = 64;
const COLUMN_LIMIT = 128;
/** Without scaling, every number must be 0, infinite or within this factor of 1. Limits may be larger. */
const SPAN = 1e4;
const LARGEST_LIMIT = 1e6;

function isModerate(values: Float64Array, largest: number): boolean {
  for (let k = 0; k < values.length; k++) {
    const size = Math.abs(values[k]);
    if (size > largest ? size !== Infinity : size * SPAN < 1 && size !== 0) return false;
  }
  return true;
}

function isSmallAndTame({ matrix, cost, rowMin, rowMax, columnMin, columnMax }: LpProblem): boolean {
  return (
    matrix.rowCount <= ROW_LIMIT &&
    matrix.columnCount <= COLUMN_LIMIT &&
    isModerate(matrix.values, SPAN) &&
    isModerate(cost, SPAN) &&
    isModerate(rowMin, LARGEST_LIMIT) &&
    isModerate(rowMax, LARGEST_LIMIT) &&
    isModerate(columnMin, LARGEST_LIMIT) &&
    isModerate(columnMax, LARGEST_LIMIT)
  );
}

/** Whether the options ask for nothing but the optimum. */
function isPlain(options: KernelOptions): boolean {
  const { method, epsilon, timeLimit, iterationLimit, presolve, ranging, onProgress } = options;
  const unwatched = iterationLimit === undefined && onProgress === undefined && timeLimit !== 0;
  return unwatched && method !== "primal" && !epsilon && presolve === undefined && !ranging;
}

/** The checked optimum of a tiny problem; or nothing, and then the engine must solve it. */
export function solveSmall(problem: LpProblem, options: KernelOptions): LpResult | undefined {
  if (!isPlain(options) || !isSmallAndTame(problem)) return undefined;
  const form = new SmallDualForm(problem);
  if (!form.run(3 * problem.matrix.rowCount + 10)) return undefined;
  const result = emptyResult(problem, "optimal");
  result.feasible = true;
  result.iterations = form.iterations;
  form.read(result);
  return judge(problem, result, 0) <= GOOD_ERROR ? result : undefined;
}
