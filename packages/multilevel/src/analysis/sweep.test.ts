import { expect, test } from "vitest";
import { KINDS, randomModel } from "../compromise/testing/random-models.js";
import { solveCompromise, sweep } from "../index.js";
import { dilemma, mooreBard, paperExample, rounded } from "./testing/models.js";

test("one concession runs over its range while the others stay", () => {
  const { points, variables } = sweep(paperExample, { variable: "x1", steps: 4 });
  expect(variables).toEqual(["x1"]);
  expect(rounded(points.map(({ share, amount }) => [share, amount]))).toEqual([
    [0, 0],
    [0.25, 0.5],
    [0.5, 1],
    [0.75, 1.5],
  ]);
  for (const { amount, objectives } of points) {
    expect(rounded(objectives)).toEqual(
      rounded(solveCompromise(paperExample, { concessions: { x1: amount } }).objectives),
    );
  }
});

test("under hold it leads from the leader's choice to the follower's ideal", () => {
  const { points } = sweep(mooreBard, { rule: "hold" });
  expect(points).toHaveLength(11);
  expect(rounded([points[0].values.x, points[10].satisfactions])).toEqual([2, [0, 1]]);
});

test("warm starts change no answer on random models, and save pivots", () => {
  let [warm, cold] = [0, 0];
  for (let seed = 0; seed < 80; seed++) {
    const model = randomModel(seed, KINDS[(seed % 3) + (seed % 3 === 2)]);
    const rule = seed % 2 ? "hold" : "paper";
    const { points, iterations } = sweep(model, { rule, steps: 5 });
    warm += iterations;
    for (const { share, status, objectives, level } of points) {
      const alone = solveCompromise(model, { rule, concessions: `${100 * share}%` });
      cold += alone.iterations;
      expect([status, level], `seed ${seed}`).toEqual([alone.status, alone.level && `level${alone.level}`]);
      for (const [p, value] of alone.objectives.entries()) expect(objectives[p]).toBeCloseTo(value, 6);
    }
  }
  expect(warm).toBeLessThan(cold / 2);
});

test("an infinite range is swept by amounts, or keeps its own when all run", () => {
  const model = {
    levels: [
      { sense: "min", controls: ["x"], objective: { y: 1 } },
      { sense: "min", controls: ["y"], objective: { y: 1 } },
    ],
  };
  const amounts = (options) =>
    sweep(model, { rule: "hold", variable: "x", steps: 3, ...options }).points.map(({ amount }) => amount);
  expect([amounts({}), amounts({ upTo: 6 })]).toEqual([
    [0, 0.5, 1],
    [0, 3, 6],
  ]);
  expect(() => amounts({ upTo: "50%" })).toThrow("is infinite");
  expect(sweep(model, { rule: "hold" })).toMatchObject({ status: "complete", variables: [] });
});

test("says why a concession does nothing", () => {
  expect(sweep(paperExample, { variable: "x2" }).findings[0].message).toContain("its range is one value");
  expect(sweep(dilemma).findings).toMatchObject([{ kind: "no-effect", suggestedRule: "hold" }]);
  expect(sweep(dilemma, { rule: "hold" }).findings).toEqual([]);
});

test("a model without ideals gets a diagnosis, and a stop keeps the points so far", () => {
  expect(sweep({ levels: dilemma.levels })).toMatchObject({ points: [], diagnosis: { kind: "unbounded" } });
  let calls = 0;
  sweep(paperExample, { onProgress: () => calls++ });
  let left = calls - 3;
  const { status, points } = sweep(paperExample, { onProgress: () => left-- > 0 });
  expect(status).toBe("cancelled");
  expect(points.length).toBeGreaterThan(0);
  expect(points.length).toBeLessThan(10);
});

test.each([
  [{ variable: "x4" }, "belongs to the last level"],
  [{ variable: "x9" }, 'no variable "x9"'],
  [{ steps: 1 }, "options.steps"],
  [{ upTo: "100%" }, "less than 100%"],
  [{ variable: "x1", upTo: 2 }, "less than 2"],
  [
    { upTo: 3 },
    'options.upTo: under the rule "paper" a concession must be less than 2, the width of the range of "x1"',
  ],
  [{ step: 3 }, "steps"],
])("refuses %j", (options, message) => {
  expect(() => sweep(paperExample, options)).toThrow(message);
});
