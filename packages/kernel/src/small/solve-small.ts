import { judge } from "../checked-solve.js";
import { emptyResult } from "../engine/answer.js";
import type { Limits } from "../limits.js";
import { GOOD_ERROR } from "../tolerances.js";
import type { KernelOptions, LpProblem, LpResult } from "../types.js";
import { SmallDualForm } from "./small-dual-form.js";

/** Beyond these sizes the engine is as fast. */
const ROW_LIMIT = 64;
const COLUMN_LIMIT = 128;
/** With more rows than this, the engine is the faster unless at least this share of the entries are non-zero. */
const SPARSE_ROW_LIMIT = 32;
const DENSE_SHARE = 0.25;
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

function isSmallAndWellScaled({ matrix, cost, rowMin, rowMax, columnMin, columnMax }: LpProblem): boolean {
  const { rowCount, columnCount, starts } = matrix;
  return (
    rowCount <= (starts[columnCount] < DENSE_SHARE * rowCount * columnCount ? SPARSE_ROW_LIMIT : ROW_LIMIT) &&
    columnCount <= COLUMN_LIMIT &&
    [matrix.values, cost].every((values) => isModerate(values, SPAN)) &&
    [rowMin, rowMax, columnMin, columnMax].every((limits) => isModerate(limits, LARGEST_LIMIT))
  );
}

/** The checked optimum of a tiny problem; or nothing, and then the engine must solve it. */
export function solveSmall(problem: LpProblem, options: KernelOptions, limits: Limits): LpResult | undefined {
  const { method, epsilon, iterationLimit = Infinity, presolve, ranging } = options;
  if (method === "primal" || epsilon || presolve !== undefined || ranging || !isSmallAndWellScaled(problem))
    return undefined;
  const form = new SmallDualForm(problem, limits.listening);
  if (!form.run(Math.min(iterationLimit, 3 * problem.matrix.rowCount + 10))) return undefined;
  const result = emptyResult(problem, "optimal");
  result.feasible = true;
  form.read(result);
  if (judge(problem, result, 0) > GOOD_ERROR) return undefined;
  // The iterations count, and are reported, only now that they are known to be the solve's.
  for (const objective of form.objectives) {
    const stop = limits.stop();
    if (stop !== undefined) return { ...emptyResult(problem, stop), iterations: limits.iterations };
    limits.countIteration();
    if (limits.listening) limits.report("dual", objective, Infinity, 0);
  }
  result.iterations = limits.iterations;
  return result;
}
