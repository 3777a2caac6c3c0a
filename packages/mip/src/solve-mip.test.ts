import { ModelError, solve, solveLp } from "@echelon-lp/kernel";
import { describe, expect, it } from "vitest";
import { dense, INF } from "../../kernel/src/testing/problems.js";
import { solveMip } from "./solve-mip.js";
import { solveMipWithin } from "./solve-within.js";
import { FAMILIES } from "./testing/problems.js";

const whole = { integer: true };
const binary = { integer: true, max: 1 };
const free = { integer: true, min: null };

const fleet = {
  sense: "max",
  objective: { vans: 5, trucks: 8 },
  constraints: [
    { name: "drivers", terms: { vans: 1, trucks: 1 }, max: 6 },
    { name: "budget", terms: { vans: 5, trucks: 9 }, max: 45 },
  ],
  variables: { vans: whole, trucks: whole },
};

it("solves a model by name, and leaves it unchanged", () => {
  const before = structuredClone(fleet);
  expect(solveMip(fleet)).toMatchObject({
    status: "optimal",
    objective: 40,
    bound: 40,
    gap: 0,
    values: { vans: 0, trucks: 5 },
    activities: { drivers: 5, budget: 45 },
  });
  expect(fleet).toEqual(before);
});

it("solves a model without integers as the kernel does", () => {
  const relaxed = { ...fleet, variables: { vans: { integer: false } } };
  expect(solveMip(relaxed).objective).toBeCloseTo(solve(relaxed).objective, 12);
  expect(solveMip({ sense: "min", objective: {}, constant: 3 })).toMatchObject({ status: "optimal", objective: 3 });
});

it("is the package that the kernel names when it is given integer marks", () => {
  expect(() => solve(fleet)).toThrow(/variables\.vans\.integer.*@echelon-lp\/mip/);
  expect(() => solveLp({ ...dense("max", [1], []), integer: Uint8Array.of(1) })).toThrow(/@echelon-lp\/mip/);
});

describe("the last check", () => {
  it.each([1e7, 1e9, 1e12, 1e15])("does not let a plant open by one part in %d", (big) => {
    const { objective, values } = solveMip({
      sense: "min",
      objective: { open: 100, make: 1, buy: 20 },
      constraints: [
        { terms: { make: 1, open: -big }, max: 0 },
        { terms: { make: 1, buy: 1, waste: -1 }, min: 1, max: 1 },
      ],
      variables: { open: binary },
    });
    expect([objective, values.open, values.make]).toEqual([20, 0, 0]);
  });

  it.each([true, false])("does not let it open by a row in small units either, with integer: %s", (integer) => {
    const model = {
      sense: "max",
      objective: { open: -100, make: 1 },
      constraints: [{ terms: { make: 6.5e-8, open: -6.5 }, max: 0 }],
      variables: { open: binary, make: { max: 3, integer } },
    };
    expect(solveMip(model, { start: { values: { open: 0, make: 3 } } }).objective).toBe(0);
  });

  it("does not let a big term hide the violation of its row", () => {
    const { objective } = solveMip(
      {
        sense: "max",
        objective: { shut: 10, make: 1 },
        constraints: [
          { terms: { make: 1, shut: 1e10 }, max: 1e10 },
          { terms: { make: 1, other: -1 }, max: 0 },
        ],
        variables: { shut: binary, other: { max: 3 } },
      },
      { start: { values: { shut: 1, make: 3, other: 3 } } },
    );
    expect(objective).toBe(10);
  });

  it("keeps to a budget of billions to the last unit", () => {
    const { values } = solveMip({
      sense: "max",
      objective: { a: 5, b: 4, c: 2 },
      constraints: [{ terms: { a: 3_000_000_001, b: 2_000_000_000, c: 1_999_999_999 }, max: 5e9 }],
      variables: { a: binary, b: binary, c: binary },
    });
    expect(values).toEqual({ a: 1, b: 0, c: 1 });
  });

  it("takes decimal fractions as they were meant", () => {
    const constraints = [{ terms: { a: 0.1, b: 0.2 }, min: 0.3, max: 0.3 }];
    const variables = { a: { integer: true, min: 0.5, max: 0.1 * 3 * 10 - 2 }, b: whole };
    expect(solveMip({ sense: "max", objective: { b: 1 }, constraints, variables }).values).toEqual({ a: 1, b: 1 });
  });

  it("keeps a far limit that binds", () => {
    const constraints = [{ terms: { x: 2, y: -3 }, max: 1 }];
    const model = {
      sense: "max",
      objective: { x: 1 },
      constraints,
      variables: { x: whole, y: { ...whole, max: 1e9 } },
    };
    expect(solveMip(model)).toMatchObject({ status: "optimal", values: { x: 1.5e9, y: 1e9 } });
  });

  it("reads a residue as 0, and says so", () => {
    const constraints = [...fleet.constraints, { terms: { vans: 1, trucks: 5.55e-17 }, max: 0 }];
    expect(solveMip({ ...fleet, constraints })).toMatchObject({ objective: 40, warnings: [{ code: "residue" }] });
  });
});

