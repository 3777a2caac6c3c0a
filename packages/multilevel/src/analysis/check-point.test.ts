import { expect, test } from "vitest";
import { KINDS, randomModel } from "../compromise/testing/random-models.js";
import { checkPoint, solveCompromise, solveStackelberg } from "../index.js";
import { kink } from "../stackelberg/testing/models.js";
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

/** Each level wants its own variable at 1, and cares for nothing else. */
const loners = (names) => ({
  variables: Object.fromEntries(names.map((name) => [name, { max: 1 }])),
  levels: names.map((name) => ({ name, sense: "max", controls: [name], objective: { [name]: 1 } })),
});

const verdicts = (model, point) => checkPoint(model, point).acceptances.map(({ accepts }) => accepts);

test("each level is judged on its own choice", () => {
  const model = loners(["a", "b", "c", "d"]);
  expect(verdicts(model, { b: 1, c: 1, d: 0 })).toEqual([true, true, false]);
  expect(verdicts(model, { b: 1, c: 0, d: 1 })).toEqual([true, false, true]);
  expect(verdicts(model, { b: 0, c: 1, d: 1 })).toEqual([false, true, true]);
  expect(checkPoint(model, { b: 1, c: 1, d: 1 }).accepted).toBe(true);
});

test("the third level from last foresees both reactions, and ignores the rows above it", () => {
  const above = { sense: "max", controls: ["w"], objective: { w: 1 }, constraints: [{ terms: { x: 1 }, max: 0.25 }] };
  const model = { ...kink, levels: [above, ...kink.levels] };
  const [second, ...below] = checkPoint(model, { x: 0, y: 1, z: 1 }).acceptances;
  expect(below.map(({ accepts }) => accepts)).toEqual([true, true]);
  expect(second.message).toBe("top would not stay: it can get 0.5 instead of 1.");
  expect(rounded(second.reaction.values)).toMatchObject({ w: 0, x: 0.5, z: 0.5 });
});

test("a level with three below it is not tested, and the result says so", () => {
  const { accepted, acceptances } = checkPoint(loners(["a", "b", "c", "d", "e"]), { b: 1, c: 1, d: 1, e: 1 });
  expect(accepted).toBeNull();
  expect(acceptances.map(({ accepts }) => accepts)).toEqual([null, true, true, true]);
  expect(acceptances[0].message).toBe("Whether b would stay is not known: only the last three levels can be tested.");
});

test.each([[["y"]], [[]]])("no choice among %j lets the middle level meet its row, so it does not stay", (controls) => {
  const model = {
    levels: [
      { sense: "min", controls: ["x"], objective: { x: 1 } },
      { name: "middle", sense: "min", controls, objective: {}, constraints: [{ terms: { z: 1 }, min: 1 }] },
      { sense: "min", controls: ["z"], objective: { z: 1 } },
    ],
  };
  const { status, acceptances } = checkPoint(model, { z: 1 });
  expect(status).toBe("complete");
  expect(acceptances.map(({ accepts }) => accepts)).toEqual([false, false]);
  expect(acceptances[0].message).toBe(
    "middle would not stay: no choice of its own gets a reaction that meets its rows.",
  );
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
