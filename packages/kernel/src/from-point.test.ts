import { solveLp } from "@echelon-lp/kernel";
import { describe, expect, it } from "vitest";
import { compileModel } from "../compile/compile-model.js";
import { solveFromPoint } from "./from-point.js";
import { Run } from "./run.js";

describe("solveFromPoint", () => {
  it("solves an LP that misses its own point by an error, and reports in the LP's terms", () => {
    const model = compileModel({
      variables: { held: { min: 1.00001, max: 1.00001 }, x: { min: 0.1, max: 0.7 } },
      levels: [{ sense: "max", controls: ["held", "x", "y"], objective: { x: 2, y: 1 }, constant: 5 }],
      constraints: [
        { terms: { held: 1 }, max: 1 },
        { terms: { x: 1, y: 1 }, max: 2 },
      ],
    });
    const problem = { ...model, ...model.levels[0] };
    expect(solveLp(problem).status).toBe("infeasible");
    const { status, objective, x, activities, duals } = solveFromPoint(new Run({}), problem, {
      x: Float64Array.of(1.00001, 0.3, 0.2),
    });
    expect([status, x[0], x[1], duals[1]]).toEqual(["optimal", 1.00001, 0.7, 1]);
    expect(objective).toBeCloseTo(7.7, 12);
    expect(activities[1]).toBeCloseTo(2, 12);
  });
});
