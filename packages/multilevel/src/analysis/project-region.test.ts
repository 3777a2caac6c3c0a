import { expect, test } from "vitest";
import { dice, KINDS, randomModel } from "../compromise/testing/random-models.js";
import { projectRegion, solveCompromise } from "../index.js";
import { mooreBard, rounded } from "./testing/models.js";

const FREE = { min: null };
const region = (constraints, variables) => ({
  levels: [{ sense: "max", controls: ["x", "y", "z"], objective: {} }],
  constraints,
  variables,
});
const project = (model, options) => rounded(projectRegion(model, "x", "y", options));

test("a polygon, anticlockwise", () => {
  expect(project(mooreBard)).toEqual({
    status: "complete",
    vertices: [
      [0, 1.5],
      [7.5, 0],
      [8, 1],
      [2, 4],
    ],
    clipped: [false, false, false, false],
    extent: { xMin: 0, xMax: 8, yMin: 0, yMax: 4 },
    window: { xMin: 0, xMax: 8, yMin: 0, yMax: 4 },
  });
});

test("a window cuts it, or misses it", () => {
  const { vertices, clipped } = project(mooreBard, { window: { xMin: -1, xMax: 2, yMin: 0, yMax: 9 } });
  expect([vertices, clipped]).toEqual([
    [
      [0, 1.5],
      [2, 1.1],
      [2, 4],
    ],
    [false, true, false],
  ]);
  expect(project(mooreBard, { window: { xMin: 20, xMax: 21, yMin: 0, yMax: 9 } }).vertices).toEqual([]);
});

test("a segment, a point, a variable against itself, and nothing", () => {
  const sum = (terms, value) => ({ terms, min: value, max: value });
  expect(project(region([sum({ x: 1, y: 1 }, 2)])).vertices).toEqual([
    [0, 2],
    [2, 0],
  ]);
  expect(project(region([sum({ x: 1, z: 1 }, 2), sum({ y: 1 }, 1)])).vertices).toEqual([
    [0, 1],
    [2, 1],
  ]);
  expect(project(region([sum({ x: 1, y: 1 }, 0)])).vertices).toEqual([[0, 0]]);
  expect(rounded(projectRegion(mooreBard, "y", "y").vertices)).toEqual([
    [0, 0],
    [4, 4],
  ]);
  expect(project(region([sum({ x: 1 }, -1)]))).toMatchObject({ status: "complete", vertices: [] });
});

test("the window of an unbounded region holds its far corners", () => {
  // y >= max(0, x - 100, 2 x - 1100) has corners at (100, 0) and (1000, 900), which no axis direction finds.
  const model = region([
    { terms: { y: 1, x: -1 }, min: -100 },
    { terms: { y: 1, x: -2 }, min: -1100 },
  ]);
  const { vertices, clipped, extent } = project(model);
  expect(extent).toEqual({ xMin: 0, xMax: Infinity, yMin: 0, yMax: Infinity });
  expect(vertices.slice(0, 3)).toEqual([
    [0, 0],
    [100, 0],
    [1000, 900],
  ]);
  expect(clipped).toEqual([false, false, false, true, false]);
});

test("the whole plane is all cut", () => {
  expect(project(region([], { x: FREE, y: FREE })).clipped).toEqual([true, true, true, true]);
});

test("variables in very different units lose no corner", () => {
  const constraints = mooreBard.constraints.map((row) => ({
    ...row,
    terms: { x: row.terms.x * 1e-6, y: row.terms.y * 1e3 },
  }));
  const { vertices } = projectRegion({ ...mooreBard, constraints }, "x", "y");
  expect(rounded(vertices.map(([x, y]) => [x * 1e-6, y * 1e3]))).toEqual([
    [0, 1.5],
    [7.5, 0],
    [8, 1],
    [2, 4],
  ]);
});

test("on random models, the polygon reaches as far as the region in every direction", () => {
  for (let seed = 0; seed < 120; seed++) {
    const roll = dice(seed);
    const { levels, ...rest } = randomModel(seed, KINDS[seed % 4]);
    const controls = levels.flatMap((level) => level.controls);
    if (controls.length < 2) continue;
    const [x, y] = controls;
    const model = (objective) => ({ ...rest, levels: [{ sense: "max", controls, objective }] });
    const { status, vertices } = projectRegion(model({}), x, y);
    expect(status, `seed ${seed}`).toBe("complete");
    for (let k = 0; k < 8; k++) {
      const [a, b] = [roll(-50, 50), roll(-50, 50)];
      const best = solveCompromise(model({ [x]: a, [y]: b }));
      const reach = Math.max(...vertices.map(([u, v]) => a * u + b * v));
      if (best.status === "optimal") expect(reach, `seed ${seed}`).toBeCloseTo(best.objective, 4);
    }
  }
});

test("stops, and refuses bad input", () => {
  expect(project(mooreBard, { timeLimit: 0 })).toMatchObject({ status: "time-limit", vertices: [] });
  expect(() => projectRegion(mooreBard, "x", "w")).toThrow('y: the model has no variable "w"');
  expect(() => project(mooreBard, { window: { xMin: 0, xMax: Infinity, yMin: 0, yMax: 1 } })).toThrow(
    "options.window.xMax",
  );
});
