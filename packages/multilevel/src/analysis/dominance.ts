/**
 * Whether a point can be bettered for one level at no cost to another.
 *
 * With `g_p` the objective of level `p` in maximising form, solve
 *
 *     max sum of w_p g_p(x)   over the feasible x with g_p(x) >= g_p(x0) for every p,
 *
 * for positive weights `w`. `x0` is dominated exactly when it is not optimal here, and an optimum is not dominated
 * itself. The LP starts from `x0`, which is feasible in it.
 */

import type { LpProblem, SparseMatrix } from "@echelon-lp/kernel";
import {
  cleanSum,
  type FeasibleSet,
  floorsOf,
  joined,
  multiply,
  solveFromPoint,
  stack,
  typicalSize,
} from "@echelon-lp/kernel/internal";
import type { CompiledModel, Outcome } from "@echelon-lp/model";
import {
  objectiveMatrix,
  objectivesAt,
  outcomeAt,
  type Point,
  preference,
  unitsOf,
  valueAt,
} from "@echelon-lp/model/internal";
import type { Analysis } from "./analysis.js";
import { KERNEL_ACCURACY } from "./tolerances.js";

export interface Domination {
  point: Outcome;
  /** The levels that gain, from 0. */
  gainers: number[];
}

/** `false` if the feasible point `x` is not dominated by more than `tolerance`, and `null` if that is not decided. */
export function findDomination(
  model: CompiledModel,
  x: Point,
  analysis: Analysis,
  tolerance?: number,
): Domination | false | null {
  const objectives = objectiveMatrix(model);
  const before = objectivesAt(model, x, objectives);
  const units = unitsOf(model);
  // The rough size of each level's value, which only weighs it against the others.
  const sizes = model.levels.map(({ cost, constant }, p) =>
    Math.max(Math.abs(before[p] - constant), typicalSize(cost.map((c, j) => c * units[j]))),
  );
  const result = analysis.run("dominance", (limits) => {
    const start = Float64Array.from(x);
    return solveFromPoint(noLossLp(model, objectives, start, sizes), limits, {}, { x: start, support: [] });
  });
  if (!result) return null;
  if (result.feasible) {
    const { ray } = result;
    const point = outcomeAt(model, ray ? alongRay(model, result.x, ray, sizes) : result.x);
    const sign = (p: number, within: number | undefined): number =>
      preference(model, p, point.objectives[p], before[p], within);
    const gainers = [...before.keys()].filter((p) => sign(p, tolerance) > 0);
    if (gainers.length === 0) return false;
    if (before.every((_, p) => sign(p, KERNEL_ACCURACY) >= 0)) return { point, gainers };
  }
  analysis.record("numerical-failure");
  return null;
}

function noLossLp(
  model: CompiledModel,
  objectives: SparseMatrix,
  x: Float64Array,
  sizes: readonly number[],
): LpProblem & FeasibleSet {
  const { matrix, rowMin, rowMax, columnMin, columnMax } = model;
  const present = new Float64Array(sizes.length);
  const cost = new Float64Array(x.length);
  multiply(objectives, x, present);
  // Weights inverse to the levels' sizes make the LP look for the gains that count.
  const { starts, indices, values } = objectives;
  for (let j = 0; j < cost.length; j++) {
    for (let k = starts[j]; k < starts[j + 1]; k++) cost[j] = cleanSum(cost[j], values[k] / sizes[indices[k]]);
  }
  const rows = {
    rowMin: joined(
      rowMin,
      present.map(() => -Infinity),
    ),
    rowMax: joined(rowMax, present),
  };
  const floors = joined(floorsOf(model), Float64Array.from(sizes));
  return { sense: "min", cost, matrix: stack(matrix, objectives), ...rows, columnMin, columnMax, floors };
}

/** A point far enough along a ray for some level to gain its own size. */
function alongRay({ levels }: CompiledModel, x: Float64Array, ray: Float64Array, sizes: readonly number[]): Point {
  const length =
    1 / Math.max(...levels.map((level, p) => Math.abs(valueAt({ ...level, constant: 0 }, ray)) / sizes[p]));
  return x.map((value, j) => value + length * ray[j]);
}
