import { describe, expect, it } from "vitest";
import { solveLp } from "./index.js";
import { faults, near, pointFaults } from "./testing/faults.js";
import { dense, generator, INF, randomProblem, rescaled } from "./testing/problems.js";
import { reference } from "./testing/reference.js";

const METHODS = ["auto", "primal", "dual"];
const ROUTES = [{}, ...METHODS.flatMap((method) => [true, false].map((presolve) => ({ method, presolve })))];
const seeds = (count, from = 0) => Array.from({ length: count }, (_, k) => from + k);

function expectAnswer(problem, objective) {
  for (const route of ROUTES) {
    const result = solveLp(problem, route);
    expect(result.status, JSON.stringify(route)).toBe("optimal");
    expect(Math.abs(result.objective - objective), JSON.stringify(route)).toBeLessThanOrEqual(
      1e-9 * Math.abs(objective),
    );
  }
}

describe("random problems with every kind of bound", () => {
  it.each([
    [8, 400],
    [25, 200],
    [120, 30],
  ])("agree with HiGHS and prove their status, up to size %i", (size, count) => {
    const statuses = new Set();
    for (const seed of seeds(count)) {
      const { problem } = randomProblem(seed, { size });
      const expected = reference(problem);
      statuses.add(expected.status);
      for (const route of ROUTES) {
        const result = solveLp(problem, route);
        const label = `seed ${seed}, ${JSON.stringify(route)}`;
        expect(result.status, label).toBe(expected.status);
        expect(faults(problem, result), label).toEqual([]);
        if (expected.status === "optimal") expect(near(result.objective, expected.objective), label).toBe(true);
      }
    }
    expect(statuses.size).toBe(3);
  });

  it("keep their answer in other units", () => {
    for (const seed of seeds(1500)) {
      const { problem } = randomProblem(seed, { size: 15 });
      const expected = solveLp(problem);
      for (const presolve of [true, false, undefined]) {
        const result = solveLp(rescaled(problem, seed, presolve === undefined ? 1.5 : 7), { presolve });
        expect(result.status, `seed ${seed}`).toBe(expected.status);
        if (expected.status === "optimal")
          expect(near(result.objective, expected.objective), `seed ${seed}`).toBe(true);
      }
    }
  });

  it("give the same output twice, and leave their input as it was", () => {
    for (const seed of seeds(20)) {
      const { problem } = randomProblem(seed, { size: 100 });
      const copy = structuredClone(problem);
      expect(structuredClone(solveLp(problem))).toEqual(solveLp(problem));
      expect(problem).toEqual(copy);
    }
  });
});

describe("starts", () => {
  it("reach the optimum from any feasible point, any support, or both", () => {
    for (const seed of seeds(300)) {
      const { problem, point } = randomProblem(seed, { feasible: true, bounded: true });
      const { rowCount, columnCount } = problem.matrix;
      const random = generator(seed);
      const support = Array.from({ length: rowCount }, () => Math.floor(random() * (rowCount + columnCount)));
      const wild = point.map(() => 100 * random() - 50);
      const { objective } = solveLp(problem);
      for (const start of [{ x: point }, { support }, { x: point, support }, { x: wild }, { support: [] }]) {
        for (const method of METHODS) {
          const result = solveLp(problem, { method, start });
          expect(faults(problem, result), `seed ${seed}`).toEqual([]);
          expect(near(result.objective, objective), `seed ${seed}`).toBe(true);
        }
      }
    }
  });

  it("take no pivot from an optimal result, presolved or not", () => {
    for (const seed of seeds(300)) {
      const { problem } = randomProblem(seed, { size: 20, feasible: true, bounded: true });
      const start = solveLp(problem, { presolve: [true, false, undefined][seed % 3] });
      expect(solveLp(problem, { start }).iterations, `seed ${seed}`).toBe(0);
    }
  });

  it("move a point through the interior, all its variables at once", () => {
    const box = [0, 1, 2].map(() => [0, 4]);
    const problem = dense("max", [3, 2, 1], [[-INF, [1, 1, 1], 6]], box);
    const result = solveLp(problem, { method: "primal", start: { x: [1, 1, 1] }, iterationLimit: 1 });
    // A third of the way to the pseudo-solution (4, 4, 4) the row blocks. The long step then finds (4, 2, 0), worth 16.
    expect(result.status).toBe("iteration-limit");
    for (const value of result.x) expect(value).toBeCloseTo(2, 12);
    expect(result.beta).toBeCloseTo(4, 12);
  });
});

