// Work is counted in nodes and pivots here. Times belong to the benchmark.

import { expect, it, vi } from "vitest";
import { generator } from "../../kernel/src/testing/problems.js";
import { TreeSearch } from "../../mip/src/index.js";
import { checkPoint, react, solveCompromise } from "./index.js";

/** Each level wants its own variable large, and shares a row with each neighbour on a ring. */
function ring(count) {
  const names = Array.from({ length: count }, (_, p) => `x${p}`);
  return {
    levels: names.map((name) => ({ sense: "max", controls: [name], objective: { [name]: 1 } })),
    constraints: names.map((name, p) => ({ terms: { [name]: 1, [names[(p + 1) % count]]: 1 }, max: 5 + (p % 3) })),
  };
}

it("resolves ties with pivots that grow no faster than the size of the trace", () => {
  const [few, many] = [20, 80].map((count) => solveCompromise(ring(count)));
  expect([few.status, many.status]).toEqual(["optimal", "optimal"]);
  expect(many.iterations / few.iterations).toBeLessThan(1.3 * 4 ** 2);
  // With the leader's variable at its best, each level in turn takes what its row with the one before leaves.
  expect(many.ideals[0].point.slice(0, 5)).toEqual([5, 0, 6, 1, 4]);
});

it("stops between levels whose LPs take no pivot", () => {
  const model = { levels: ring(50).levels.map((level) => ({ ...level, sense: "min" })) };
  expect(solveCompromise(model, { timeLimit: 0 })).toMatchObject({ status: "time-limit", stage: "ideal", level: 2 });
});

it("finds and checks the last level's reaction without a search", () => {
  const random = generator(1);
  const own = Array.from({ length: 120 }, (_, j) => `y${j}`);
  const terms = (names, density) =>
    Object.fromEntries(names.filter(() => random() < density).map((name) => [name, 1 + Math.floor(9 * random())]));
  const model = {
    variables: Object.fromEntries(own.map((name) => [name, { max: 10 }])),
    levels: [
      { sense: "min", controls: ["x"], objective: terms(own, 1) },
      { sense: "max", controls: own, objective: terms(own, 1) },
    ],
    constraints: Array.from({ length: 100 }, () => ({ terms: { x: -1, ...terms(own, 0.3) }, max: 300 })),
  };
  const searches = vi.spyOn(TreeSearch.prototype, "run");
  const { status, values } = react(model, { x: 7 });
  expect(status).toBe("optimal");
  expect(checkPoint(model, values).accepted).toBe(true);
  expect(checkPoint(model, { x: 7 }).accepted).toBe(false);
  expect(searches).not.toHaveBeenCalled();
  searches.mockRestore();
});
