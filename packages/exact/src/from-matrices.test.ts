import { solveCompromise } from "@echelon-lp/multilevel";
import { bignumber, complex, fraction, matrix, sparse } from "mathjs";
import { expect, test } from "vitest";
import { fromMatrices, prove } from "./index.js";

const A = [
  [3, 2, 1, 2],
  [1, 3, -2, -1],
  [-2, -5, -2, 0],
  [-1, 4, 1, 0],
  [1, -1, 1, 2],
  [1, 0, 1, 3],
  [0, 0, 0, 1],
];
const b = [6, 3, -2, 2, 5, 4, 2];
const c = [
  [-5, 1, 2, 3],
  [6, 2, -3, 1],
  [0, -1, 2, 3],
];
const paper = { A, b, c, levelSizes: [2, 1, 1] };

test.each([
  ["arrays", (x) => x],
  ["dense matrices", matrix],
  ["sparse matrices", sparse],
  ["fractions", (x) => fraction(matrix(x))],
  ["big numbers", (x) => bignumber(sparse(x))],
])("the paper's example from %s", (_, convert) => {
  const model = fromMatrices({ ...paper, A: convert(A), b: convert(b), c: convert(c) });
  expect(model).toEqual(fromMatrices(paper));
  const result = solveCompromise(model, { concessions: { x1: 0.25, x3: 0.25 } });
  expect(prove(model, result).objectives).toEqual(["19/4", "-19/4", "6"]);
});

test("one level from a vector or a column, with names, a sense and fractions that stay exact", () => {
  for (const cost of [[-1, 0], sparse([-1, 0]), [matrix([-1, 0])]]) {
    const model = fromMatrices({ A: [[fraction(3, 7), 1n]], b: [1], c: cost, sense: "min", variableNames: ["p", "q"] });
    expect(prove(model, solveCompromise(model)).values).toEqual({ p: "7/3", q: "0" });
  }
});

test("a fraction whose parts are too large for a double keeps its value", () => {
  const { constraints } = fromMatrices({ A: [[fraction(-(10n ** 400n) - 1n, 4n * 10n ** 400n)]], b: [1], c: [1] });
  expect(constraints[0].terms.x1).toBeCloseTo(-0.25, 15);
});

test.each([
  [{ b: [1, 2] }, "b: expected 7 entries"],
  [{ b: A }, "b: expected a vector"],
  [{ c: [[1, 2]] }, "c: expected 4 columns"],
  [{ A: [[1, 2], [3]] }, "A[1]: expected a row of 2 entries"],
  [{ A: [[1, NaN]] }, "A[0][1]: expected a finite real number"],
  [{ A: sparse([[0, complex(1, 1)]]) }, "A[0][1]: expected a finite real number"],
  [{ A: undefined }, "A: expected a mathjs matrix"],
  [{ levelSizes: undefined }, "levelSizes: expected 3 sizes"],
  [{ levelSizes: [2, 1, 2] }, "levelSizes: expected 4 variables"],
  [{ levelSizes: [3, 2, -1] }, "levelSizes[2]"],
  [{ variableNames: ["a", "a", "b", "c"] }, "variableNames: expected 4 different names"],
  [{ sense: ["max"] }, "sense: expected 3 senses"],
])("refuses %j", (change, message) => {
  expect(() => fromMatrices({ ...paper, ...change })).toThrow(message);
});
