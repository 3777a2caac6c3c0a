import { expect, test } from "vitest";
import { frontier, solveCompromise } from "../index.js";
import { rounded } from "./testing/models.js";

function game(first, second, constraints, variables) {
  return {
    levels: [
      { name: "a", sense: "max", controls: ["x"], ...first },
      { name: "b", sense: "max", controls: ["y"], ...second },
    ],
    constraints,
    variables,
  };
}

const [X, Y] = [{ objective: { x: 1 } }, { objective: { y: 1 } }];
const ROWS = [
  { terms: { x: 2, y: 1 }, max: 10 },
  { terms: { x: 1, y: 2 }, max: 11 },
];

/** Three levels with a variable each from 0 to 4, under three rows that 0 meets. */
function randomModel(seed, integer) {
  let state = 7919 * seed;
  const next = (min, max) => {
    state = (state * 48271) % 2147483647;
    return min + (state % (max - min + 1));
  };
  const terms = () => ({ x: next(-6, 9), y: next(-6, 9), z: next(1, 9) });
  return {
    levels: ["x", "y", "z"].map((name) => ({
      name,
      sense: next(0, 1) ? "max" : "min",
      controls: [name],
      objective: terms(),
    })),
    constraints: [1, 2, 3].map(() => ({ terms: terms(), max: next(8, 30) })),
    variables: Object.fromEntries(["x", "y", "z"].map((name) => [name, { max: 4, integer }])),
  };
}

const SEEDS = Array.from({ length: 25 }, (_, k) => k + 1);

test("leaves out the edges along which one level gains for nothing", () => {
  const model = game(X, Y, ROWS, { x: { max: 4, min: -1e9 }, y: { max: 5, min: -Infinity } });
  expect(rounded(frontier(model, "a", "b"))).toEqual({
    status: "complete",
    corners: [
      [4, 2],
      [3, 4],
      [1, 5],
    ],
  });
});

test("has one corner where the levels agree, and none without a point or an ideal", () => {
  expect(frontier(game(X, Y, [], { x: { max: 1 }, y: { max: 2 } }), "a", "b").corners).toEqual([[1, 2]]);
  const infeasible = game(X, Y, [{ terms: { x: 1, y: 1 }, max: -1 }]);
  expect(frontier(infeasible, "a", "b")).toEqual({ status: "complete", corners: [] });
  expect(frontier(game(X, Y, [], { x: { max: 1 } }), "a", "b")).toMatchObject({ corners: [], unbounded: "b" });
});

test("refuses an unknown level, and says when it is stopped", () => {
  expect(() => frontier(game(X, Y, ROWS), "a", "c")).toThrow('no level "c"');
  const stopped = frontier(game(X, Y, ROWS), "a", "b", { onProgress: ({ stage }) => stage !== "frontier" });
  expect([stopped.status, stopped.corners.length]).toEqual(["cancelled", 2]);
});

test.each(SEEDS)("the middle of each edge is the best that one level can get beside the other, seed %d", (seed) => {
  const model = randomModel(seed, false);
  const [first, , last] = model.levels;
  const { status, corners } = frontier(model, "x", "z");
  expect(status).toBe("complete");
  for (const [k, corner] of corners.entries()) {
    const [x, y] = corner.map((value, axis) => (value + corners[Math.max(0, k - 1)][axis]) / 2);
    const held = { terms: last.objective, [last.sense === "max" ? "min" : "max"]: y };
    const alone = { ...first, controls: ["x", "y", "z"] };
    const best = solveCompromise({ ...model, levels: [alone], constraints: [...model.constraints, held] });
    expect(best.objective).toBeCloseTo(x, 6);
  }
});

test.each(SEEDS)("with steps below a unit, the integer points are those of an enumeration, seed %d", (seed) => {
  const model = randomModel(seed, true);
  const levels = [model.levels[2], model.levels[1]];
  const signs = levels.map(({ sense }) => (sense === "max" ? 1 : -1));
  const at = (terms, k) => terms.x * (k % 5) + terms.y * (Math.floor(k / 5) % 5) + terms.z * Math.floor(k / 25);
  const gains = [...Array(125).keys()]
    .filter((k) => model.constraints.every(({ terms, max }) => at(terms, k) <= max))
    .map((k) => levels.map(({ objective }, axis) => signs[axis] * at(objective, k)));
  const best = gains.filter(([x, y]) => !gains.some(([u, v]) => u >= x && v >= y && u + v > x + y));
  const { status, points } = frontier(model, "z", "y", { steps: 500 });
  expect(status).toBe("complete");
  expect(points.map(([x, y]) => String([signs[0] * x, signs[1] * y]))).toEqual([
    ...new Set(best.sort((a, b) => a[1] - b[1]).map(String)),
  ]);
});
