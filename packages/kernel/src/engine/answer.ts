/* Reads an engine's state out in the user's terms. Nothing here is checked yet. */
import { largestOf } from "@echelon-lp/linalg";
import { ROUNDING_NOISE } from "../tolerances.js";
import type { LpProblem, LpResult, Status } from "../types.js";
import type { Engine } from "./engine.js";

/** A result without a point, whose support is the rows. */
export function emptyResult({ matrix }: LpProblem, status: Status): LpResult {
  const { rowCount, columnCount } = matrix;
  const support = new Int32Array(rowCount);
  for (let i = 0; i < rowCount; i++) support[i] = columnCount + i;
  return {
    status,
    feasible: false,
    objective: NaN,
    x: new Float64Array(columnCount),
    activities: new Float64Array(rowCount),
    duals: new Float64Array(rowCount),
    reducedCosts: new Float64Array(columnCount),
    beta: Infinity,
    iterations: 0,
    support,
  };
}

/** The support with its duals for the true costs, and the best point: the feasible point, or else the pseudo-solution. */
export function readAnswer(engine: Engine, status: Status): LpResult {
  const { state } = engine;
  const { form, support, estimates, pseudoSolution } = state;
  const { columnCount, rowCount, units } = form;
  const result = emptyResult(engine.problem, status);
  const point = status !== "optimal" && engine.hasPoint ? engine.feasible.point : undefined;
  result.feasible = status === "optimal" || point !== undefined;
  for (let j = 0; j < columnCount; j++)
    result.x[j] = units[j] * withoutNoise(point ? point[j] : pseudoSolution.valueOf(j));
  if (estimates.altered || support.unsound) state.reset();
  for (let i = 0; i < rowCount; i++) {
    result.support[i] = support.variables[i];
    result.duals[i] =
      (withoutNoise(estimates.values[columnCount + i]) * form.objectiveUnit) / units[columnCount + i] + 0;
  }
  return result;
}

/** The checks have no scaling by which to tell noise from a small number, so they get exact zeros. */
function withoutNoise(scaled: number): number {
  return Math.abs(scaled) < ROUNDING_NOISE ? 0 : scaled;
}

/** Zeroes what is rounding noise beside the largest entry, and scales the rest by `units` so that its largest is 1. */
function normalize(vector: Float64Array, unit: (index: number) => number, noise: number): Float64Array {
  const scaled = new Float64Array(vector.length);
  const smallest = noise * largestOf(vector);
  for (let k = 0; k < vector.length; k++) if (Math.abs(vector[k]) > smallest) scaled[k] = vector[k] * unit(k);
  for (let k = 0, largest = largestOf(scaled); k < scaled.length; k++) scaled[k] /= largest;
  return scaled;
}

/** After `infeasible`: the row weights of the proof. */
export function readFarkas({ state }: Engine, noise: number): Float64Array {
  const { units, columnCount } = state.form;
  return normalize(state.support.inverseRow.values, (i) => -state.proofSign / units[columnCount + i], noise);
}

/** After `unbounded`: the edge that nothing blocks. */
export function readRay({ state, simplex }: Engine, noise: number): Float64Array {
  const { units, columnCount } = state.form;
  return normalize(simplex.ray().subarray(0, columnCount), (j) => units[j], noise);
}