describe("a model without an optimum", () => {
  const over = (constraints, variables) => solveMip({ sense: "max", objective: { x: 1 }, constraints, variables });

  it("gives the conflict of an infeasible relaxation", () => {
    const result = over([{ name: "need", terms: { x: 1, y: 1 }, min: 3 }], { x: binary, y: binary });
    expect(result).toMatchObject({ status: "infeasible", feasible: false, bound: NaN, relaxation: "infeasible" });
    expect(result.conflict.rows).toEqual([{ name: "need", side: "min", value: 3 }]);
  });

  it.each([
    ["bounds hold no whole number", [{ terms: { x: 1 }, max: 4 }], { x: { integer: true, min: 0.2, max: 0.7 } }],
    ["an even sum must be odd", [{ terms: { x: 2, y: -2 }, min: 1, max: 1 }], { x: free, y: free }],
    ["only the relaxation is unbounded", [{ terms: { y: 2, z: 3 }, min: 1, max: 1 }], { y: whole, z: whole }],
  ])("says that the relaxation is feasible where %s", (_, constraints, variables) => {
    expect(over(constraints, variables)).toMatchObject({ status: "infeasible", relaxation: "feasible" });
  });

  it("gives a point and a ray of an unbounded model", () => {
    const { status, objective, values, ray } = over([{ terms: { x: 2, y: -3 }, min: 1, max: 1 }], {
      x: whole,
      y: whole,
    });
    expect([status, objective, 2 * values.x - 3 * values.y]).toEqual(["unbounded", Infinity, 1]);
    expect(ray.x / ray.y).toBeCloseTo(1.5, 12);
  });

  it("is not led away for ever by integers without bounds", () => {
    expect(solveMip(FAMILIES.general(2492, 10))).toMatchObject({ status: "optimal", objective: 24 });
  });

  it("ends a search that could go on for ever", () => {
    const rows = [
      { terms: { x: 2, y: -2, z: 1 }, min: 1, max: 1 },
      { terms: { z: 1, u: 2, v: -2 }, min: 0, max: 0 },
    ];
    const variables = { x: free, y: free, z: { min: null }, u: free, v: free };
    expect(solveMip({ sense: "min", objective: {}, constraints: rows, variables }).status).toMatch(
      /infeasible|iteration-limit/,
    );
  });
});

it("does not round away a whole point where presolve leaves noise for a limit of 0", () => {
  const model = {
    sense: "min",
    objective: { a: 3, b: 2, y: -1 },
    constraints: [
      { terms: { a: -1, b: 2, y: 2 }, min: 4, max: 4 },
      { terms: { y: 3 }, min: 6 },
    ],
    variables: { a: binary, b: { integer: true, max: 2 }, y: { max: 2.00000000002 } },
  };
  expect(solveMip(model)).toMatchObject({ status: "optimal", values: { a: 0, b: 0 } });
});

