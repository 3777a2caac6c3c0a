import { expect, it } from "vitest";
import { solveLp } from "../index.js";
import { Limits } from "../limits.js";
import { faults, near } from "../testing/faults.js";
import { randomProblem } from "../testing/problems.js";
import { solveSmall } from "./solve-small.js";

it("answers most tiny problems that have an optimum, as the engine does, and none that have not", () => {
  let optima = 0;
  let answered = 0;
  for (let seed = 0; seed < 3000; seed++) {
    const { problem } = randomProblem(seed, { size: 3 + (seed % 30) });
    const expected = solveLp(problem, { presolve: false });
    const result = solveSmall(problem, {}, new Limits());
    if (expected.status === "optimal") optima++;
    if (result === undefined) continue;
    answered++;
    expect(faults(problem, result), `seed ${seed}`).toEqual([]);
    expect(near(result.objective, expected.objective), `seed ${seed}`).toBe(true);
  }
  expect(answered).toBeGreaterThan(0.7 * optima);
});
