import type { LpProblem } from "@echelon-lp/kernel";
import { Evaluation } from "@echelon-lp/kernel/internal";
import { agrees } from "../shared/measure.js";
import type { KnownAnswer } from "./problems.js";
import type { TimedSolve } from "./solvers.js";

/** Loose enough for the solvers that round their output. */
const VIOLATION = 1e-5;

export function objectiveAt(problem: LpProblem, x: Float64Array): number {
  return problem.cost.reduce((total, cost, j) => total + cost * x[j], problem.constant ?? 0);
}

export function isFeasible(problem: LpProblem, x: Float64Array): boolean {
  return new Evaluation({ ...problem, floors: 1 }, x, { termShare: 1 }).error() <= VIOLATION;
}

/** Whether a run has the expected status and, at an optimum, a feasible point with the expected value. */
export function isRight(problem: LpProblem, run: Pick<TimedSolve, "status" | "x">, expected: KnownAnswer): boolean {
  if (expected.status !== "optimal") {
    return [expected.status, "no optimum", "unboundedOrInfeasible"].includes(run.status);
  }
  return (
    run.status === "optimal" &&
    isFeasible(problem, run.x) &&
    agrees(objectiveAt(problem, run.x), expected.objective ?? NaN)
  );
}
