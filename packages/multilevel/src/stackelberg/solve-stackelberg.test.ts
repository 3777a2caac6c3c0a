import { ModelError } from "@echelon-lp/kernel";
import { describe, expect, it } from "vitest";
import { solveStackelberg } from "./solve-stackelberg.js";
import { crowding, jump, kink, withLevel } from "./testing/models.js";

describe("two levels", () => {
  it("gives the point, the values and the equations that determine it, as plain data", () => {
    const model = structuredClone(crowding);
    const result = solveStackelberg(model);
    expect(result).toMatchObject({
      status: "optimal",
      method: "stackelberg",
      objective: 1,
      objectives: [1, 1],
      values: { x: 3, y: 1 },
      activities: { room: 4 },
      bound: 1,
      gap: 0,
      binding: { rows: [{ name: "room", side: "max", value: 4 }], bounds: [{ name: "x", side: "max", value: 3 }] },
    });
    expect(structuredClone(result)).toEqual(result);
    expect(model).toEqual(crowding);
  });

  it("lets an indifferent follower do what the leader prefers", () => {
    expect(solveStackelberg(withLevel(crowding, 1, { objective: {} })).values).toEqual({ x: 3, y: 0 });
  });

  it("does not bind the follower by a coupling row", () => {
    const cap = { terms: { y: 1 }, max: 2 };
    const lazy = withLevel(crowding, 0, { objective: { x: -1 } });
    expect(solveStackelberg(withLevel(lazy, 0, { constraints: [cap] })).values).toEqual({ x: 2, y: 2 });
    expect(solveStackelberg(withLevel(lazy, 1, { constraints: [cap] })).values).toEqual({ x: 0, y: 2 });
  });

  it("needs no bound on the multipliers", () => {
    // Each row multiplies the one before by 100, so the first row's multiplier is 1e10.
    const names = ["y0", "y1", "y2", "y3", "y4", "y5"];
    const { objective } = solveStackelberg({
      variables: { x: { min: 1, max: 2 } },
      levels: [
        { sense: "max", controls: ["x"], objective: { y5: 1 } },
        { sense: "min", controls: names, objective: { y5: 1 } },
      ],
      constraints: names.map((name, k) => ({ terms: { [name]: 1, [names[k - 1] ?? "x"]: k ? -100 : -1 }, min: 0 })),
    });
    expect(objective / 2e10).toBeCloseTo(1, 9);
  });

  it.each([1e9, 1e20, 1e30])("is not upset by %d as a stand-in for no bound", (max) => {
    const { values } = solveStackelberg({ ...crowding, variables: { x: { max: 3 }, y: { min: -max, max } } });
    expect(values).toEqual({ x: 3, y: 1 });
  });

  it("follows a follower whose costs differ by many orders of magnitude", () => {
    const { values } = solveStackelberg({
      variables: { x: { max: 1 }, major: { max: 1 }, minor: { max: 1 } },
      levels: [
        { sense: "max", controls: ["x"], objective: { x: 1, major: -1, minor: -1 } },
        { sense: "max", controls: ["major", "minor"], objective: { major: 1e6, minor: 1e-6 } },
      ],
      constraints: [{ terms: { x: 1, major: 1, minor: 1 }, max: 5 }],
    });
    expect(values).toEqual({ x: 1, major: 1, minor: 1 });
  });

  it("takes any name", () => {
    const model = JSON.parse(JSON.stringify(crowding).replaceAll('"x"', '"__proto__"').replaceAll('"y"', '"10"'));
    expect(Object.entries(solveStackelberg(model).values)).toEqual([
      ["10", 1],
      ["__proto__", 3],
    ]);
  });
});

describe("three levels", () => {
  it("finds an optimum that is no vertex, and the rival that holds it there", () => {
    const { status, values, binding } = solveStackelberg(kink);
    expect(status).toBe("optimal");
    expect(values).toMatchObject({ x: 0.5, z: 0.5 });
    const otherEnd = { name: "y", side: values.y === 0 ? "max" : "min", value: 1 - values.y };
    expect(binding.rivals).toContainEqual(expect.objectContaining({ tied: true, bounds: [otherEnd] }));
  });

  it("says when the best value is a limit, and gives a valid point near it", () => {
    const { status, objective, values, bound, unattained } = solveStackelberg(jump);
    expect(status).toBe("epsilon-optimal");
    expect(unattained).toEqual({ objective: 0.5, values: { x: 0.5, y: 0, z: 0.5 } });
    expect(bound).toBeCloseTo(0.5, 12);
    expect(values.x).toBeGreaterThan(0.5);
    expect(objective).toBeCloseTo(0.5, 5);
  });

  it("attains the value on the closed side of a jump", () => {
    const result = solveStackelberg(withLevel(jump, 0, { sense: "max" }));
    expect(result).toMatchObject({ status: "optimal", objective: 1.5 });
    expect(result.unattained).toBeUndefined();
  });

  it("does not take a ray for valid because its start is", () => {
    // The middle level plays y = 0 while x <= 50, and y = 100 beyond, which breaks the leader's row.
    const model = {
      variables: { y: { max: 100 } },
      levels: [
        { sense: "max", controls: ["x"], objective: { x: 1 }, constraints: [{ terms: { y: 1 }, max: 0 }] },
        { sense: "max", controls: ["y"], objective: { z: 1, y: -0.5 } },
        { sense: "min", controls: ["z"], objective: { z: 1 } },
      ],
      constraints: [{ terms: { z: 1, y: -1, x: -1 }, min: -100 }],
    };
    expect(solveStackelberg(model)).toMatchObject({ status: "optimal", values: { x: 50, y: 0, z: 0 } });
  });
});

