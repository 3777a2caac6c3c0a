import { Limits } from "@echelon-lp/kernel/internal";
import { compileModel } from "@echelon-lp/model";
import { prepareModel } from "@echelon-lp/model/internal";
import { describe, expect, it } from "vitest";
import { confirm } from "./confirm.js";
import { crowding, kink } from "./testing/models.js";

it.each([
  ["accepts the follower's best reply", [3, 1], true],
  ["accepts it despite rounding", [3, 1 + 1e-12], true],
  ["rejects a feasible point that the follower would leave", [3, 0.9999], false],
  ["rejects a point that breaks a row", [3, 1.0001], false],
  ["rejects a point that breaks a bound", [3.5, 0.5], false],
  ["rejects a point that is not a number", [3, NaN], false],
])("the confirmation %s", (_, x, expected) => {
  expect(confirm(compileModel(crowding), Float64Array.from(x), new Limits())).toBe(expected);
});

describe("the confirmation sees through", () => {
  /** `crowding`, with `x` and `y` measured as `origin + unit × value`, and some more rows. */
  function variant({ unit = 1, rowUnit = 1, origin = 0, bound = null, residue = 0, rows = [] }) {
    const terms = { x: rowUnit / unit, y: rowUnit / unit };
    const model = {
      variables: { x: { min: origin, max: origin + 3 * unit }, y: { min: origin, max: bound }, z: { max: 1 } },
      levels: [
        { sense: "max", controls: ["x"], objective: { x: 1 / unit, y: -2 / unit } },
        { sense: "max", controls: ["y", "z"], objective: { y: rowUnit / unit, z: rowUnit } },
      ],
      constraints: [{ terms: { ...terms, z: residue }, max: rowUnit * (4 + (2 * origin) / unit) }, ...rows],
    };
    const prepared = prepareModel(model);
    return (x, y, z) => confirm(prepared, Float64Array.of(origin + unit * x, origin + unit * y, z), new Limits());
  }
  const loose = (max) => [1, 2, 3, 4].map((y) => ({ terms: { x: 1, y }, max }));

  it.each([
    ["a residue", { residue: 5.55e-17 }],
    ["a bound of 1e9", { bound: 1e9 }],
    ["a bound of 1e30", { bound: 1e30 }],
    ["rows of 1e12", { rows: loose(1e12) }],
    ["rows of 1e30", { rows: loose(1e30) }],
    ["a duplicate row", { rows: [{ terms: { x: 1000, y: 1000 }, max: 4000 }] }],
    ["a bound written as a row", { rows: [{ terms: { x: 1 }, max: 3 }] }],
    ["small variables", { unit: 1e-8 }],
    ["large variables", { unit: 1e8 }],
    ["small rows", { rowUnit: 1e-8 }],
    ["large rows", { rowUnit: 1e8 }],
    ["small units beside a bound of 1e9", { unit: 1e-8, rowUnit: 1e-8, bound: 1e9 }],
    ["a shifted origin", { origin: 1e6 }],
  ])("%s", (_, changes) => {
    const accepts = variant(changes);
    expect(accepts(3, 1, 1)).toBe(true);
    expect(accepts(3, 1.001, 1), "a broken row").toBe(false);
    expect(accepts(-0.001, 4.001, 1), "a broken bound").toBe(false);
    expect(accepts(3, 0.999, 1), "a follower that would move").toBe(false);
    expect(accepts(3, 1, 0.999), "a follower that would move in another block").toBe(false);
  });
});

it("the confirmation rejects a point that only the middle level would leave", () => {
  const accepts = (...x) => confirm(prepareModel(kink), Float64Array.from(x), new Limits());
  expect([accepts(0.25, 1, 0.75), accepts(0.25, 0, 0.25)]).toEqual([true, false]);
});
