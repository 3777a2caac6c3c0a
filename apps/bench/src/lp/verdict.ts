import { type LpProblem, multiply } from "@echelon-lp/kernel";
import { agrees } from "../shared/measure.js";
import type { Outcome } from "./problems.js";
import type { Run } from "./solvers.js";

/** Loose enough for the solvers that round their output. */
const VIOLATION = 1e-5;

export function objectiveAt(problem: LpProblem, x: Float64Array): number {
  return problem.cost.reduce((total, cost, j) => total + cost * x[j], problem.constant ?? 0);
}

export function isFeasible(problem: LpProblem, x: Float64Array): boolean {
  const { matrix } = problem;
  const activities = new Float64Array(matrix.rowCount);
  const sizes = new Float64Array(matrix.rowCount);
  multiply(matrix, x, activities);
  multiply({ ...matrix, values: matrix.values.map(Math.abs) }, x.map(Math.abs), sizes);
  const within = (value: number, min: number, max: number, size: number): boolean =>
    Math.max(min - value, value - max) <= VIOLATION * (1 + size);
  return (
    x.every((value, j) => within(value, problem.columnMin[j], problem.columnMax[j], Math.abs(value))) &&
    activities.every((value, i) => within(value, problem.rowMin[i], problem.rowMax[i], sizes[i]))
  );
}

/** Whether a run has the expected status and, at an optimum, a feasible point with the expected value. */
export function isRight(problem: LpProblem, run: Pick<Run, "status" | "x">, expected: Outcome): boolean {
  if (expected.status !== "optimal") {
    return [expected.status, "no optimum", "unboundedOrInfeasible"].includes(run.status);
  }
  return (
    run.status === "optimal" &&
    isFeasible(problem, run.x) &&
    agrees(objectiveAt(problem, run.x), expected.objective ?? NaN)
  );
}
