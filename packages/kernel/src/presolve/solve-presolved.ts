import { judge } from "../checked-solve.js";
import { emptyResult, readAnswer } from "../engine/answer.js";
import { Engine, isAdaptive } from "../engine/engine.js";
import { isStop, type Monitor } from "../engine/monitor.js";
import { IMMOBILE } from "../engine/pseudo-solution.js";
import { GOOD_ERROR } from "../tolerances.js";
import type { KernelOptions, LpProblem, LpResult, LpStart } from "../types.js";
import { IN_SUPPORT, Unfolding } from "./postsolve.js";
import { type Presolved, presolve } from "./presolve.js";
import { sideFor } from "./steps.js";

export interface PresolvedOutcome {
  /** The answer, if it passed its check against the original problem. */
  result: LpResult | undefined;
  /** Where to go on from, on the original problem. */
  start: LpStart;
}

/** Reduces a problem, solves what is left, and carries the answer back. Nothing, if presolve has nothing to offer. */
export function solvePresolved(
  problem: LpProblem,
  options: KernelOptions,
  monitor: Monitor,
): PresolvedOutcome | undefined {
  const { method = "auto", epsilon = 0 } = options;
  // The adaptive method's beta must hold before the end, so its reduced problem must have the original's optimum.
  const adaptive = isAdaptive(method, epsilon);
  const presolved = presolve(problem, !adaptive);
  if (presolved === undefined) return undefined;
  const engine = new Engine(presolved.problem);
  monitor.betaHolds = adaptive;
  const status = engine.solve(method, epsilon, Infinity, monitor);
  monitor.betaHolds = true;
  if (status === "cutoff" || status === "numerical-failure") return undefined;
  const result = postsolve(problem, presolved, engine, readAnswer(engine, status));
  // Certificates are not carried back: from this support, the original problem yields its own in a few pivots.
  if (status === "infeasible" || status === "unbounded") return { result: undefined, start: result };
  const start = { x: result.x.slice(), support: result.support };
  const error = judge(problem, result, epsilon);
  if (error > GOOD_ERROR) return { result: undefined, start };
  if (adaptive && result.feasible && isStop(status)) {
    // The reduced problem has the same optimum, so the best bound proved on the way holds here too.
    const { incumbent, state } = engine;
    result.beta = Math.min(result.beta, incumbent.beta(state.form.objectiveAt(incumbent.point)));
  }
  return { result, start };
}

function postsolve(
  problem: LpProblem,
  { rows, columns, history }: Presolved,
  engine: Engine,
  reduced: LpResult,
): LpResult {
  const { rowCount, columnCount } = problem.matrix;
  const { form, support, estimates, pseudoSolution } = engine.state;
  const sign = problem.sense === "max" ? -1 : 1;
  const result = emptyResult(problem, reduced.status);
  const solution = new Unfolding(result);
  for (let k = 0; k < form.size; k++) {
    const multiplier = (estimates.values[k] * Math.abs(form.objectiveUnit)) / form.units[k];
    const seat = pseudoSolution.sides[k];
    let side = seat === IMMOBILE ? sideFor(multiplier) : seat * Math.sign(form.units[k]);
    if (support.positions[k] >= 0) side = IN_SUPPORT;
    if (k < columns.length) {
      solution.x[columns[k]] = reduced.x[k];
      solution.reducedCosts[columns[k]] = multiplier;
      solution.columnSides[columns[k]] = side;
    } else {
      solution.duals[rows[k - columns.length]] = multiplier;
      solution.rowSides[rows[k - columns.length]] = side;
    }
  }
  history.undo(solution);
  result.feasible = reduced.feasible;
  let count = 0;
  for (let j = 0; j < columnCount; j++) if (solution.columnSides[j] === IN_SUPPORT) result.support[count++] = j;
  for (let i = 0; i < rowCount; i++) {
    if (solution.rowSides[i] === IN_SUPPORT) result.support[count++] = columnCount + i;
    result.duals[i] = solution.rowSides[i] === IN_SUPPORT ? 0 : sign * solution.duals[i] + 0;
  }
  return result;
}
