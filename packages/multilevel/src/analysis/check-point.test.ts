import { expect, test } from "vitest";
import { KINDS, randomModel } from "../compromise/testing/random-models.js";
import { checkPoint, solveCompromise, solveStackelberg } from "../index.js";
import { dilemma, mooreBard, paperExample, rounded } from "./testing/models.js";

test("the paper's printed point breaks row c4", () => {
  const check = checkPoint(paperExample, { x1: 0.25, x2: 0, x3: 2.7671 });
  expect(rounded(check)).toMatchObject({ feasible: false, omitted: ["x4"], dominated: null, accepted: null });
  expect(rounded(check.violations)).toEqual([
    { kind: "row", name: "c4", side: "max", value: 2, actual: 2.5171, amount: 0.5171 },
  ]);
});

test("violations come largest first, bounds among them", () => {
  const { violations } = checkPoint(mooreBard, { x: -1, y: 0 });
  expect(violations.map(({ kind, name, amount }) => [kind, name, amount])).toEqual([
    ["row", "d", 17],
    ["bound", "x", 1],
  ]);
});

test("a row of tiny coefficients is judged on its own scale, and an overflow is no pass", () => {
  const model = (a, max) => ({
    levels: [{ sense: "max", controls: ["x"], objective: {} }],
    constraints: [{ terms: { x: a }, max }],
  });
  expect(checkPoint(model(1e-9, 1e-9), { x: 2 }).feasible).toBe(false);
  expect(checkPoint(model(1e10, 1), { x: 1e300 }).feasible).toBe(false);
});

test("the leader's ideal is not dominated, but the follower would leave it", () => {
  const check = rounded(checkPoint(mooreBard, { x: 2, y: 4 }));
  expect(check).toMatchObject({ status: "complete", feasible: true, dominated: false, accepted: false });
  expect(check.acceptances[0].reaction).toEqual({ objectives: [-13, 1.1], values: { x: 2, y: 1.1 } });
  expect(check.acceptances[0].message).toBe("follower would not stay: it can get 1.1 instead of 4.");
});

test("a point may be accepted and yet dominated", () => {
  expect(checkPoint(dilemma, { x: 1, y: 1 })).toMatchObject({ dominated: true, accepted: true });
});

test("a rounded point passes within the tolerance", () => {
  expect(checkPoint(mooreBard, { x: 8.000001, y: 1 })).toMatchObject({ feasible: true, accepted: true });
  expect(checkPoint(mooreBard, { x: 8.001, y: 1 }).feasible).toBe(false);
  expect(checkPoint(mooreBard, { x: 8.001, y: 1 }, { tolerance: 1e-3 })).toMatchObject({
    feasible: true,
    accepted: true,
  });
});

test("the rounding of an equality is no gain for anyone", () => {
  const model = {
    levels: [{ sense: "max", controls: ["x", "y"], objective: { x: 1e4, y: -1e4 } }],
    constraints: [{ terms: { x: 1, y: -1 }, min: 0, max: 0 }],
  };
  expect(checkPoint(model, { x: 1, y: 1.0000005 })).toMatchObject({ feasible: true, dominated: false });
});

test("for one level, dominated means not optimal, also without end", () => {
  const model = (max) => ({
    variables: { x: { max } },
    levels: [{ sense: "max", controls: ["x"], objective: { x: 1 } }],
  });
  expect(checkPoint(model(3), { x: 1 }).dominatedBy.values).toEqual({ x: 3 });
  expect(checkPoint(model(3), { x: 3 })).toMatchObject({ dominated: false, accepted: true, acceptances: [] });
  expect(checkPoint(model(null), { x: 1 }).dominatedBy.values.x).toBeGreaterThan(1.5);
});

test("each level is judged on its own choice, and only the last two can be", () => {
  const names = ["a", "b", "c", "d"];
  const model = {
    variables: Object.fromEntries(names.map((name) => [name, { max: 1 }])),
    levels: names.map((name) => ({ sense: "max", controls: [name], objective: { [name]: 1 } })),
  };
  const verdicts = (point) => checkPoint(model, point).acceptances.map(({ accepts }) => accepts);
  expect(verdicts({ c: 1, d: 0 })).toEqual([null, true, false]);
  expect(verdicts({ c: 0, d: 1 })).toEqual([null, false, true]);
  expect(checkPoint(model, { c: 1, d: 1 }).accepted).toBeNull();
});

test("on random models, Stackelberg points are accepted, ideals are not dominated, and nor is a dominating point", () => {
  let dominated = 0;
  for (let seed = 0; seed < 200; seed++) {
    const model = randomModel(seed, KINDS[seed % 4]);
    if (model.levels.length > 3) continue;
    const { status, values, objectives } = solveStackelberg(model);
    const { variables, ideals, ranges } = solveCompromise(model, { concessions: 0 });
    if (status !== "optimal" || !ranges) continue;
    const ideal = Object.fromEntries(variables.map((name, j) => [name, ideals[1].point[j]]));
    expect(checkPoint(model, ideal).dominated, `seed ${seed}`).toBe(false);
    const check = checkPoint(model, values);
    expect(check, `seed ${seed}`).toMatchObject({ status: "complete", feasible: true, accepted: true });
    if (!check.dominated) continue;
    dominated++;
    const gains = model.levels.map(
      ({ sense }, p) => (sense === "max" ? 1 : -1) * (check.dominatedBy.objectives[p] - objectives[p]),
    );
    expect(Math.min(...gains)).toBeGreaterThan(-1e-7);
    expect(Math.max(...gains)).toBeGreaterThan(1e-6);
    expect(checkPoint(model, check.dominatedBy.values)).toMatchObject({ feasible: true, dominated: false });
  }
  expect(dominated).toBeGreaterThan(5);
});

test("a stop leaves the verdicts open", () => {
  const check = checkPoint(mooreBard, { x: 2, y: 4 }, { timeLimit: 0 });
  expect(check).toMatchObject({ status: "time-limit", feasible: true, dominated: null, accepted: null });
});

test.each([
  [{ x11: 1 }, 'point.x11: the model has no variable "x11"; did you mean "x1"?'],
  [{ x1: "1" }, 'point.x1: expected a finite number, but found "1"'],
  [[1, 2], "point: expected values by variable name"],
])("refuses the point %j", (point, message) => {
  expect(() => checkPoint(paperExample, point)).toThrow(message);
});
