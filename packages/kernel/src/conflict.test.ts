import { expect, it } from "vitest";
import { solveLp } from "./index.js";
import { INF, randomProblem } from "./testing/problems.js";
import { reference } from "./testing/reference.js";

/** The status of the problem with none but the given limits. */
function statusWith(problem, limits) {
  const open = (array, value) => array.map(() => value);
  const part = {
    ...problem,
    cost: open(problem.cost, 0),
    rowMin: open(problem.rowMin, -INF),
    rowMax: open(problem.rowMax, INF),
    columnMin: open(problem.columnMin, -INF),
    columnMax: open(problem.columnMax, INF),
  };
  for (const { key, index } of limits) part[key][index] = problem[key][index];
  return reference(part).status;
}

it("finds a conflict that is infeasible, and feasible without any one member", () => {
  let largest = 0;
  for (let seed = 0; seed < 400; seed++) {
    const { problem } = randomProblem(seed, { size: 14 });
    const { status, conflict } = solveLp(problem, { conflict: true });
    if (status !== "infeasible") continue;
    const keyed = (kind) => (limit) => ({ key: kind + (limit.side === "min" ? "Min" : "Max"), index: limit.index });
    const limits = [...conflict.rows.map(keyed("row")), ...conflict.columns.map(keyed("column"))];
    expect(conflict.irreducible).toBe(true);
    expect(statusWith(problem, limits), `seed ${seed}`).toBe("infeasible");
    for (const k of limits.keys()) expect(statusWith(problem, limits.toSpliced(k, 1)), `seed ${seed}`).toBe("optimal");
    largest = Math.max(largest, limits.length);
  }
  expect(largest).toBeGreaterThan(6);
});