describe("no solution", () => {
  const open = { ...crowding, variables: {}, constraints: [{ name: "floor", terms: { y: 1, x: -1 }, min: 0 }] };

  it("does not take an unbounded relaxation for an unbounded problem", () => {
    const model = withLevel(withLevel(open, 0, { objective: { y: 1, x: -2 } }), 1, { sense: "min" });
    expect(solveStackelberg(model)).toMatchObject({ status: "optimal", values: { x: 0, y: 0 } });
  });

  it("gives the direction of an unbounded problem", () => {
    const model = withLevel(withLevel(open, 0, { objective: { y: 1 } }), 1, { sense: "min" });
    expect(solveStackelberg(model)).toMatchObject({ status: "unbounded", objective: Infinity, ray: { x: 1, y: 1 } });
  });

  it("names the level that has no best reaction", () => {
    expect(solveStackelberg(open).infeasibility).toMatchObject({ reason: "no-reaction", level: "follower" });
    const { infeasibility } = solveStackelberg({ ...kink, variables: { x: { max: 1 } } });
    expect(infeasibility).toMatchObject({ reason: "no-reaction", level: "middle" });
  });

  it("names the rows and bounds that conflict", () => {
    const result = solveStackelberg(
      withLevel(crowding, 0, { constraints: [{ name: "quota", terms: { x: 1 }, min: 3.5 }] }),
    );
    expect(result).toMatchObject({ status: "infeasible", feasible: false, objective: NaN, values: {} });
    expect(result.infeasibility.message).toBe('No point meets row "quota" together with the bounds of variable "x".');
  });

  it("names a variable whose bounds cross", () => {
    const { infeasibility } = solveStackelberg({ ...crowding, variables: { y: { min: 2, max: 1 } } });
    expect(infeasibility.message).toBe('No point meets the bounds of variable "y".');
  });

  it("names just the coupling rows that no reaction meets", () => {
    const constraints = [
      { name: "harmless", terms: { y: 1 }, max: 9 },
      { name: "little y", terms: { y: 1 }, max: 1.5 },
      { name: "y above x", terms: { y: 1, x: -1 }, min: 0 },
    ];
    const { status, infeasibility } = solveStackelberg(withLevel(crowding, 0, { constraints }));
    expect(status).toBe("infeasible");
    expect(infeasibility).toMatchObject({ reason: "coupling", rows: ["little y", "y above x"] });
    expect(infeasibility.message).toContain('below "leader" meets its coupling rows "little y" and "y above x"');
  });

  it("tells the middle level's coupling rows from the leader's", () => {
    const near = { name: "near", terms: { z: 1 }, max: 0.25 };
    expect(solveStackelberg(withLevel(kink, 0, { constraints: [near] })).infeasibility.rows).toEqual(["near"]);
    const far = { name: "far", terms: { z: 1 }, min: 2 };
    const model = { ...withLevel(kink, 1, { constraints: [far] }), variables: { ...kink.variables, z: {} } };
    expect(solveStackelberg(model).infeasibility.message).toContain('below "middle" meets its coupling row "far"');
  });
});

describe("input", () => {
  it("solves one level as an LP", () => {
    const levels = [{ sense: "max", controls: ["x", "y"], objective: { x: 2, y: 1 }, constant: 1 }];
    expect(solveStackelberg({ ...crowding, levels })).toMatchObject({ method: "lp", status: "optimal", objective: 8 });
  });

  it("refuses four levels, and points to the compromise", () => {
    const levels = [...kink.levels, { sense: "min", controls: ["w"], objective: { w: 1 } }];
    expect(() => solveStackelberg({ ...kink, levels })).toThrow(/up to 3 levels.*has 4.*compromise/);
  });

  it.each([
    [{ gap: -1 }, "options.gap"],
    [{ timeLimit: NaN }, "options.timeLimit"],
    [{ nodeLimit: "5" }, "options.nodeLimit"],
    [{ onProgress: true }, "options.onProgress"],
    [{ timelimit: 1 }, "timeLimit"],
  ])("refuses the options %o", (options, text) => {
    expect(() => solveStackelberg(crowding, options)).toThrow(ModelError);
    expect(() => solveStackelberg(crowding, options)).toThrow(text);
  });
});
