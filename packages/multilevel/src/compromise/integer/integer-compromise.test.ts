import { evaluate } from "@echelon-lp/model";
import { describe, expect, it } from "vitest";
import { explain, solveCompromise } from "../../index.js";
import { hardKnapsack } from "../testing/knapsack.js";

const whole = (min, max) => ({ min, max, integer: true });
const level = (controls, objective, sense = "max") => ({ sense, controls, objective });

describe("the compromise over integer points", () => {
  const model = {
    variables: { x: whole(0, 10), y: whole(0, 10) },
    levels: [level(["x"], { x: 2, y: 1 }), level(["y"], { x: 1, y: 2 })],
    constraints: [{ terms: { x: 2, y: 2 }, max: 9 }],
  };

  it("cuts a narrowed range to its whole numbers, and has no duals", () => {
    const result = solveCompromise(model, { rule: "hold", concessions: 1.9 });
    expect(result).toMatchObject({ integer: true, values: { x: 3, y: 1 }, ranges: { min: [0, 0], max: [4, 4] } });
    expect(result.steps[0]).toMatchObject({ reductions: [{ to: { min: 3, max: 4 } }], bound: 5, betaXi: NaN });
    expect([result.duals, result.reducedCosts]).toEqual([{}, {}]);
  });

  it("keeps a whole number that only rounding puts outside a range", () => {
    expect(solveCompromise(model, { rule: "hold", concessions: 1 - 2e-16 }).values.x).toBe(3);
  });

  it("finds the ranges of variables that have no bounds", () => {
    const { ranges, values } = solveCompromise({
      variables: { a: whole(null, null), b: whole(null, null), c: whole(null, null), d: whole(null, null) },
      levels: [level(["a", "b"], { a: 1, b: -1 }), level(["c", "d"], { c: 1 })],
      constraints: [
        { terms: { a: 2, b: -2 }, min: 0, max: 3 },
        { terms: { a: 1 }, max: 7.5 },
        { terms: { c: 3 }, min: -10, max: 300_001 },
        { terms: { d: 1 }, min: 4.5, max: 5.5 },
      ],
    });
    expect(ranges).toEqual({ min: [-Infinity, -Infinity, -3, 5], max: [7, 7, 100_000, 5] });
    expect(values).toEqual({ a: 0, b: -1, c: 100_000, d: 5 });
  });
});

describe("a search that stops early", () => {
  const model = hardKnapsack(1, 30);
  const optimum = solveCompromise(model);
  const cancel = ({ search }) => !(search.incumbent > 0);

  it("has reported the point of each best value", () => {
    const seen = [];
    solveCompromise(model, { nodeLimit: 20, onProgress: (progress) => progress.best && seen.push(progress) });
    expect(seen.length).toBeGreaterThan(1);
    for (const { best, search } of seen)
      expect(evaluate(model, best.values)).toMatchObject({ feasible: true, objectives: [search.incumbent] });
  });

  it.each([
    ["iteration-limit", { nodeLimit: 2 }],
    ["epsilon-optimal", { gap: 0.05 }],
    ["cancelled", { onProgress: cancel }],
  ])("is %s, with its best point and a true bound", (status, options) => {
    const result = solveCompromise(model, options);
    expect([optimum.status, optimum.gap, result.status]).toEqual(["optimal", 0, status]);
    expect(evaluate(model, result.values)).toMatchObject({ feasible: true, objectives: [result.objective] });
    expect(result.bound).toBeGreaterThanOrEqual(optimum.objective);
    expect(result.beta).toBe(result.bound - result.objective);
  });

  it("says where ignoring ties would have let it go on", () => {
    const two = hardKnapsack(2, 8);
    const result = solveCompromise(two, { onProgress: ({ resolvingTies }) => !resolvingTies });
    expect(result).toMatchObject({ status: "cancelled", stage: "ideal", resolvingTies: true, feasible: true });
    expect(explain(two, result).findings.map(({ kind }) => kind)).toContain("ties-costly");
  });
});
