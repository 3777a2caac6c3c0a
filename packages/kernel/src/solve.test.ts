import { describe, expect, it } from "vitest";
import { ModelError, solve, solveLp } from "./index.js";
import { dense, INF } from "./testing/problems.js";

const workshop = {
  sense: "max",
  objective: { chairs: 30, tables: 50 },
  constant: 5,
  constraints: [
    { name: "carpentry", terms: { chairs: 1, tables: 2 }, max: 40 },
    { name: "finishing", terms: { chairs: 2, tables: 1 }, max: 50 },
    { terms: { tables: 1 }, min: 1 },
  ],
};

function errorOf(run) {
  try {
    run();
  } catch (error) {
    expect(error).toBeInstanceOf(ModelError);
    return error.message;
  }
  return "no error";
}

describe("solve", () => {
  it("gives everything by name", () => {
    const solution = solve({ ...workshop, objective: { ...workshop.objective, stools: -1 } }, { ranging: true });
    const close = (value) => expect.closeTo(value, 9);
    expect(solution).toMatchObject({
      status: "optimal",
      objective: close(1105),
      values: { chairs: close(20), tables: close(10), stools: 0 },
      activities: { carpentry: close(40), finishing: close(50), c3: close(10) },
      duals: { carpentry: close(70 / 3), finishing: close(10 / 3), c3: 0 },
      reducedCosts: { chairs: 0, tables: 0, stools: -1 },
      beta: close(0),
      ranging: {
        costs: { chairs: { min: close(25), max: close(100) }, stools: { min: -INF, max: 0 } },
        limits: { carpentry: { min: close(26.5), max: close(100) }, c3: { min: -INF, max: close(10) } },
      },
    });
    expect(solution.support.variables.toSorted()).toEqual(["chairs", "tables"]);
    expect(solution.support.rows).toEqual(["c3"]);
    expect(structuredClone(solution)).toEqual(solution);
  });

  it("starts from an earlier solution, or from a point", () => {
    expect(solve(workshop, { start: solve(workshop) }).iterations).toBe(0);
    const stopped = solve(workshop, { start: { values: { tables: 3 } }, iterationLimit: 0 });
    expect(stopped).toMatchObject({ status: "iteration-limit", objective: 155, values: { chairs: 0, tables: 3 } });
    expect(stopped.beta).toBeGreaterThanOrEqual(950);
  });

  it("takes any name as just a name", () => {
    const objective = JSON.parse('{"__proto__": 1, "constructor": 2, "10": 3}');
    const constraints = [{ name: "__proto__", terms: objective, max: 6 }];
    const variables = JSON.parse('{"__proto__": {"min": 6}}');
    const { values, duals } = solve({ sense: "max", objective, constraints, variables });
    expect(JSON.stringify(values)).toBe('{"10":0,"__proto__":6,"constructor":0}');
    expect(Object.keys(duals)).toEqual(["__proto__"]);
    expect(Object.getPrototypeOf(values)).toBe(Object.prototype);
  });

  it("reads null as no bound, and a missing minimum as 0", () => {
    const model = { sense: "min", objective: { x: 1, y: 1 }, constraints: [{ terms: { x: 1 }, min: -4, max: null }] };
    expect(solve({ ...model, variables: { x: { min: null }, y: { max: 3 } } }).values).toEqual({ x: -4, y: 0 });
  });

  it("names crossed bounds, a conflict and a ray", () => {
    expect(solve({ ...workshop, variables: { chairs: { min: 3, max: 2 } } })).toMatchObject({
      status: "infeasible",
      conflict: { rows: [], bounds: [3, 2].map((value) => ({ name: "chairs", value })) },
    });
    expect(solve({ ...workshop, variables: { tables: { min: 21 } } }, { conflict: true }).conflict).toEqual({
      rows: [{ name: "carpentry", side: "max", value: 40 }],
      bounds: [
        { name: "chairs", side: "min", value: 0 },
        { name: "tables", side: "min", value: 21 },
      ],
      irreducible: true,
    });
    const open = solve({
      sense: "max",
      objective: { x: 1 },
      constraints: [{ terms: { x: 1, y: -2 }, min: 0, max: 1 }],
    });
    expect(open).toMatchObject({ status: "unbounded", objective: INF, ray: { x: 1, y: 0.5 } });
  });
});

describe("bad input", () => {
  const row = (changes) => ({ constraints: [{ terms: { x: 1 }, ...changes }] });
  it.each([
    [{ sense: "maximize" }, 'sense: expected "min" or "max", found "maximize"'],
    [{ constriants: [] }, 'constriants: unknown key; did you mean "constraints"?'],
    [{ objective: { x: NaN } }, "objective.x: expected a finite number, found NaN"],
    [{ objective: new Map() }, "objective: expected a plain object, found a Map"],
    [{ constraints: {} }, "constraints: expected a list, found an object"],
    [{ constraints: [null] }, "constraints[0]: expected a plain object, found null"],
    [row({ terms: { x: "2" } }), 'constraints[0].terms.x: expected a finite number, found "2"'],
    [row({ terms: undefined }), "constraints[0].terms: expected a plain object, found nothing"],
    [row({ equal: 1 }), "constraints[0].equal: unknown key; expected one of name, terms, min, max"],
    [row({ min: INF }), "constraints[0].min: expected a number or -Infinity, found Infinity"],
    [{ variables: { x: { max: NaN } } }, "variables.x.max: expected a number or Infinity, found NaN"],
    [{ constraints: [0, 1].map(() => ({ name: "a", terms: {} })) }, 'constraints[1].name: constraints[0] is "a" too'],
  ])("in a model names its place: %#", (changes, message) => {
    expect(errorOf(() => solve({ ...workshop, ...changes }))).toBe(message);
  });

  it.each([
    [{ epsilon: -1 }, "options.epsilon: expected a number >= 0, found -1"],
    [{ timelimit: 1 }, 'options.timelimit: unknown key; did you mean "timeLimit"?'],
    [{ method: "simplex" }, 'options.method: expected "auto", "primal" or "dual", found "simplex"'],
    [{ start: { values: { sofas: 1 } } }, 'options.start.values: the model has no variable "sofas"'],
    [{ start: { chairs: 1 } }, "options.start.chairs: unknown key; expected one of values, support"],
  ])("in the options names its place: %#", (options, message) => {
    expect(errorOf(() => solve(workshop, options))).toBe(message);
  });

  const problem = dense("max", [1, 1], [[0, [1, 1], 1]]);
  it.each([
    [{ cost: [1] }, "cost: expected 2 numbers, found 1"],
    [{ rowMax: [NaN] }, "rowMax[0]: expected a number or Infinity, found NaN"],
    [
      { matrix: { ...problem.matrix, indices: [0, 1] } },
      "matrix.indices[1]: expected a whole number from 0 to 0, found 1",
    ],
    [{ matrix: { ...problem.matrix, starts: [0, 2, 1] } }, "matrix.starts[2]: expected a whole number >= 2, found 1"],
    [{ matrix: { ...problem.matrix, values: [1, INF] } }, "matrix.values[1]: expected a finite number, found Infinity"],
  ])("in arrays names its place: %#", (changes, message) => {
    expect(errorOf(() => solveLp({ ...problem, ...changes }))).toBe(message);
  });
});
