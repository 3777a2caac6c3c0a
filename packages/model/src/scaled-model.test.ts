import { expect, it } from "vitest";
import { prepareModel } from "./prepare.js";
import { ScaledModel } from "./scaled-model.js";

const scaled = (objective, constraints, variables) => {
  const levels = [{ sense: "min", controls: Object.keys(variables), objective }];
  return new ScaledModel(prepareModel({ levels, constraints, variables }));
};

it("moves the origin to values that the limits force far from 0", () => {
  const model = scaled({ x: 1 }, [{ terms: { x: 1, y: -1 }, min: 2 }], { x: {}, y: { min: 1e7, max: 1e7 + 3 } });
  expect(Math.max(...model.scale([1e7 + 2, 1e7]).map(Math.abs))).toBeLessThan(10);
});

it("does not follow bounds that a chain of rows has blown up from a rounding error", () => {
  const chain = [..."abcdefghijklmnopqrstuv"];
  const rows = chain.slice(1).map((name, k) => ({ terms: { [name]: 1, [chain[k]]: -15, w: 14 }, min: 0 }));
  const variables = Object.fromEntries(chain.map((name) => [name, { min: -Infinity }]));
  const model = scaled({ a: 1 }, rows, { ...variables, a: { min: 1 + 1e-12 }, w: { min: 1, max: 1 } });
  expect(Math.max(...model.scale(Array(23).fill(1)).map(Math.abs))).toBeLessThan(1e3);
});

it("reads a value as 0 where its noise would break a row on the user's numbers", () => {
  const rows = [
    { terms: { x: 1 }, min: 0 },
    { terms: { x: 1, y: 1 }, min: 1e-5, max: 50 },
  ];
  const model = scaled({ x: 1 }, rows, { x: { min: -Infinity }, y: { max: 40 } });
  const [x] = model.unscale(Float64Array.of(-5e-8, 1));
  expect(x).toBe(0);
});
