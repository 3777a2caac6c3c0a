import { expect, test } from "vitest";
import { formatNumber, formatShare, formatTick, shorten } from "./format.js";

test.each([
  [0.1 + 0.2, "0.3"],
  [-4.75, "−4.75"],
  [-1e-15, "0"],
  [2e-9, "2e-9"],
  [1234567.891, "1,234,568"],
  [5.9999999999, "6"],
  [-Infinity, "−∞"],
  [NaN, "–"],
])("%d reads as %s", (value, text) => {
  expect(formatNumber(value)).toBe(text);
});

test("a share reads as all or nothing only if it is", () => {
  expect([0, 0.001, 0.5, 0.999, 1 - 1e-12, -0.25].map(formatShare)).toEqual([
    "0%",
    "<1%",
    "50%",
    ">99%",
    "100%",
    "−25%",
  ]);
});

test("the ticks of an axis are short, distinct and in one unit", () => {
  expect([0, 5000, 10_000].map(formatTick)).toEqual(["0", "5k", "10k"]);
  expect([1_250_000, 1_250_500].map(formatTick)).toEqual(["1.25M", "1.2505M"]);
});

test("a long name is cut between characters", () => {
  expect(shorten("𝑥𝑦𝑧𝑤", 3)).toBe("𝑥𝑦…");
});
