import { expect, it } from "vitest";
import { solveLp } from "./index.js";
import { near } from "./testing/faults.js";
import { randomProblem } from "./testing/problems.js";

const ends = (min, max, value) => [Math.max(min, value - 100), Math.min(max, value + 100)];

it("keeps the point optimal over each cost range, and the dual true over each limit range", () => {
  let moves = 0;
  for (let seed = 0; seed < 150; seed++) {
    const { problem } = randomProblem(seed, { size: 8, feasible: true, bounded: true });
    const { x, objective, activities, duals, ranging } = solveLp(problem, { ranging: true, presolve: seed % 2 === 0 });
    for (const [j, cost] of problem.cost.entries()) {
      for (const end of ends(ranging.costMin[j], ranging.costMax[j], cost)) {
        const moved = solveLp({ ...problem, cost: problem.cost.with(j, end) });
        expect(near(moved.objective, objective + (end - cost) * x[j]), `seed ${seed}, cost ${j}`).toBe(true);
      }
    }
    for (const [i, dual] of duals.entries()) {
      if (dual === 0) continue;
      const limit = Math.round(activities[i]);
      for (const end of ends(ranging.limitMin[i], ranging.limitMax[i], limit)) {
        const move = (limits) => (limits[i] === limit ? limits.with(i, end) : limits);
        const moved = solveLp({ ...problem, rowMin: move(problem.rowMin), rowMax: move(problem.rowMax) });
        expect(near(moved.objective, objective + (end - limit) * dual), `seed ${seed}, row ${i}`).toBe(true);
        if (end !== limit) moves++;
      }
    }
  }
  expect(moves).toBeGreaterThan(100);
});