describe("beta", () => {
  it("never understates the gap at any iteration, while the objective never worsens", () => {
    let finite = 0;
    for (const seed of seeds(300)) {
      const { problem, point } = randomProblem(seed, {
        size: seed % 10 === 0 ? 120 : 15,
        feasible: true,
        bounded: true,
      });
      const optimum = reference(problem).objective;
      const sign = problem.sense === "max" ? 1 : -1;
      for (const options of [{ presolve: true }, { presolve: false }, { start: { x: point } }]) {
        const trace = [];
        solveLp(problem, { ...options, method: "primal", onProgress: (progress) => trace.push(progress) });
        let previous = INF;
        for (const { objective, beta, step } of trace.filter(({ phase }) => phase === "primal")) {
          const gap = sign * (optimum - objective);
          expect(gap > -1e-6 && gap <= beta + 1e-6 && gap <= previous + 1e-6, `seed ${seed}`).toBe(true);
          expect(step >= 0 && step <= 1).toBe(true);
          previous = gap;
          if (beta < INF && gap > 1e-3) finite++;
        }
      }
    }
    expect(finite).toBeGreaterThan(1000);
  });

  it("stops the method at epsilon, with fewer pivots", () => {
    const pivots = { exact: 0, early: 0 };
    for (const seed of seeds(200)) {
      const { problem } = randomProblem(seed, { size: seed % 5 === 0 ? 120 : 25, feasible: true, bounded: true });
      const options = { method: "primal", presolve: seed % 2 === 0 };
      const exact = solveLp(problem, options);
      const early = solveLp(problem, { ...options, epsilon: 20 });
      expect(["optimal", "epsilon-optimal"]).toContain(early.status);
      expect(pointFaults(problem, early.x)).toEqual([]);
      expect(early.beta).toBeLessThanOrEqual(20);
      expect(Math.abs(early.objective - exact.objective), `seed ${seed}`).toBeLessThanOrEqual(early.beta + 1e-6);
      pivots.exact += exact.iterations;
      pivots.early += early.iterations;
    }
    expect(pivots.early).toBeLessThan(pivots.exact);
  });

  it("holds for the point that a limit or a cancellation returns", () => {
    let points = 0;
    for (const seed of seeds(150)) {
      const { problem, point } = randomProblem(seed, { size: 70, feasible: true, bounded: true });
      const { objective, iterations } = solveLp(problem, { method: "primal" });
      const most = Math.floor(0.8 * iterations);
      for (const [status, options] of [
        ["iteration-limit", { iterationLimit: most }],
        ["cancelled", { onProgress: ({ iteration }) => iteration < most }],
        ["time-limit", { timeLimit: 0, start: { x: point } }],
      ]) {
        const result = solveLp(problem, { method: "primal", ...options });
        if (iterations > 10) expect(result.status).toBe(status);
        if (options.start) expect(result.feasible).toBe(true);
        if (!result.feasible) continue;
        points++;
        expect(pointFaults(problem, result.x)).toEqual([]);
        expect(Math.abs(result.objective - objective), `seed ${seed}`).toBeLessThanOrEqual(result.beta + 1e-6);
      }
    }
    expect(points).toBeGreaterThan(300);
  });
});

