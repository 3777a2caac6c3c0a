import { describe, expect, it } from "vitest";
import { solveLp } from "../index.js";
import { dense, INF } from "../testing/problems.js";
import { assess } from "./assessment.js";
import { checkFarkas, checkRay } from "./certificates.js";

const rows = [
  [-INF, [1, 2], 40],
  [-INF, [2, 1], 50],
];
const problem = dense("max", [30, 50], rows);

describe("the check of an optimum", () => {
  const errorAfter = (changes) => assess(problem, { ...solveLp(problem), ...changes }, false);

  it("passes the optimum", () => {
    expect(errorAfter({}).optimal).toBeLessThan(1e-12);
  });

  it("sees a broken row, a worse point, wrong duals and NaN", () => {
    expect(errorAfter({ x: Float64Array.of(20, 10.001) }).primal).toBeGreaterThan(1e-5);
    expect(errorAfter({ x: Float64Array.of(20, 9.999) }).optimal).toBeGreaterThan(1e-5);
    expect(errorAfter({ duals: Float64Array.of(23, 3) }).optimal).toBeGreaterThan(1e-3);
    expect(errorAfter({ x: Float64Array.of(NaN, 10) }).primal <= 1).toBe(false);
    expect(errorAfter({ duals: Float64Array.of(NaN, 3) }).optimal <= 1).toBe(false);
  });
});

it("rejects false certificates", () => {
  expect(checkFarkas(problem, Float64Array.of(-1, -1))).toBeUndefined();
  expect(checkFarkas({ ...problem, rowMax: Float64Array.of(-1, 50) }, Float64Array.of(-1, 0))).toBeDefined();
  expect(checkRay(problem, Float64Array.of(1, 0))).toBe(false);
  expect(checkRay({ ...problem, rowMax: Float64Array.of(INF, INF) }, Float64Array.of(1, 0))).toBe(true);
});
