import { Arena } from "@echelon-lp/linalg";
import { judge, solveChecked } from "./checked-solve.js";
import { findConflict } from "./conflict.js";
import { emptyResult } from "./engine/answer.js";
import { Engine } from "./engine/engine.js";
import { loadStart } from "./engine/start.js";
import { checkOptions, checkStart } from "./input/check-options.js";
import { checkProblem } from "./input/check-problem.js";
import { Limits } from "./limits.js";
import { solvePresolved } from "./presolve/solve-presolved.js";
import { findCrossedLimits } from "./proof/certificates.js";
import { findRanging } from "./ranging.js";
import { withoutResidues } from "./scaling/residues.js";
import { unitsOfDuals } from "./scaling/scaling.js";
import { solveSmall } from "./small/solve-small.js";
import { GOOD_ERROR } from "./tolerances.js";
import type { KernelOptions, LpOptions, LpProblem, LpResidue, LpResult, LpStart } from "./types.js";

/** With no more rows and columns than this, presolve takes longer than the pivots that it saves. */
const PRESOLVE_ABOVE = 70;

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
  if (options.start !== undefined) checkStart(valid.matrix, options.start);
  return solveAsGiven(valid, options, options.start);
}

/** Solves a user's problem that has passed the input checks. */
export function solveAsGiven(given: LpProblem, options: KernelOptions, start: LpStart | undefined): LpResult {
  const { problem, residues } = readResiduesAsZero(given);
  const result = solveWithin(problem, undefined, options, start);
  if (residues !== undefined) result.residues = residues;
  return result;
}

export function readResiduesAsZero(problem: LpProblem): { problem: LpProblem; residues?: LpResidue[] } {
  const cleaned = withoutResidues(problem, [problem.cost]);
  if (cleaned === undefined) return { problem };
  return { problem: { ...problem, ...cleaned.set, cost: cleaned.costs[0] }, residues: cleaned.residues };
}

/** The limits of one solve. The default iteration limit is a multiple of the size that no sound solve reaches. */
export function limitsFor({ matrix }: LpProblem, options: KernelOptions, parent: Limits | undefined): Limits {
  const { timeLimit, iterationLimit = 10_000 + 100 * (matrix.rowCount + matrix.columnCount), onProgress } = options;
  return new Limits({ timeLimit, iterationLimit, onIteration: onProgress }, parent);
}

/**
 * Solves a problem that is valid and holds no residues, as a part of the work that `parent` limits.
 * @param kept An engine for this problem to work on, or the units for a new one.
 */
export function solveWithin(
  problem: LpProblem,
  parent: Limits | undefined,
  options: KernelOptions = {},
  start: LpStart | undefined = undefined,
  kept: Engine | Float64Array | undefined = undefined,
): LpResult {
  const crossed = findCrossedLimits(problem);
  if (crossed !== undefined) return { ...emptyResult(problem, "infeasible"), conflict: crossed };
  const limits = limitsFor(problem, options, parent);
  const [own, units] = kept instanceof Engine ? [kept, undefined] : [undefined, kept];
  const small = start === undefined && own === undefined ? solveSmall(problem, options, limits) : undefined;
  if (small !== undefined) return small;
  const cold = start === undefined && (own?.cold ?? true);
  const large = problem.matrix.rowCount + problem.matrix.columnCount > PRESOLVE_ABOVE;
  const presolved =
    cold && (options.presolve ?? large)
      ? Arena.borrow((arena) => solvePresolved(problem, options, limits, arena, units))
      : undefined;
  let result = presolved?.result;
  if (result === undefined || own !== undefined || options.ranging === true) {
    let engine = own ?? new Engine(problem, units);
    const from = presolved?.start ?? start;
    engine.prepare();
    if (from !== undefined) loadStart(engine, from);
    if (result === undefined || result.status === "optimal") {
      result = solveChecked(engine, result === undefined ? options : {}, limits);
    }
    if (cold && !own) [result, engine] = retryInUnitsOfDuals(problem, result, limits) ?? [result, engine];
    // A pivot that is needed may be too small in one scaling and sound in another, so the last try is without any.
    if (result.status === "numerical-failure") {
      engine = new Engine(
        problem,
        engine.state.form.units.map(() => 1),
      );
      const unscaled = solveChecked(engine, options, limits);
      // A solver that is kept must hold the point that it reports.
      if (own ? unscaled.status === "infeasible" : unscaled.status !== "numerical-failure") result = unscaled;
    }
    if (options.ranging === true && result.status === "optimal") result.ranging = findRanging(engine, result);
  }
  if (options.conflict === true && result.farkas !== undefined) {
    result.conflict = findConflict(problem, result.farkas, limits);
  }
  result.iterations = limits.iterations;
  return result;
}

/**
 * Where values compound from row to row, the duals fade below the tolerances. In their own units they do not.
 * @returns A better optimum with its engine, if the result was in doubt and there is one.
 */
function retryInUnitsOfDuals(problem: LpProblem, result: LpResult, limits: Limits): [LpResult, Engine] | undefined {
  const hasFailed = result.status === "numerical-failure" && result.feasible;
  const isInDoubt = result.status === "optimal" && judge(problem, result, 0) > GOOD_ERROR;
  if (!hasFailed && !isInDoubt) return undefined;
  const engine = new Engine(problem, unitsOfDuals(problem.matrix, result.duals));
  loadStart(engine, result);
  const next = solveChecked(engine, {}, limits);
  const isBetter = next.objective < result.objective === (problem.sense === "min");
  return next.status === "optimal" && (hasFailed || isBetter) ? [next, engine] : undefined;
}
