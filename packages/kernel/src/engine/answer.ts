/* Reads an engine's state out in the user's terms. Nothing here is checked yet. */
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

/** The support with its duals for the true costs, and the best point: the incumbent, or else the pseudo-solution. */
export function readAnswer(engine: Engine, status: Status): LpResult {
  const { state } = engine;
  const { form, support, estimates, pseudoSolution } = state;
  const { columnCount, rowCount, units } = form;
  const result = emptyResult(engine.problem, status);
  const point = status !== "optimal" && engine.hasPoint ? engine.incumbent.point : undefined;
  result.feasible = status === "optimal" || point !== undefined;
  for (let j = 0; j < columnCount; j++) result.x[j] = units[j] * (point ? point[j] : pseudoSolution.valueOf(j));
  if (estimates.altered || support.unsound) state.reset();
  for (let i = 0; i < rowCount; i++) {
    result.support[i] = support.variables[i];
    result.duals[i] = (estimates.values[columnCount + i] * form.objectiveUnit) / units[columnCount + i] + 0;
  }
  return result;
}

/** Zeroes what is rounding noise beside the largest entry, and scales the rest by `units` so that its largest is 1. */
function normalize(vector: Float64Array, unit: (index: number) => number, noise: number): Float64Array {
  let largest = 0;
  for (const value of vector) largest = Math.max(largest, Math.abs(value));
  const scaled = vector.map((value, k) => (Math.abs(value) > noise * largest ? value * unit(k) : 0));
  largest = 0;
  for (const value of scaled) largest = Math.max(largest, Math.abs(value));
  return scaled.map((value) => value / largest);
}

/** After `infeasible`: the row weights of the proof, up to their sign. */
export function readFarkas({ state }: Engine, noise: number): Float64Array {
  const { units, columnCount } = state.form;
  return normalize(state.support.inverseRow.values, (i) => 1 / units[columnCount + i], noise);
}

/** After `unbounded`: the edge that nothing blocks. */
export function readRay({ state, edgeForm }: Engine, noise: number): Float64Array {
  const { units, columnCount } = state.form;
  const { column, variables } = state.support;
  const { entering } = edgeForm;
  const direction = state.estimates.values[entering] < 0 ? 1 : -1;
  const ray = new Float64Array(columnCount);
  if (entering < columnCount) ray[entering] = direction;
  for (let i = 0; i < variables.length; i++) {
    if (variables[i] < columnCount) ray[variables[i]] = -direction * column.values[i];
  }
  return normalize(ray, (j) => units[j], noise);
}
