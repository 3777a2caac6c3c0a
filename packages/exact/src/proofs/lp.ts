import type { Status } from "@echelon-lp/kernel";
import { print } from "../arithmetic/fraction.js";
import type { ExactModel } from "../exact-model.js";
import { type Proved, proveOptimum, provePoint, shortfall } from "./level.js";
import { checkObjectives, firstDifference, reportedPoint } from "./reported.js";

/** The fields that every kind of result has. */
export interface PointResult {
  status: Status;
  objective: number;
  objectives?: number[];
  values: Record<string, number>;
  beta?: number;
}

export const FEASIBLE = "The point meets every row and bound.";

/** Proves only feasibility, for a solve that was stopped early. */
export function proveFeasible(model: ExactModel, result: PointResult): Proved {
  const z = provePoint({ model, level: 0, polyhedron: model.polyhedron }, reportedPoint(model, result.values));
  checkObjectives(model, result, z);
  return {
    ...model.outcome(z),
    message: "Proved in exact arithmetic: the point is feasible.",
    claims: [FEASIBLE],
    caveats: ["The solve stopped early, so nothing is proved about how good the point is."],
  };
}

/** Proves the result of a model of one level, which was solved to its optimum or to within `beta` of it. */
export function proveLp(model: ExactModel, result: PointResult, support?: number[]): Proved {
  const lp = { model, level: 0, polyhedron: model.polyhedron };
  const { status, beta = 0 } = result;
  const point = reportedPoint(model, result.values);
  const optimum = proveOptimum(lp, { status, point, beta, support });
  const z = status === "optimal" ? optimum.z : provePoint(lp, point);
  checkObjectives(model, result, z);
  if (status !== "optimal") {
    return {
      ...model.outcome(z),
      message: "Proved in exact arithmetic: the point is feasible, and as near the optimum as reported.",
      claims: [FEASIBLE, `Its value is ${print(shortfall(lp, z, optimum))} from the optimum.`],
    };
  }
  const moved = firstDifference(model, point, z);
  return {
    ...model.outcome(z),
    message: "Proved in exact arithmetic: the point is feasible and optimal.",
    claims: [FEASIBLE, "No feasible point has a better value."],
    caveats:
      moved < 0
        ? []
        : [
            "The reported point is optimal only up to rounding. The exact optimum has the same value to six digits, " +
              `but differs in ${model.describe(moved)}.`,
          ],
  };
}
