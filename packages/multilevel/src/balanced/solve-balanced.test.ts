import { evaluate } from "@echelon-lp/model";
import { describe, expect, test } from "vitest";
import { dilemma, mooreBard } from "../analysis/testing/models.js";
import { rounded } from "../compromise/testing/examples.js";
import { hardKnapsack } from "../compromise/testing/knapsack.js";
import { tinyModel } from "../stackelberg/testing/random-models.js";
import { solveBalanced } from "./index.js";
import { claimants, wells } from "./testing/models.js";

const solved = (model, options) => rounded(solveBalanced(model, options));

describe("the balanced compromise", () => {
  test("raises the next share once the least is settled, and prices only the row that holds the least", () => {
    const result = solved(wells);
    expect(result).toMatchObject({
      status: "optimal",
      shares: rounded([0.5, 0.5, 2 / 3]),
      leastShare: 0.5,
      bound: 0.5,
    });
    expect([result.values, result.duals]).toEqual([{ a: 2, b: 2, c: 6 }, { north: 0.125 }]);
  });

  test("holds a level at its ideal if that is also its worst", () => {
    const model = claimants(
      ["a", "b", "c"],
      [
        { terms: { a: 1, b: 1 }, max: 4 },
        { terms: { c: 1 }, max: 3 },
      ],
    );
    expect(solved(model)).toMatchObject({ shares: [0.5, 0.5, 1], values: { a: 2, b: 2, c: 3 } });
  });

  test("takes the least value of each variable by name among the points with those shares", () => {
    const levels = [{ ...wells.levels[0], controls: ["z", "a"], objective: { z: 1, a: 1 } }, wells.levels[1]];
    const model = { levels, constraints: [{ terms: { z: 1, a: 1, b: 1 }, max: 4 }] };
    expect(solved(model).values).toEqual({ a: 0, z: 2, b: 2 });
  });

  test("shares one row among many followers side by side", () => {
    const names = Array.from({ length: 60 }, (_, k) => `f${k}`);
    const terms = Object.fromEntries(names.map((name, k) => [name, k + 1]));
    expect(solved(claimants(names, [{ terms, max: 100 }])).shares).toEqual(rounded(names.map(() => 1 / 60)));
  });

  test("names the level that has no ideal", () => {
    const model = { ...wells, constraints: wells.constraints.slice(0, 1) };
    expect(solved(model)).toMatchObject({ status: "unbounded", stage: "ideal", level: 3, ray: { c: 1 } });
  });
});

describe("floors", () => {
  test("are met first, and priced", () => {
    expect(solved(wells, { atLeast: { A: 0.75 } })).toMatchObject({
      shares: [0.75, 0.25, 1],
      floorDuals: { A: -1 },
    });
  });

  test("can be met together although no ideal point meets them", () => {
    expect(solved(wells, { atLeast: { A: 0.25, B: 0.75 } }).shares).toEqual(rounded([0.25, 0.75, 1 / 3]));
  });

  test.each([
    [false, 0.625],
    [true, 0.5],
  ])("that cannot be met give the most that can (integer: %s)", (integer, workableShare) => {
    const model = claimants(["a", "b"], [{ terms: { a: 1, b: 1 }, max: 5 }], integer);
    const result = solved(model, { atLeast: { A: 0.8, B: 0.8 } });
    expect(result).toMatchObject({ status: "infeasible", stage: "floors", feasible: false, workableShare });
  });

  test.each([
    [{ atLeast: { a: 0.5 } }, /options.atLeast.a: the model has no level "a"/],
    [{ atLeast: { A: 80 } }, /from 0 to 1, but is 80/],
    [{ atLeast: 0.8 }, /expected shares by level name/],
    [{ from: "paper" }, /options.from: expected "stackelberg"/],
    [{ rule: "hold" }, /rule/],
  ])("%j is refused", (options, message) => {
    expect(() => solveBalanced(wells, options)).toThrow(message);
  });
});

