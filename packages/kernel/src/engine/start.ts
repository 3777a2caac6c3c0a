/* Brings a point and a support, in the user's terms, into an engine. */
import { ROUNDED_DATA } from "../tolerances.js";
import type { LpStart } from "../types.js";
import type { Engine } from "./engine.js";
import { AT_LOWER, AT_UPPER } from "./pseudo-solution.js";

export function loadStart(engine: Engine, { x, support }: LpStart): void {
  const { state } = engine;
  const inside = x === undefined ? undefined : loadPoint(engine, x);
  const variables = support ?? inside;
  if (variables === undefined) return;
  state.support.load(variables);
  state.pseudoSolution.pricing.resetWeights();
  // A point that is not the support's own vertex is of use to the adaptive method alone.
  engine.cold = engine.hasPoint && (support === undefined || !isVertexOf(inside ?? [], support, state.form.size));
}

function isVertexOf(inside: number[], support: ArrayLike<number>, size: number): boolean {
  const member = new Uint8Array(size);
  for (let i = 0; i < support.length; i++) member[support[i]] = 1;
  return inside.every((variable) => member[variable] === 1);
}

/** Puts each variable on the point's nearer side. Returns the variables strictly inside their bounds, slacks first. */
function loadPoint(engine: Engine, x: ArrayLike<number>): number[] {
  const { form, pseudoSolution } = engine.state;
  const { lower, upper, units, size } = form;
  const { columnCount, starts, indices, values } = form.matrix;
  const { point } = engine.feasible;
  point.fill(0);
  for (let j = 0; j < columnCount; j++) {
    point[j] = x[j] / units[j];
    for (let k = starts[j]; k < starts[j + 1]; k++) point[columnCount + indices[k]] -= values[k] * point[j];
  }
  const inside: number[] = [];
  let feasible = true;
  for (let k = size - 1; k >= 0; k--) {
    const below = point[k] - lower[k];
    const above = upper[k] - point[k];
    const slack = Math.min(below, above);
    pseudoSolution.sides[k] = below <= above ? AT_LOWER : AT_UPPER;
    if (slack < -ROUNDED_DATA) feasible = false;
    if (slack > ROUNDED_DATA && (slack < Infinity || point[k] !== 0)) inside.push(k);
  }
  engine.feasible.known = feasible;
  return inside;
}
