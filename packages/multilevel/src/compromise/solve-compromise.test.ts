import { prepareModel } from "@echelon-lp/model/internal";
import { describe, expect, it } from "vitest";
import { CompromiseSolver } from "./compromise-solver.js";
import { solveCompromise } from "./solve-compromise.js";
import { paperExample, rounded } from "./testing/examples.js";
import { randomModel } from "./testing/random-models.js";

describe("the paper's example", () => {
  const result = solveCompromise(paperExample);

  it("has the paper's ideals and its three sets of ranges", () => {
    expect(rounded(result.ideals.map(({ objective, tied }) => [objective, tied]))).toEqual([
      [6, false],
      [12, false],
      [6, true],
    ]);
    expect(rounded([result.ranges, ...result.steps.map(({ ranges }) => ranges)])).toEqual(
      rounded([
        { min: [0, 0, 0, 0], max: [2, 0, 3, 2 / 3] },
        { min: [0.25, 0, 0, 0], max: [2, 0, 3, 2 / 3] },
        { min: [0.25, 0, 0.25, 0], max: [2, 0, 3, 2 / 3] },
      ]),
    );
  });

  it("ends at the end of the optimal edge that the leader prefers", () => {
    expect(rounded(result)).toMatchObject({
      status: "optimal",
      method: "compromise",
      objective: 4.75,
      objectives: [4.75, -4.75, 6],
      values: { x1: 0.25, x2: 0, x3: 2.25, x4: 0.5 },
      activities: { c4: 2, c6: 4, c7: 0.5 },
      duals: { c1: 0, c4: 1, c6: 1 },
      beta: 0,
      warnings: [],
    });
  });

  it("traces each step", () => {
    const reduction = { variable: "x1", case: "U-alpha", anchor: 0, concession: 0.25, given: 0.25 };
    expect(rounded(result.steps)).toMatchObject([
      {
        level: 2,
        point: [2, 0, 0, 0],
        objectives: [-10, 12, 0],
        betaXi: 0,
        tied: false,
        reductions: [{ ...reduction, from: { min: 0, max: 2 }, to: { min: 0.25, max: 2 } }],
      },
      { level: 3, objective: 6, betaXi: 0, tied: true, reductions: [{ ...reduction, variable: "x3" }] },
    ]);
  });

  it("gives the upper levels a say under hold", () => {
    expect(rounded(solveCompromise(paperExample, { rule: "hold" }).objectives)).toEqual(rounded([4, -7 / 3, 4]));
  });

  it("spans only the points that the kernel returns when ties are ignored", () => {
    const { ideals, ranges } = solveCompromise(paperExample, { ties: "ignore" });
    expect(ideals.map(({ tied }) => tied)).toEqual([false, false, false]);
    expect(ranges.max).toEqual([0, 1, 2, 3].map((j) => Math.max(...ideals.map(({ point }) => point[j]))));
  });

  it("leaves its input alone and returns plain data", () => {
    const copy = structuredClone(paperExample);
    expect(structuredClone(solveCompromise(copy))).toStrictEqual(result);
    expect(copy).toEqual(paperExample);
  });

  it("gives the supports on request", () => {
    expect(result.ideals[0]).not.toHaveProperty("support");
    const { ideals, steps } = solveCompromise(paperExample, { supports: true });
    expect([...ideals, ...steps].map(({ support }) => new Set(support).size)).toEqual([7, 7, 7, 7, 7]);
  });

  it("is solved again for other concessions without the ideals", () => {
    const stages = new Set();
    const solver = new CompromiseSolver(prepareModel(paperExample), { onProgress: ({ stage }) => stages.add(stage) });
    solver.solve();
    stages.clear();
    const changes = { rule: "hold", concessions: "30%" };
    expect(rounded(solver.solve(changes).values)).toEqual(rounded(solveCompromise(paperExample, changes).values));
    expect([...stages]).toEqual(["step"]);
  });
});

describe("one level", () => {
  const model = {
    levels: [{ sense: "max", controls: ["b", "a"], objective: { a: 1, b: 1 }, constant: 1 }],
    constraints: [{ name: "cap", terms: { a: 1, b: 1 }, max: 4 }],
  };

  it("is a plain LP, with no work on ties", () => {
    const result = solveCompromise(model);
    expect(result).toMatchObject({ method: "lp", ties: "ignore", objective: 5, duals: { cap: 1 }, steps: [] });
    expect(result).not.toHaveProperty("ranges");
  });

  it("resolves ties by name on request", () => {
    expect(solveCompromise(model, { ties: "resolve" })).toMatchObject({
      values: { a: 0, b: 4 },
      ideals: [{ tied: true }],
    });
  });
});

