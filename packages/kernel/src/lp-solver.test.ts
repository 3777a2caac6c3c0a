import { describe, expect, it } from "vitest";
import { LpSolver, ModelError, solveLp } from "./index.js";
import { faults, near } from "./testing/faults.js";
import { dense, generator, INF, randomProblem } from "./testing/problems.js";

function withRow(problem, { indices, values, min, max }) {
  const { rowCount, columnCount, starts } = problem.matrix;
  const rows = Array.from(problem.rowMin, (low, i) => [low, [], problem.rowMax[i]]);
  rows.push([min, [], max]);
  for (let j = 0; j < columnCount; j++) {
    for (let k = starts[j]; k < starts[j + 1]; k++) rows[problem.matrix.indices[k]][1][j] = problem.matrix.values[k];
  }
  for (const [k, j] of indices.entries()) rows[rowCount][1][j] = (rows[rowCount][1][j] ?? 0) + values[k];
  const bounds = Array.from(problem.columnMin, (low, j) => [low, problem.columnMax[j]]);
  return { ...dense(problem.sense, [...problem.cost], rows, bounds), constant: problem.constant };
}

/** Makes one random change to the solver, and returns the problem with the same change. */
function change(solver, problem, point, random) {
  const integer = (min, max) => min + Math.floor(random() * (max - min + 1));
  const j = integer(0, solver.columnCount - 1);
  const i = integer(0, solver.rowCount - 1);
  const next = structuredClone(problem);
  const kind = integer(0, 4);
  if (kind === 0) {
    next.columnMin[j] = random() < 0.2 ? -INF : point[j] - integer(-1, 4);
    next.columnMax[j] = random() < 0.2 ? INF : point[j] + integer(0, 4);
    solver.setColumnBounds(j, next.columnMin[j], next.columnMax[j]);
  } else if (kind === 1) {
    next.rowMin[i] -= integer(-1, 3);
    next.rowMax[i] = random() < 0.3 ? INF : next.rowMax[i] + integer(-1, 3);
    solver.setRowBounds(i, next.rowMin[i], next.rowMax[i]);
  } else if (kind === 2) {
    next.cost[j] = integer(-9, 9);
    solver.setCost(j, next.cost[j]);
  } else if (kind === 3) {
    Object.assign(next, {
      sense: random() < 0.5 ? "min" : "max",
      cost: next.cost.map(() => integer(-9, 9)),
      constant: 2,
    });
    solver.setObjective(next.sense, next.cost, 2);
  } else {
    const other = integer(0, solver.columnCount - 1);
    const row = { indices: [j, other], values: [100, -3], min: -INF, max: 100 * point[j] - 3 * point[other] + 1 };
    solver.addRows([row]);
    return withRow(next, row);
  }
  return next;
}

describe("LpSolver", () => {
  it("agrees with a fresh solve after every change, and takes no pivot without one", () => {
    for (let seed = 0; seed < 200; seed++) {
      const random = generator(seed);
      const made = randomProblem(seed, { size: seed % 20 === 0 ? 90 : 12, feasible: true, bounded: true });
      let { problem } = made;
      const solver = new LpSolver(problem);
      const snapshots = [];
      for (let step = 0; step < 12; step++) {
        const label = `seed ${seed}, step ${step}`;
        const expected = solveLp(problem);
        if (step > 0 && random() < 0.3) solver.restore(snapshots[Math.floor(random() * step)]);
        const light = random() < 0.5;
        const result = light ? { status: solver.reoptimize(), objective: solver.objective } : solver.solve();
        expect(result.status, label).toBe(expected.status);
        if (!light) expect(faults(problem, result), label).toEqual([]);
        if (expected.status === "optimal") {
          expect(near(result.objective, expected.objective), label).toBe(true);
          expect(solver.solve().iterations, label).toBe(0);
        }
        snapshots.push(solver.snapshot());
        problem = change(solver, problem, made.point, random);
      }
    }
  });

  it("cuts off only what is worse than the cutoff", () => {
    let cut = 0;
    for (let seed = 0; seed < 200; seed++) {
      const { problem } = randomProblem(seed, { size: 30, feasible: true, bounded: true });
      const { objective } = solveLp(problem);
      const better = problem.sense === "max" ? 1 : -1;
      expect(new LpSolver(problem).reoptimize(objective - better)).toBe("optimal");
      if (new LpSolver(problem).reoptimize(objective + better) === "cutoff") cut++;
    }
    expect(cut).toBeGreaterThan(100);
  });

  it("reads out values, multipliers and a support row in the user's units", () => {
    const rows = [
      [-INF, [1000, 2000], 40000],
      [-INF, [2, 1], 50],
    ];
    const solver = new LpSolver(dense("max", [30, 50], rows));
    expect(solver.reoptimize()).toBe("optimal");
    const rates = new Float64Array(4);
    solver.supportRow(0, rates);
    const close = (values) => values.map((value) => expect.closeTo(value, 9));
    expect([0, 1, 2, 3].map((k) => solver.value(k))).toEqual(close([20, 10, 40000, 50]));
    expect([0, 1, 2, 3].map((k) => solver.multiplier(k))).toEqual(close([0, 0, 0.07 / 3, 10 / 3]));
    expect([...rates]).toEqual(close([0, 0, -1 / 3000, 2 / 3]));
    expect(() => solver.supportRow(2, rates)).toThrow(ModelError);
  });

  it("refuses a bad change and stays as it was", () => {
    const problem = dense("max", [1], [[-INF, [1], 4]]);
    const solver = new LpSolver(problem);
    problem.rowMax[0] = 9;
    expect(() => solver.setColumnBounds(1, 0, 1)).toThrow("column: expected a whole number from 0 to 0, found 1");
    expect(() => solver.setRowBounds(0, 0, NaN)).toThrow("max: expected a number or Infinity, found NaN");
    expect(() => solver.addRows([{ indices: [3], values: [1], min: 0, max: 1 }])).toThrow("rows[0].indices[0]");
    expect(solver.solve().objective).toBe(4);
  });
});
