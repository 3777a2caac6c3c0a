import { describe, expect, it } from "vitest";
import { holdRange, reduceRange, reductionCase } from "./index.js";

const variable = { range: { min: 1, max: 5 }, anchor: 2, coefficient: 1, nextCoefficient: -1, concession: 0.5 };

describe("the paper's rule", () => {
  it.each([
    [{ range: { min: 2, max: 2 } }, "fixed", 2, 2],
    [{ anchor: 5, coefficient: 0 }, "indifferent", 1, 5],
    [{ anchor: 1, nextCoefficient: 0 }, "indifferent", 1, 5],
    [{ anchor: 5 }, "L-alpha", 1, 4.5],
    [{ anchor: 1 }, "U-alpha", 1.5, 5],
    [{ anchor: 1, range: { min: 1, max: Infinity } }, "U-alpha", 1.5, Infinity],
    [{ coefficient: -3 }, "L", 1, 2],
    [{ concession: 100 }, "U", 2, 5],
    [{ range: { min: -Infinity, max: Infinity } }, "U", 2, Infinity],
  ])("takes %j by the case %s", (change, expected, min, max) => {
    const reduction = reduceRange({ ...variable, ...change });
    expect([reduction.case, reduction.map.to]).toEqual([expected, { min, max }]);
  });

  it("compares with a tolerance that follows the units", () => {
    expect(reductionCase({ ...variable, anchor: 5 - 1e-12 })).toBe("L-alpha");
    expect(reductionCase({ ...variable, anchor: 1 - 1e-12 })).toBe("U-alpha");
    expect(reductionCase({ ...variable, range: { min: 1e-12, max: 5e-12 }, anchor: 2e-12 })).toBe("U");
    expect(reductionCase({ ...variable, anchor: 4.9, tolerance: 0.2 })).toBe("L-alpha");
  });

  it("refuses what it cannot reduce", () => {
    expect(() => reduceRange({ ...variable, anchor: 6 })).toThrow("the anchor 6 is not within [1, 5]");
    expect(() => reduceRange({ ...variable, anchor: 5, concession: 4 })).toThrow("less than the width");
    expect(() => reduceRange({ ...variable, concession: -1 })).toThrow("at least 0");
    expect(() => reduceRange({ ...variable, coefficient: NaN })).toThrow("finite numbers");
  });
});

describe("the rule hold", () => {
  it.each([
    [0, 2, 2],
    [0.5, 1.5, 2.5],
    [2, 1, 4],
    [100, 1, 5],
  ])("keeps a variable within %d of its anchor", (concession, min, max) => {
    const reduction = holdRange({ ...variable, concession });
    expect([reduction.case, reduction.map.to]).toEqual(["hold", { min, max }]);
  });

  it("leaves a single value as it is", () => {
    expect(holdRange({ range: { min: 2, max: 2 }, anchor: 2, concession: 1 }).case).toBe("fixed");
  });
});
