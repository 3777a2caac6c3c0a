import { expect, test } from "vitest";
import {
  conflictParts,
  count,
  figure,
  figureBelow,
  figuresBeside,
  grouped,
  levelNames,
  list,
  wholePercentage,
} from "./wording.js";

test.each([
  [0.1 + 0.2, "0.3"],
  [2.9999999999, "3"],
  [-0, "0"],
  [2 / 3, "0.6666667"],
  [123456789.4, "123456789"],
  [1.5e20, "1.5e+20"],
  [-Infinity, "-inf"],
  [NaN, "-"],
])("%d is shown as %s", (value, shown) => {
  expect(figure(value)).toBe(shown);
});

test("noise is 0, but a small number that is meant stays", () => {
  expect(figuresBeside([5])(-4e-16)).toBe("0");
  expect(figuresBeside([1e-14])(2e-15)).toBe("2e-15");
  expect(figuresBeside([1e15])(0.001)).toBe("0.001");
});

test("only all or nothing is 100% or 0%", () => {
  const shares = [1e-12, 0.001, 0.5, 0.998, 1 - 1e-12, -0.25, NaN];
  expect(shares.map(wholePercentage)).toEqual(["0%", "<1%", "50%", ">99%", "100%", "-25%", ""]);
});

test("a limit is rounded down, unless it is a round figure but for noise", () => {
  expect([2 / 3, 0.3 - 1e-16].map(figureBelow)).toEqual(["0.6666", "0.3"]);
});

test("only the whole part is grouped", () => {
  expect(["-1234567.12345", "0.00012345"].map(grouped)).toEqual(["-1,234,567.12345", "0.00012345"]);
  expect([count(1, "row"), count(12_000, "row")]).toEqual(["1 row", "12,000 rows"]);
});

test("a long list counts the rest, but never one item", () => {
  const lists = ["", "a", "ab", "abc", "abcd"].map((letters) => list([...letters], 2));
  expect(lists).toEqual(["", "a", "a and b", "a, b and c", "a, b and 2 more"]);
});

test("a conflict names its rows and then its bounds", () => {
  const limit = (name, side) => ({ name, side, value: 1 });
  const conflict = { rows: [limit("a", "max"), limit("b", "min")], bounds: [limit("x", "min")] };
  expect(conflictParts(conflict, "bound")).toBe("rows a <= 1 and b >= 1, with bound x >= 1");
  expect(conflictParts({ ...conflict, rows: [] }, "range")).toBe("range x >= 1");
});

test("a level without a name does not take another's", () => {
  expect(levelNames({ levels: [{}, { name: "level1" }, {}] })).toEqual(["level1_", "level1", "level3"]);
});