describe("from the Stackelberg outcome", () => {
  const from = "stackelberg";

  test("the shares run from it to the best that leaves no level worse off", () => {
    const { levels, objectives, shares } = solved(dilemma, { from });
    expect([levels[0].worst, levels[0].ideal, objectives, shares]).toEqual(rounded([-2, 2 / 3, [0, 0], [0.75, 0.75]]));
  });

  test("an outcome that is not dominated stays", () => {
    const model = claimants(["a", "b"], [{ terms: { a: 1, b: 1 }, max: 4 }]);
    expect(solved(model, { from })).toMatchObject({ status: "optimal", values: { a: 4, b: 0 }, shares: [1, 1] });
  });

  test("a search that is stopped gives nothing to start from", () => {
    const result = solved(mooreBard, { from, nodeLimit: 0 });
    expect(result).toMatchObject({ status: "iteration-limit", stage: from, feasible: false });
  });
});

describe("with integer variables", () => {
  test("equal shares are not settled by name: the odd unit goes to the first level", () => {
    const model = claimants(["a", "b", "c", "d"], [{ terms: { a: 1, b: 1, c: 1, d: 1 }, max: 6 }], true);
    expect(solved(model)).toMatchObject({ status: "optimal", values: { a: 2, b: 2, c: 1, d: 1 }, duals: {} });
  });

  test("reports the search for each ideal, and then the best point", () => {
    const seen = [];
    const { shares, levels } = solveBalanced(hardKnapsack(2, 6), { onProgress: (state) => seen.push(state) });
    const ideals = seen.filter(({ ideal }) => ideal?.search.incumbent > 0).map(({ ideal }) => ideal);
    expect(ideals.length).toBeGreaterThan(0);
    for (const { level, search } of ideals) expect(search.incumbent).toBeLessThanOrEqual(levels[level - 1].ideal);
    // The last report comes before the tie rule, which may give the same shares to other levels.
    const { best } = seen.at(-1);
    expect([best.levels, best.shares.toSorted()]).toEqual([levels, shares.toSorted()]);
    expect(evaluate(hardKnapsack(2, 6), best.values)).toMatchObject({ feasible: true, objectives: best.objectives });
  });

  test("a floor of 1 that pins the continuous variables leaves the other shares free to rise", () => {
    const model = tinyModel(1615, { sizes: [2, 2, 1], coupling: [0.4, 0.4], equalities: 0.1 });
    model.variables.x2.integer = model.variables.y1.integer = true;
    const { status, shares } = solveBalanced(model, { atLeast: { level1: 1 } });
    expect(status).toBe("optimal");
    expect(shares).toEqual([1, 41 / 45, 0].map((share) => expect.closeTo(share, 9)));
  });

  test("a gap or a node limit leaves a point and a bound on either side of the optimum", () => {
    const model = hardKnapsack(2, 6);
    const nodesBefore = {};
    const best = solved(model, {
      ties: "ignore",
      onProgress: ({ stage, nodes }) => {
        nodesBefore[stage] ??= nodes;
      },
    });
    for (const [options, status] of [
      [{ gap: 0.5 }, "epsilon-optimal"],
      [{ nodeLimit: nodesBefore.shares }, "iteration-limit"],
    ]) {
      const result = solved(model, { ...options, ties: "ignore" });
      expect(result).toMatchObject({ status, feasible: true });
      expect([result.leastShare <= best.leastShare, best.leastShare <= result.bound]).toEqual([true, true]);
    }
  });
});

describe("a stop", () => {
  test.each([
    ["ideal", false],
    ["shares", true],
    ["ties", true],
  ])("at the stage %s says so", (stage, feasible) => {
    const result = solveBalanced(wells, { onProgress: (progress) => progress.stage !== stage });
    expect(result).toMatchObject({ status: "cancelled", stage, feasible });
  });

  test("at the time limit has no point, and knows no ideal", () => {
    const { status, feasible, levels } = solveBalanced(hardKnapsack(2, 10), { timeLimit: 0 });
    expect([status, feasible, levels[1].ideal]).toEqual(["time-limit", false, NaN]);
  });
});
