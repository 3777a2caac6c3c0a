import { Arena } from "@echelon-lp/linalg";
import { expect, it } from "vitest";
import { solveLp } from "../index.js";
import { Limits } from "../limits.js";
import { faults } from "../testing/faults.js";
import { dense, INF, randomProblem } from "../testing/problems.js";
import { arraysOf, sparseModel } from "../testing/sparse-problems.js";
import { presolve } from "./presolve.js";
import { ReducedProblem } from "./reduced-problem.js";
import { solvePresolved } from "./solve-presolved.js";

it("carries an optimum back with its duals and support, so that the original needs no pivot", () => {
  let reduced = 0;
  for (let seed = 0; seed < 3000; seed++) {
    const { problem } = randomProblem(seed, { size: 4 + (seed % 20), feasible: true });
    const outcome = solvePresolved(problem, {}, new Limits(), new Arena());
    if (outcome === undefined || solveLp(problem, { presolve: false }).status === "unbounded") continue;
    reduced++;
    expect(outcome.result, `seed ${seed}`).toBeDefined();
    expect(faults(problem, outcome.result), `seed ${seed}`).toEqual([]);
  }
  expect(reduced).toBeGreaterThan(1500);
});

it("stays unbounded where only its rows together show that no duals are feasible", () => {
  const rows = [
    [-INF, [0, -1, -3, -1], -3],
    [-2, [-5, 5, -2, -2], -2],
    [5, [1, 2, 5, 1], 5],
  ];
  const bounds = [0, 0, -INF, -3].map((min) => [min, INF]);
  expect(solveLp(dense("max", [-2, 3, 2, 0], rows, bounds), { presolve: true }).status).toBe("unbounded");
});

it("unravels a long chain of equations completely", () => {
  const n = 400;
  const rows = Array.from({ length: n - 1 }, (_, i) => [1, Object.assign([], { [i]: -1, [i + 1]: 1 }), 1]);
  const problem = dense("min", new Array(n).fill(1), [...rows, [-INF, new Array(n).fill(1), 1e6]]);
  expect(presolve(new ReducedProblem(problem)).problem).toMatchObject({
    constant: (n * (n - 1)) / 2,
    matrix: { rowCount: 0, columnCount: 0 },
  });
});

it("leaves an answer as it is, though later solves and one in its callback use the same memory", () => {
  const [outer, inner] = [1, 2].map((seed) => arraysOf(sparseModel(seed, 80)));
  const alone = structuredClone([solveLp(outer), solveLp(inner)]);
  const nested = [];
  const result = solveLp(outer, {
    onProgress: () => {
      nested[0] ??= solveLp(inner);
    },
  });
  solveLp(arraysOf(sparseModel(3, 90)));
  expect([result, ...nested]).toEqual(alone);
});
