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
  expect(checkFarkas(problem, Float64Array.of(-1, -1))).toBe(false);
  expect(checkFarkas({ ...problem, rowMax: Float64Array.of(-1, 50) }, Float64Array.of(-1, 0))).toBe(true);
  expect(checkRay(problem, Float64Array.of(1, 0))).toBe(false);
  expect(checkRay({ ...problem, rowMax: Float64Array.of(INF, INF) }, Float64Array.of(1, 0))).toBe(true);
});

it.each([
  ["as it is", 1, 1, 0, INF],
  ["in small units", 1e-8, 1e-8, 0, INF],
  ["in large units", 1e8, 1e8, 0, INF],
  ["with small variables in large rows", 1e-8, 1e8, 0, INF],
  ["with a shifted origin", 1, 1, 1e6, INF],
  ["with bounds of 1e30", 1, 1, 0, 1e30],
])("the check of an optimum fails a wrong point of the problem %s", (_, unit, rowUnit, origin, bound) => {
  const changed = dense(
    "max",
    [(30 * rowUnit) / unit, (50 * rowUnit) / unit],
    rows.map(([min, entries, max]) => [min, entries.map((a) => (a * rowUnit) / unit), rowUnit * (max + 3 * origin)]),
    [0, 1].map(() => [origin, bound]),
  );
  const optimum = solveLp(changed);
  const errorAt = (x, changes = {}) =>
    assess(
      changed,
      { ...structuredClone(optimum), x: Float64Array.from(x, (value) => origin + unit * value), ...changes },
      false,
    );
  expect(errorAt([20, 10]).optimal).toBeLessThan(1e-12);
  expect(errorAt([20, 10.01]).primal).toBeGreaterThan(1e-5);
  expect(errorAt([20, 9.99]).optimal).toBeGreaterThan(1e-5);
  expect(errorAt([0, 0], { duals: new Float64Array(2), support: Int32Array.of(2, 3) }).optimal).toBeGreaterThan(1e-3);
});
