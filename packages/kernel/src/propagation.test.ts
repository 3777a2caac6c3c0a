import { expect, it } from "vitest";
import { impliedLimits, isRedundant, Propagator } from "./propagation.js";
import { dense, INF } from "./testing/problems.js";
import { activityOf, arraysOf, integers, sparseModel, times } from "./testing/sparse-problems.js";

function tightened(problem) {
  const propagator = new Propagator(problem);
  propagator.tightenColumns(true);
  return propagator;
}

const closeTo = (values) => values.map((value) => (Number.isFinite(value) ? expect.closeTo(value, 10) : value));

it.each([INF, 1e9, 1e17, 1e30])("never cuts off a feasible point, beside bounds of %d", (far) => {
  let moved = 0;
  for (const seed of times(100)) {
    const model = sparseModel(seed, 3 + (seed % 20));
    const integer = integers(seed);
    model.bounds = model.bounds.map(([min, max]) => [integer(0, 4) ? min : -far, integer(0, 2) ? max : far]);
    const problem = arraysOf(model);
    // The data are whole numbers, so the point is feasible exactly and needs no tolerance.
    const values = [...model.point, ...model.rows.map((row) => activityOf(row, model.point))];
    for (const { min, max } of [impliedLimits(problem), tightened(problem)]) {
      const cutOff = values.flatMap((value, v) => (min[v] <= value && value <= max[v] ? [] : [v]));
      expect(cutOff, `seed ${seed}`).toEqual([]);
      moved += model.bounds.filter(([, given], j) => given >= far && max[j] < 1e3).length;
    }
  }
  expect(moved).toBeGreaterThan(100);
});

it("does not lose a small term beside one of 1e30", () => {
  // In floating point the least activity is -1e30, and without its first term 0, although y can add -5.
  const bounds = [
    [-1e30, INF],
    [-5, 5],
  ];
  const problem = dense("max", [0, 0], [[-INF, [1, 1], 1]], bounds);
  for (const { max } of [impliedLimits(problem), tightened(problem)]) {
    expect(max[0]).toBeGreaterThanOrEqual(6);
    expect(max[0]).toBeLessThan(INF);
  }
});

const rows = [
  [-INF, [1, -2, 0], 0],
  [-INF, [0, 1, -3], 1],
  [-INF, [0, 0, 1], 2],
];
const chain = (lastMax) => dense("max", [0, 0, 0], rows, [...times(2, () => [0, INF]), [0, lastMax]]);

it("passes a bound along a chain of rows, and bounds their activities", () => {
  const { min, max } = impliedLimits(chain(INF));
  expect([[...min], [...max]]).toEqual([closeTo([0, 0, 0, -14, -6, 0]), closeTo([14, 7, 2, 0, 1, 2])]);
});

it("tightens a finite bound only when asked to, and leaves the problem as it was", () => {
  const problem = chain(10);
  expect([...impliedLimits(problem).max.subarray(0, 3)]).toEqual(closeTo([62, 31, 10]));
  expect([...tightened(problem).max.subarray(0, 3)]).toEqual(closeTo([14, 7, 2]));
  expect(problem).toEqual(chain(10));
});

it("calls a row redundant only if the bounds imply both of its limits", () => {
  const limits = [
    [0, 2],
    [-INF, 1e30],
    [0, 1.999999],
    [1e-6, 2],
  ];
  const sums = limits.map(([min, max]) => [min, [1, 1], max]);
  const propagator = new Propagator(dense("max", [0, 0], sums, Array(2).fill([0, 1])));
  expect(limits.map(([min, max], row) => isRedundant(propagator.measure(row), min, max))).toEqual([
    true,
    true,
    false,
    false,
  ]);
});
