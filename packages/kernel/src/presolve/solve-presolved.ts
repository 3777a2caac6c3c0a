import type { Arena } from "@echelon-lp/linalg";
import { judge } from "../checked-solve.js";
import { emptyResult, readAnswer } from "../engine/answer.js";
import { Engine } from "../engine/engine.js";
import { IMMOBILE } from "../engine/pseudo-solution.js";
import { withoutStandIns } from "../feasible-set.js";
import { keepCompiled } from "../keep-compiled.js";
import { isStop, Limits } from "../limits.js";
import { GOOD_ERROR } from "../tolerances.js";
import type { KernelOptions, LpProblem, LpResult, LpStart } from "../types.js";
import { IN_SUPPORT, Postsolve } from "./postsolve.js";
import { type Presolved, presolve } from "./presolve.js";
import { ReducedProblem } from "./reduced-problem.js";
import { sideFor } from "./steps.js";

export interface PresolvedOutcome {
  /** The answer, if it passed its check against the original problem. */
  result: LpResult | undefined;
  /** Where to go on from, on the original problem. */
  start: LpStart;
}

/**
 * Reduces a problem, solves what is left, and carries the answer back. Nothing, if presolve has nothing to offer.
 * @param arena For the work alone: the outcome holds none of its arrays.
 * @param units The problem's scaling, which what is left then keeps.
 */
export function solvePresolved(
  problem: LpProblem,
  options: KernelOptions,
  limits: Limits,
  arena: Arena,
  units: Float64Array | undefined,
): PresolvedOutcome | undefined {
  const { method = "auto", epsilon = 0 } = options;
  // Sums with a term of 1e30 keep nothing of the others. The answer is checked with such limits back in place.
  const presolved = presolve(new ReducedProblem(withoutStandIns(problem), arena));
  if (presolved === undefined) return undefined;
  const { rowCount, columnCount, values } = problem.matrix;
  const left = units && [...presolved.columns, ...presolved.rows.map((i) => columnCount + i)];
  const engine = new Engine(presolved.problem, left && Float64Array.from(left, (v) => units[v]), arena);
  const status = engine.solve(method, epsilon, Infinity, limits);
  if (status === "cutoff" || status === "numerical-failure") return undefined;
  const result = postsolve(problem, presolved, engine, readAnswer(engine, status));
  const size = rowCount + columnCount + values.length;
  keepCompiled(size, [engine, engine.simplexMade, new Limits()]);
  keepCompiled(size, presolved.history.steps);
  // Certificates are not carried back: from this support, the original problem yields its own in a few pivots.
  if (status === "infeasible" || status === "unbounded") return { result: undefined, start: result };
  const start = { x: result.x.slice(), support: result.support };
  const error = judge(problem, result, epsilon);
  if (error > GOOD_ERROR) return { result: undefined, start };
  if (result.feasible && isStop(status)) {
    // The reduced problem has the same optimum, so the best bound proved on the way holds here too.
    const { feasible, state } = engine;
    result.beta = Math.min(result.beta, feasible.beta(state.form.objectiveAt(feasible.point)));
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
  const solution = new Postsolve(result);
  for (let k = 0; k < form.size; k++) {
    const multiplier = (estimates.values[k] * Math.abs(form.objectiveUnit)) / form.units[k];
    const status = pseudoSolution.sides[k];
    let side = status === IMMOBILE ? sideFor(multiplier) : status * Math.sign(form.units[k]);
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
