import { describe, expect, it } from "vitest";
import { solveFromPoint } from "./from-point.js";
import { Limits } from "./limits.js";
import { solveLp } from "./solve-lp.js";
import { dense, INF } from "./testing/problems.js";

describe("solveFromPoint", () => {
  it("solves an LP that misses its own point by an error, and reports in the LP's terms", () => {
    const rows = [
      [-INF, [1, 0, 0], 1],
      [-INF, [0, 1, 1], 2],
    ];
    const problem = {
      ...dense("max", [0, 2, 1], rows, [
        [1.00001, 1.00001],
        [0.1, 0.7],
        [0, INF],
      ]),
      constant: 5,
    };
    expect(solveLp(problem).status).toBe("infeasible");
    const { status, objective, x, activities, duals } = solveFromPoint(
      problem,
      new Limits(),
      {},
      {
        x: Float64Array.of(1.00001, 0.3, 0.2),
      },
    );
    expect([status, x[0], x[1], duals[1]]).toEqual(["optimal", 1.00001, 0.7, 1]);
    expect(objective).toBeCloseTo(7.7, 12);
    expect(activities[1]).toBeCloseTo(2, 12);
  });
});
