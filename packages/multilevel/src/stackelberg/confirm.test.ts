import { Limits } from "@echelon-lp/kernel/internal";
import { compileModel } from "@echelon-lp/model";
import { expect, it } from "vitest";
import { confirm } from "./confirm.js";
import { crowding } from "./testing/models.js";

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
