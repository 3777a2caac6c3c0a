import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { convergence } from "./convergence.js";

const text = readFileSync(new URL("../../../../../examples/kaci-radjef.mlp", import.meta.url), "utf8");

test.each([
  [0, 6],
  [1, 12],
  [2, 6],
])("the objective of level %d and its bound enclose the ideal %d, and meet there", (level, ideal) => {
  const { samples } = convergence(
    { source: { text, relax: false }, level, ranges: undefined, epsilon: 0 },
    { progress() {} },
  );
  expect(samples.length).toBeGreaterThan(1);
  for (const [index, { iteration, objective, beta }] of samples.entries()) {
    expect(iteration).toBe(index);
    expect(objective).toBeLessThanOrEqual(ideal + 1e-9);
    expect(objective + beta).toBeGreaterThanOrEqual(ideal - 1e-9);
  }
  expect(samples.at(-1)).toMatchObject({ objective: expect.closeTo(ideal, 9), beta: expect.closeTo(0, 9) });
});
