// A verdict must not depend on the units of the model.
import { solveCompromise, solveStackelberg } from "@echelon-lp/multilevel";
import { describe, expect, test } from "vitest";
import { prove } from "./index.js";
import { mooreBard, paperExample } from "./testing/models.js";

/** The model in which every limit, and so every value, is `10^power` times as large. The limits stay short decimals. */
function rescaled(model, power) {
  const scale = (key, value) =>
    ["min", "max"].includes(key) && typeof value === "number" ? Number(`${value}e${power}`) : value;
  return JSON.parse(JSON.stringify(model), scale);
}

const optimal = (objective, values) => ({ status: "optimal", feasible: true, objective, values });

describe.each([-14, -8, 0, 8, 14])("with values of about 1e%i", (power) => {
  const unit = Number(`1e${power}`);
  const noise = 3e-16 * unit;

  /** The optimum is x = 1 and y = z = 0, times the unit. The bounds stand in for none, and y has a large penalty. */
  const lp = (objective = { x: 1, y: -1e9, z: -1 }) => ({
    sense: "max",
    objective,
    constraints: [
      { terms: { x: 1, y: 1 }, max: unit },
      { terms: { y: 1, z: -1 }, min: 0 },
    ],
    variables: { x: { max: 1e20 }, z: { max: 1e20 } },
  });

  test.each([
    ["half the optimum", optimal(unit / 2, { x: unit / 2, y: 0, z: 0 }), "its optimum is"],
    ["half the value", optimal(unit / 2, { x: unit, y: 0, z: 0 }), "is reported as"],
    ["a broken row", optimal(1.5 * unit, { x: 1.5 * unit, y: 0, z: 0 }), "beyond its limit"],
    ["a broken bound", optimal(1.5 * unit, { x: unit, y: 0, z: -unit / 2 }), "beyond its limit"],
    [
      "too small a beta",
      { ...optimal(unit / 2, { x: unit / 2, y: 0, z: 0 }), status: "epsilon-optimal", beta: unit / 4 },
      "its optimum is",
    ],
  ])("rejects %s", (_, result, reason) => {
    expect(prove(lp(), result)).toMatchObject({ status: "rejected", message: expect.stringContaining(reason) });
  });

  test("accepts noise around 0, beside other values and at the origin", () => {
    const proved = { status: "proved", values: { y: "0", z: "0" }, caveats: [] };
    expect(prove(lp(), optimal(unit, { x: unit, y: -noise, z: noise }))).toMatchObject(proved);
    const atOrigin = lp({ x: -1, y: -1, z: -1 });
    expect(prove(atOrigin, optimal(noise, { x: -noise, y: noise, z: -noise }))).toMatchObject(proved);
    expect(prove(atOrigin, optimal(noise, { x: 0, y: 0, z: 0 }))).toMatchObject(proved);
  });

  test("keeps a point between the limits, after a stop", () => {
    const stopped = { ...optimal(unit / 2, { x: unit / 2, y: 0, z: 0 }), status: "time-limit" };
    const [numerator, denominator = 1] = prove(lp(), stopped).values.x.split("/");
    expect(numerator / denominator / unit).toBeCloseTo(0.5, 12);
  });

  test("judges each variable in its own units", () => {
    const model = {
      sense: "max",
      objective: { x: 1, y: 1 / unit },
      constraints: [{ terms: { x: 1, y: 1 / unit }, max: 3 }],
      variables: { x: { max: 1 }, y: { max: unit } },
    };
    expect(prove(model, optimal(2, { x: 1, y: unit })).status).toBe("proved");
    expect(prove(model, optimal(1.5, { x: 1, y: unit / 2 })).status).toBe("rejected");
    expect(prove(model, optimal(1.5, { x: 0.5, y: unit })).status).toBe("rejected");
  });

  // The results are found at the usual size and then multiplied, so that only the proof meets the units.
  const times = (numbers) => numbers.map((value) => value * unit);
  const timesByName = (values) => Object.fromEntries(Object.keys(values).map((name) => [name, values[name] * unit]));
  const outcome = ({ objective, objectives, values }) => ({
    objective: objective * unit,
    objectives: times(objectives),
    values: timesByName(values),
  });

  test("proves a compromise, and rejects one with half a range", () => {
    const result = solveCompromise(paperExample, { concessions: "10%" });
    Object.assign(result, outcome(result));
    for (const solution of [...result.ideals, ...result.steps]) solution.point = times(solution.point);
    for (const owner of [result, ...result.steps]) {
      owner.ranges = { ...owner.ranges, min: times(owner.ranges.min), max: times(owner.ranges.max) };
    }
    const model = rescaled(paperExample, power);
    expect(prove(model, result).message).toMatch(/^Proved/);
    result.ranges.max[3] /= 2;
    expect(prove(model, result).message).toContain('range of "x4"');
  });

  test("proves a Stackelberg point, and rejects half its value", () => {
    const found = solveStackelberg(mooreBard);
    const result = { ...found, ...outcome(found) };
    const model = rescaled(mooreBard, power);
    expect(prove(model, result).message).toMatch(/^Proved/);
    expect(prove(model, { ...result, objective: result.objective / 2 }).status).toBe("rejected");
  });
});
