import { describe, expect, it } from "vitest";
import { solveCompromise } from "./solve-compromise.js";
import { rounded } from "./testing/examples.js";

const twoLevels = (controls, objective, constraints, variables = {}) => ({
  variables,
  levels: [
    { sense: "max", controls, objective },
    { sense: "max", controls: [], objective },
  ],
  constraints,
});

describe("the tie rule", () => {
  it("takes names in code-unit order", () => {
    const model = twoLevels(["a", "9", "Z", "10"], {}, [{ terms: { a: 1, 9: 1, Z: 1, 10: 1 }, min: 5, max: 5 }], {
      a: { max: 2 },
      Z: { max: 2 },
      9: { max: 2 },
    });
    expect(solveCompromise(model).values).toEqual({ 10: 0, 9: 1, Z: 2, a: 2 });
  });

  it("lets a variable without a least value wait, and then takes the value nearest 0", () => {
    const variables = { a: { min: null }, c: { min: null, max: -2 }, d: { min: null, max: 7 } };
    const model = twoLevels(["a", "b", "c", "d"], {}, [{ terms: { a: 1, b: 1 }, min: 3 }], variables);
    const { values, ranges } = solveCompromise(model);
    expect(values).toEqual({ a: 3, b: 0, c: -2, d: 0 });
    expect(ranges).toEqual({ min: [-Infinity, 0, -Infinity, -Infinity], max: [Infinity, Infinity, -2, 7] });
  });

  it("sees no tie at a degenerate vertex whose multipliers vanish", () => {
    const rows = [
      { terms: { x: 1, y: -1, z: 1 }, max: 1 },
      { terms: { x: 1, y: 1, z: -2 }, max: 1 },
      { terms: { x: 1, y: -2, z: 5 }, max: 1 },
      { terms: { x: 1 }, max: 1 },
    ];
    expect(solveCompromise(twoLevels(["x", "y", "z"], { x: 1 }, rows)).ideals[0].tied).toBe(false);
  });

  it("tells a small difference in cost from none", () => {
    const tied = (objective) =>
      solveCompromise(twoLevels(["x", "y", "z"], objective, [{ terms: { x: 3, y: 1 }, max: 1 }], { z: { max: 1 } }))
        .ideals[0].tied;
    expect(tied({ x: 0.1 * 3, y: 0.1, z: 1 })).toBe(true);
    expect(tied({ x: 3.000001, y: 1, z: 1 })).toBe(false);
    expect(tied({ x: 4e-12, y: 1e-12, z: 1e-12 })).toBe(false);
    expect(tied({ x: 4, y: 1, z: 1e9 })).toBe(false);
  });

  it("spans a face whose values are all tiny", () => {
    const { ranges } = solveCompromise(
      twoLevels(["x", "y"], { x: 1, y: 1 }, [{ terms: { x: 1e11, y: 1e11 }, max: 1 }]),
    );
    expect(rounded(ranges.max.map((value) => value * 1e11))).toEqual([1, 1]);
  });
});