describe("without an answer", () => {
  const levels = [
    { sense: "min", controls: ["x"], objective: { x: 1 } },
    { sense: "max", controls: ["y"], objective: { x: 1, y: 1 } },
  ];
  const none = { feasible: false, objective: NaN, objectives: [] };

  it("reports rows that conflict", () => {
    const result = solveCompromise({ levels, constraints: [{ terms: { x: 1, y: 1 }, max: -1 }] });
    expect(result).toMatchObject({ ...none, status: "infeasible", level: 1, stage: "ideal" });
    expect(result.values).toEqual({});
  });

  it("reports bounds that cross", () => {
    expect(solveCompromise({ levels, variables: { y: { min: 2, max: 1 } } }).status).toBe("infeasible");
  });

  it("names the level that is unbounded, and the direction", () => {
    const result = solveCompromise({ levels, constraints: [{ terms: { x: 1 }, max: 1 }] });
    expect(result).toMatchObject({ ...none, status: "unbounded", level: 2, stage: "ideal" });
    expect(Object.keys(result.ray)).toEqual(["y"]);
    expect(result.ideals[1].objective).toBe(Infinity);
  });

  it("names the step that the narrowing made infeasible", () => {
    const model = {
      levels: [
        { sense: "min", controls: ["x"], objective: { x: 1, y: -1 } },
        { sense: "min", controls: ["y"], objective: { x: -1, y: 1 } },
        { sense: "max", controls: [], objective: { y: 1 } },
      ],
      constraints: [{ terms: { x: 1, y: 1 }, max: 1 }],
    };
    expect(solveCompromise(model, { concessions: "50%" }).status).toBe("optimal");
    const result = solveCompromise(model, { concessions: "60%" });
    expect(result).toMatchObject({ ...none, status: "infeasible", level: 3, stage: "step" });
    expect(result.steps[1]).toMatchObject({ status: "infeasible", point: [], ranges: { min: [0.6, 0.6] } });
  });
});

describe("stopping early", () => {
  const model = randomModel(3, "network", 20);

  it("can be cancelled at any iteration, and says where", () => {
    const reports = [];
    solveCompromise(model, { rule: "hold", onProgress: (progress) => reports.push(progress) });
    expect(new Set(reports.map(({ stage }) => stage))).toEqual(new Set(["ideal", "range", "step"]));
    for (let last = 0; last < reports.length; last += 3) {
      let calls = 0;
      const result = solveCompromise(model, { rule: "hold", onProgress: () => calls++ < last });
      expect(result).toMatchObject({ status: "cancelled", stage: reports[last].stage, level: reports[last].level });
      expect(calls).toBe(last + 1);
      expect(result.feasible).toBe(Object.keys(result.values).length > 0);
    }
  });

  it("keeps to the time limit", () => {
    expect(solveCompromise(model, { timeLimit: 0 }).status).toBe("time-limit");
  });
});

describe("names", () => {
  it("treats any name as just a name", () => {
    const model = JSON.parse(`{
      "levels": [
        { "sense": "max", "controls": ["__proto__"], "objective": { "__proto__": 2, "10": 1 }, "concessions": { "__proto__": 1 } },
        { "sense": "max", "controls": ["constructor", "10"], "objective": { "constructor": 1 } }
      ],
      "constraints": [{ "name": "__proto__", "terms": { "__proto__": 1, "constructor": 1, "10": 1 }, "max": 4 }]
    }`);
    const { values, duals } = solveCompromise(model, { rule: "hold" });
    expect(Object.entries(values).sort()).toEqual([
      ["10", 0],
      ["__proto__", 3],
      ["constructor", 1],
    ]);
    expect(Object.keys(duals)).toEqual(["__proto__"]);
  });

  it("takes a model without variables", () => {
    const level = { sense: "max", controls: [], objective: {}, constant: 2 };
    expect(solveCompromise({ levels: [level, level] })).toMatchObject({ status: "optimal", objectives: [2, 2] });
  });
});

describe("options", () => {
  it.each([
    [{ rules: "hold" }, 'options.rules: unknown key; did you mean "rule"?'],
    [{ rule: "Hold" }, 'options.rule: expected "paper" or "hold"'],
    [{ ties: false }, "options.ties"],
    [{ lpMethod: "simplex" }, "options.lpMethod"],
    [{ epsilon: -1 }, "options.epsilon: expected a number from 0"],
    [{ epsilon: [0, 0] }, "one number for each of the 3 levels, but found 2"],
    [{ epsilon: [0, NaN, 0] }, "options.epsilon[1]"],
    [{ timeLimit: "1" }, "options.timeLimit"],
    [{ onProgress: true }, "expected a function"],
    [null, "options: expected an object"],
  ])("refuses %j", (options, message) => {
    expect(() => solveCompromise(paperExample, options)).toThrow(message);
  });
});
