import { describe, expect, it } from "vitest";
import { dense, INF } from "../testing/problems.js";
import { Evaluation } from "./evaluation.js";

describe("the error of a point with integer variables", () => {
  const problem = dense("max", [0, 0], [[-INF, [0, 1], 4]], Array(2).fill([-INF, INF]));
  const errorAt = (x, integer = Uint8Array.of(1, 0)) => new Evaluation(problem, x, { integer }).error();

  it("counts the marked columns only", () => {
    expect([errorAt([3, 0.5]), errorAt([3, 0.5], Uint8Array.of(0, 1))]).toEqual([0, 0.5]);
    expect(new Evaluation(problem, [0.5, 0.5]).error()).toBe(0);
  });

  it("is the distance to the nearest whole number, however large the value", () => {
    expect([2.25, 2.75, -2.25, 1e9 + 0.25].map((value) => errorAt([value, 0]))).toEqual([0.25, 0.25, 0.25, 0.25]);
  });

  it("is that of a broken row where this is worse", () => {
    expect([errorAt([2.25, 8]), errorAt([2.25, 4.001])]).toEqual([0.5, 0.25]);
  });

  it.each([NaN, INF])("passes no tolerance for a value of %d", (value) => {
    expect(errorAt([value, 0]) <= 1).toBe(false);
  });
});