it("does not round the noise that a fixed continuous column leaves up to a whole bound", () => {
  const model = {
    sense: "min",
    objective: { x: 1, y: -1, z: 1, w: 2 },
    constraints: [
      { terms: { x: -1, y: 1, z: -3, w: 2 }, min: 0, max: 0 },
      { terms: { y: 2, z: 2 }, max: 0 },
    ],
    variables: { x: { integer: true, max: 2 }, y: { max: 2 }, z: { min: -2e-11, max: 2 + 2e-11 }, w: { max: 2 } },
  };
  expect(solveMip(model)).toMatchObject({ status: "optimal", values: { x: 0 } });
});

describe("options", () => {
  const problem = FAMILIES.knapsacks(2, 60);
  const best = solveMip(problem);

  it("returns a start that it has no time to beat", () => {
    expect(solveMip(problem, { start: best, timeLimit: 0 })).toMatchObject({ status: "time-limit", x: best.x });
    expect(solveMip(problem, { timeLimit: 0 })).toMatchObject({ feasible: false, bound: INF, gap: INF });
  });

  it("stops for an infinite gap at the first point, and not before", () => {
    expect(solveMip(problem, { gap: INF })).toMatchObject({ status: "epsilon-optimal", feasible: true });
    const odd = { ...fleet, constraints: [{ terms: { vans: 2, trucks: 2 }, min: 3, max: 3 }] };
    expect(solveMip(odd, { gap: INF }).status).toBe("infeasible");
  });

  it("completes a start's continuous values, and ignores one that cannot be completed", () => {
    const network = FAMILIES.network(1, 12);
    const { x, objective } = solveMip(network);
    const seen = [];
    solveMip(network, {
      start: { x: x.map((value, j) => value * network.integer[j]) },
      onProgress: (p) => seen.push(p.incumbent),
    });
    expect(seen.find(Number.isFinite)).toBeCloseTo(objective, 9);
    expect(solveMip(fleet, { start: { values: { vans: 6, trucks: 6 } } }).objective).toBe(40);
  });

  it("reports a closing gap, and keeps the best point when it is cancelled", () => {
    const seen = [];
    const result = solveMip(problem, {
      onProgress: (progress) => seen.push(progress) > 0 && Number.isNaN(progress.incumbent),
    });
    expect(result).toMatchObject({ status: "cancelled", feasible: true, objective: seen.at(-1).incumbent });
    expect(seen[0]).toMatchObject({ nodes: 0, incumbent: NaN, bound: INF, gap: INF });
    expect(result.bound).toBeGreaterThanOrEqual(best.objective);
  });

  it("takes a cutoff and a known bound from the other packages", () => {
    expect(solveMipWithin(problem, undefined, { cutoff: best.objective }).status).toBe("infeasible");
    expect(solveMipWithin(problem, undefined, { cutoff: best.objective - 0.005 }).objective).toBe(best.objective);
    const known = solveMipWithin(problem, undefined, { starts: [best.x], bound: best.objective });
    expect(known).toMatchObject({ status: "optimal", iterations: 0 });
  });

  it.each([
    [fleet, { gapp: 1 }, /options\.gapp.*did you mean "gap"/],
    [fleet, { nodeLimit: -1 }, /options\.nodeLimit/],
    [fleet, { start: { values: { bikes: 1 } } }, /no variable "bikes"/],
    [{ ...fleet, variables: { vans: { integer: "yes" } } }, {}, /variables\.vans\.integer.*true or false/],
    [{ ...dense("max", [1, 1], []), integer: [0, 2] }, {}, /integer\[1\].*0 or 1/],
    [{ ...dense("max", [1, 1], []), integer: [1] }, {}, /integer.*expected 2 numbers/],
    [null, {}, /model/],
  ])("refuses bad input %#", (model, options, message) => {
    expect(() => solveMip(model, options)).toThrow(ModelError);
    expect(() => solveMip(model, options)).toThrow(message);
  });
});