describe("hard cases", () => {
  it("solves badly scaled problems", () => {
    expectAnswer(dense("max", [1], [[-INF, [1e-9], 1]]), 1e9);
    expectAnswer(dense("max", [1], [[-INF, [1e12], 1]]), 1e-12);
    expectAnswer(dense("max", [1e-12, 2e-12], [[-INF, [1, 1], 1]]), 2e-12);
    expectAnswer(dense("min", [1, 2], [[1e-11, [1, 1], INF]]), 1e-11);
    expectAnswer(dense("max", [1, 1], [[-INF, [1e-9, 1], 1e9]]), 1e18);
    expectAnswer(dense("min", [1e9, 1, 1.001], [[1, [1, 1, 1], INF]]), 1);
  });

  it("finds the point that is left when the bounds close in on an optimum, rounding and all", () => {
    for (const seed of seeds(60)) {
      const problem = rescaled(randomProblem(seed, { size: 120, feasible: true, bounded: true }).problem, seed, 2);
      const { x, activities, objective } = solveLp(problem);
      const random = generator(seed);
      const pinned = (bounds) => bounds.map((bound, j) => (random() < 0.6 ? x[j] : bound));
      const rowMin = problem.rowMin.map((limit, i) => Math.min(limit, activities[i]));
      const narrowed = {
        ...problem,
        rowMin,
        columnMin: pinned(problem.columnMin),
        columnMax: pinned(problem.columnMax),
      };
      for (const options of [{}, { presolve: false }, { start: { x } }]) {
        const result = solveLp(narrowed, options);
        expect(result.status, `seed ${seed}`).toBe("optimal");
        expect(near(result.objective, objective), `seed ${seed}`).toBe(true);
      }
    }
  });

  it("does not take limits of 1e-17 for the problem's scale", () => {
    const rows = seeds(12).map((i) => [
      -1e-17,
      seeds(13).map((j) => (j === i ? 0.1 * (i + 3) : j === i + 1 ? -0.3 : 0)),
      0,
    ]);
    const bounds = seeds(13).map((j) => [0, j === 0 ? 7 : INF]);
    expectAnswer(dense("max", [1, ...seeds(12).fill(0)], rows, bounds), 7);
  });

  it("does not cycle on Beale's example", () => {
    const rows = [
      [-INF, [0.25, -60, -0.04, 9], 0],
      [-INF, [0.5, -90, -0.02, 3], 0],
      [-INF, [0, 0, 1, 0], 1],
    ];
    expectAnswer(dense("min", [-0.75, 150, -0.02, 6], rows), -0.05);
  });

  it("does not cycle on Kuhn's example", () => {
    const rows = [
      [-INF, [-2, -9, 1, 9], 0],
      [-INF, [1 / 3, 1, -1 / 3, -2], 0],
      [-INF, [2, 3, -1, -12], 2],
    ];
    expectAnswer(dense("min", [-2, -3, 1, 12], rows), -2);
  });

  it("does not cycle on Chvátal's example", () => {
    const rows = [
      [-INF, [0.5, -5.5, -2.5, 9], 0],
      [-INF, [0.5, -1.5, -0.5, 1], 0],
      [-INF, [1, 0, 0, 0], 1],
    ];
    expectAnswer(dense("max", [10, -57, -9, -24], rows), 1);
  });

  it.each([3, 10, 20, 30])("crosses the Klee-Minty cube of dimension %i", (n) => {
    const row = (i) => seeds(n).map((j) => (j < i ? 2 ** (i - j + 1) : Number(j === i)));
    const cost = seeds(n).map((j) => 2 ** (n - 1 - j));
    const rows = seeds(n).map((i) => [-INF, row(i), 5 ** (i + 1)]);
    expectAnswer(dense("max", cost, rows), 5 ** n);
    expect(solveLp(dense("max", cost, rows)).iterations).toBeLessThan(10 * n);
  });

  it("solves a fully degenerate assignment problem", () => {
    const n = 30;
    const line = (has) => [1, seeds(n * n).map((k) => Number(has(k))), 1];
    const rows = seeds(n).flatMap((i) => [line((k) => k % n === i), line((k) => Math.floor(k / n) === i)]);
    const cost = seeds(n * n).map((k) => 1 + (k % 2));
    expectAnswer(dense("min", cost, rows), 45);
  });

  it("solves problems without rows or without columns", () => {
    expectAnswer(dense("max", [2], [], [[1, 3]]), 6);
    expectAnswer({ ...dense("max", [], []), constant: 7 }, 7);
    expect(solveLp(dense("max", [2], [])).status).toBe("unbounded");
    expect(solveLp(dense("max", [], [[1, [], 2]])).status).toBe("infeasible");
  });

  it("calls a problem infeasible when its dual is infeasible too", () => {
    const rows = [
      [1, [1, -1], INF],
      [1, [-1, 1], INF],
    ];
    for (const route of ROUTES) expect(solveLp(dense("max", [1, 1], rows), route).status).toBe("infeasible");
  });

  it("sums repeated entries and ignores zeros", () => {
    const matrix = { rowCount: 1, columnCount: 2, starts: [0, 2, 3], indices: [0, 0, 0], values: [1, 3, 0] };
    expectAnswer({ ...dense("max", [1, -1], [[-INF, [], 8]]), matrix }, 2);
  });
});
