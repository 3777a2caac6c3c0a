import { solveChecked } from "./checked-solve.js";
import { findConflict } from "./conflict.js";
import { emptyResult } from "./engine/answer.js";
import { Engine } from "./engine/engine.js";
import { Monitor } from "./engine/monitor.js";
import { loadStart } from "./engine/start.js";
import { checkOptions, checkStart } from "./input/check-options.js";
import { checkProblem } from "./input/check-problem.js";
import { solvePresolved } from "./presolve/solve-presolved.js";
import { findCrossedLimits } from "./proof/certificates.js";
import { findRanging } from "./ranging.js";
import { solveSmall } from "./small/solve-small.js";
import type { KernelOptions, LpOptions, LpProblem, LpResult, LpStart } from "./types.js";

/** With no more rows and columns than this, presolve takes longer than the pivots that it saves. */
const PRESOLVE_ABOVE = 120;

/**
 * Solves a linear program given as arrays. The input is left unchanged.
 *
 * @throws ModelError for bad input. An infeasible or unbounded problem is a status, not an error.
 * @example
 * const { objective, x } = solveLp({
 *   sense: "max",
 *   cost: Float64Array.of(3, 2),
 *   matrix: {
 *     rowCount: 1,
 *     columnCount: 2,
 *     starts: Int32Array.of(0, 1, 2),
 *     indices: Int32Array.of(0, 0),
 *     values: Float64Array.of(1, 1),
 *   },
 *   rowMin: Float64Array.of(-Infinity),
 *   rowMax: Float64Array.of(4),
 *   columnMin: Float64Array.of(0, 0),
 *   columnMax: Float64Array.of(3, Infinity),
 * }); // 11, [3, 1]
 */
export function solveLp(problem: LpProblem, options: LpOptions = {}): LpResult {
  const valid = checkProblem(problem);
  checkOptions(options);
  if (options.start !== undefined) checkStart(valid, options.start);
  return solveValid(valid, options, options.start);
}

/**
 * Solves a problem that has passed the input checks.
 * @param kept An engine for this problem, to work on instead of a new one.
 */
export function solveValid(problem: LpProblem, options: KernelOptions, start?: LpStart, kept?: Engine): LpResult {
  const crossed = findCrossedLimits(problem);
  if (crossed !== undefined) return { ...emptyResult(problem, "infeasible"), conflict: crossed };
  const small = start === undefined && kept === undefined ? solveSmall(problem, options) : undefined;
  if (small !== undefined) return small;
  const monitor = new Monitor(problem, options);
  const cold = start === undefined && (kept?.cold ?? true);
  const large = problem.matrix.rowCount + problem.matrix.columnCount > PRESOLVE_ABOVE;
  const presolved = cold && (options.presolve ?? large) ? solvePresolved(problem, options, monitor) : undefined;
  let result = presolved?.result;
  if (result === undefined || kept !== undefined || options.ranging === true) {
    const engine = kept ?? new Engine(problem);
    const from = presolved?.start ?? start;
    engine.prepare();
    if (from !== undefined) loadStart(engine, from);
    if (result === undefined || result.status === "optimal") {
      result = solveChecked(engine, result === undefined ? options : {}, monitor);
    }
    if (options.ranging === true && result.status === "optimal") result.ranging = findRanging(engine, result);
  }
  if (options.conflict === true && result.farkas !== undefined) {
    result.conflict = findConflict(problem, result.farkas, monitor);
  }
  result.iterations = monitor.iterations;
  return result;
}
