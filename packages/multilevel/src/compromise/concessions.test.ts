import { describe, expect, it } from "vitest";
import { solveCompromise } from "./solve-compromise.js";
import { paperExample, rounded } from "./testing/examples.js";

const amounts = (concessions) =>
  rounded(solveCompromise(paperExample, { concessions }).steps.map(({ reductions }) => reductions[0].concession));

/** The leader's ideal is x = 0, and the follower is content with y = x for any x. */
const endless = {
  levels: [
    { sense: "min", controls: ["x"], objective: { x: 1 } },
    { sense: "max", controls: ["y"], objective: { x: -1, y: 1 } },
  ],
  constraints: [{ terms: { y: 1, x: -1 }, max: 0 }],
};

describe("concessions", () => {
  it("are the model's, unless the options override them", () => {
    expect(amounts(undefined)).toEqual([0.25, 0.25]);
    expect(amounts({ x3: "10%" })).toEqual([0.25, 0.3]);
    expect(amounts("10%")).toEqual([0.2, 0.3]);
    expect(amounts(0)).toEqual([0, 0]);
    expect(amounts([0.5, { x1: 0.1 }])).toEqual([0.1, 0.5]);
    expect(amounts([{ x1: 0.1 }, 0.5])).toEqual([0.5, 0.5]);
  });

  it("are listed in the result as given", () => {
    expect(solveCompromise(paperExample, { concessions: ["5%", { x1: 1 }] }).concessions).toEqual({ x1: 1, x3: "5%" });
  });

  it.each([
    [
      { x1: 2 },
      'options.concessions.x1: the concession of level "level1" on "x1" is 2, but must be less than 2, the width of its range [0, 2]',
    ],
    ["100%", 'options.concessions: the concession of level "level1" on "x1" is 100%, but must be less than 2'],
    [{ x33: 1 }, 'options.concessions.x33: the model has no variable "x33"; did you mean "x3"?'],
    [[0, { x1: "lots" }], "options.concessions[1].x1"],
    [-1, "options.concessions: the concession must be a number from 0"],
  ])("refuses %j", (concessions, message) => {
    expect(() => solveCompromise(paperExample, { concessions })).toThrow(message);
  });

  it("points into the model for one of the model's", () => {
    const model = structuredClone(paperExample);
    model.levels[1].concessions.x3 = 5;
    expect(() => solveCompromise(model)).toThrow(/^levels\[1\]\.concessions\.x3: /);
    expect(solveCompromise(model, { rule: "hold" }).status).toBe("optimal");
  });

  it("narrows an infinite range by an amount, but not by a percentage", () => {
    const { steps, values } = solveCompromise(endless, { concessions: 2 });
    expect([steps[0].reductions[0].to, values]).toEqual([
      { min: 2, max: Infinity },
      { x: 2, y: 2 },
    ]);
    for (const rule of ["paper", "hold"]) {
      expect(() => solveCompromise(endless, { rule, concessions: "10%" })).toThrow(
        '"x" is 10%, but its range [0, Infinity] is infinite',
      );
    }
    expect(solveCompromise(endless, { concessions: "0%" }).status).toBe("optimal");
  });
});

describe("a concession without effect", () => {
  const warnings = (model, options) => solveCompromise(model, options).warnings.map(({ message }) => message);
  const box = (objective, rows = []) => ({
    variables: { x: { max: 4 }, y: { max: 4 } },
    levels: [
      { sense: "max", controls: ["x"], objective: { x: 1, y: 2 } },
      { sense: "max", controls: ["y"], objective },
      { sense: "min", controls: [], objective: { x: 1, y: 1 } },
    ],
    constraints: rows,
  });

  it("draws a warning that says why", () => {
    expect(warnings(paperExample, { concessions: { x2: 1, x4: "5%" } })).toEqual([
      'The concession on "x2" has no effect: the range is a single value, the same at every level\'s ideal.',
      'The concession on "x4" has no effect: level "level3" has no level below it.',
    ]);
    expect(warnings(box({ y: 1 }), { concessions: { x: 1 } })).toEqual([
      expect.stringContaining('objective of level "level2" is 0'),
    ]);
    const inside = box({ x: 1 }, [{ terms: { x: 1, y: 1 }, max: 6 }]);
    expect(warnings(inside, { concessions: { x: 1 } })).toEqual([expect.stringContaining("lies inside the range")]);
    expect(warnings(inside, { concessions: { x: 1 }, rule: "hold" })).toEqual([]);
  });

  it("draws one warning for many variables", () => {
    const controls = [..."abcdefg"];
    const concessions = Object.fromEntries(controls.map((name) => [name, 1]));
    expect(solveCompromise({ levels: [{ sense: "min", controls, objective: {}, concessions }] }).warnings).toEqual([
      {
        code: "unused-concession",
        message: expect.stringContaining('"d", "e" and 2 more have no effect'),
        variables: controls,
      },
    ]);
  });

  it("draws none if it is 0, or is for all variables and counts for some", () => {
    expect(warnings(paperExample, { concessions: { x2: 0, x4: "0%" } })).toEqual([]);
    expect(warnings(paperExample, { concessions: "10%" })).toEqual([]);
    expect(warnings({ ...box({}), levels: box({}).levels.slice(0, 2) }, { concessions: "10%" })).toEqual([
      "The concession of 10% for all variables has no effect: the rule uses it on none of them.",
    ]);
  });
});
