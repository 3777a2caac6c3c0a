import { expect, it } from "vitest";
import { solveLp } from "../index.js";
import { faults } from "../testing/faults.js";
import { generator, INF } from "../testing/problems.js";
import { reference } from "../testing/reference.js";
import { arraysOf, integers, times } from "../testing/sparse-problems.js";

/** A goal program: a few columns in every row, and for most rows deviations that cost more the further they go. */
function goalProgram(seed, { whole = false, hostile = false } = {}) {
  const [integer, random] = [integers(seed), generator(seed + 1000)];
  const amount = (min, max) => (whole ? integer(min, max) : min + (max - min) * random());
  const linking = times(integer(1, 6));
  const cost = linking.map(() => amount(-3, 3));
  const bounds = linking.map(() => [[-INF, -2, 0][integer(0, 2)], [INF, 3][integer(0, 1)]]);
  const rows = times(integer(60, 90), () => {
    const row = { indices: [...linking], values: linking.map(() => amount(-4, 4)), min: -INF, max: amount(1, 9) };
    if (integer(0, 3) === 0) return row;
    row.min = row.max -= integer(0, 1) * amount(0, 12);
    for (const sign of [1, -1]) {
      for (let tier = 0, tiers = integer(1, 3); tier < tiers; tier++) {
        const isLast = tier === tiers - 1 && !(hostile && integer(0, 60) === 0);
        row.indices.push(cost.length);
        row.values.push(sign * amount(1, 2));
        cost.push(hostile && integer(0, 400) === 0 ? -9 : amount(0, 3) + tier);
        bounds.push([0, isLast ? INF : amount(1, 2)]);
      }
    }
    return row;
  });
  const sign = seed % 2 ? 1 : -1;
  return arraysOf({ sense: sign > 0 ? "min" : "max", cost: cost.map((c) => sign * c), rows, bounds });
}

it("takes the optimal support of a tall problem from its dual, in a fraction of the pivots", () => {
  const pivots = { auto: 0, dual: 0 };
  for (let seed = 0; seed < 40; seed++) {
    const problem = goalProgram(seed);
    const phases = new Set();
    const result = solveLp(problem, { presolve: false, onProgress: ({ phase }) => void phases.add(phase) });
    expect([result.status, [...phases]], `seed ${seed}`).toEqual(["optimal", ["phase-1"]]);
    pivots.auto += result.iterations;
    pivots.dual += solveLp(problem, { presolve: false, method: "dual" }).iterations;
  }
  expect(pivots.auto).toBeLessThan(pivots.dual / 4);
});

it("agrees with highs on tall problems that are degenerate, infeasible or unbounded", () => {
  const statuses = new Set();
  for (let seed = 0; seed < 80; seed++) {
    const problem = goalProgram(seed, { whole: true, hostile: true });
    const [result, { status, objective }] = [solveLp(problem, { presolve: seed % 3 > 0 }), reference(problem)];
    expect([result.status, faults(problem, result)], `seed ${seed}`).toEqual([status, []]);
    if (status === "optimal") expect(result.objective).toBeCloseTo(objective, 6);
    statuses.add(status);
  }
  expect(statuses.size).toBe(3);
});

it("stops at a limit inside the dual", () => {
  const result = solveLp(goalProgram(5), { iterationLimit: 1 });
  expect(result).toMatchObject({ status: "iteration-limit", iterations: 1 });
});
