import { expect, test } from "vitest";
import { figure, figuresBeside, wholePercentage } from "./numbers.js";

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

test("only the ideal itself is 100%", () => {
  expect([0.998, 1 - 1e-12].map(wholePercentage)).toEqual(["99%", "100%"]);
});
