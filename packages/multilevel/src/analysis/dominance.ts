/**
 * Whether a point can be bettered for one level at no cost to another.
 *
 * With `g_p` the objective of level `p` in maximising form, solve
 *
 *     max sum of w_p g_p(x)   over the feasible x with g_p(x) >= g_p(x0) for every p,
 *
 * for positive weights `w`. `x0` is dominated exactly when it is not optimal here, and an optimum is not dominated
 * itself. The LP starts from `x0`, which is feasible in it. With integer variables it is a MILP, and a better
 * point answers the question even if the search for the best one is stopped.
 */

import type { LpProblem, SparseMatrix, Status } from "@echelon-lp/kernel";
import {
  cleanSum,
  type FeasibleSet,
  joined,
  multiply,
  objectiveAt,
  solveFromPoint,
  sparseVector,
  stack,
  typicalSize,
  withRows,
} from "@echelon-lp/kernel/internal";
import { solveMipWithin } from "@echelon-lp/mip/internal";
import type { CompiledModel, Outcome } from "@echelon-lp/model";
import {
  objectiveMatrix,
  objectivesAt,
  outcomeAt,
  type Point,
  type PreparedModel,
  preference,
  subproblem,
  termsOf,
  unitsOf,
  valueAt,
} from "@echelon-lp/model/internal";
import { KERNEL_ACCURACY } from "../tolerances.js";
import type { Analysis } from "./analysis.js";

export interface Domination {
  point: Outcome;
  /** The levels that gain, from 0. */
  gainers: number[];
}

/** `false` if the feasible point `x` is not dominated by more than `tolerance`, and `null` if that is not decided. */
export function findDomination(
  model: PreparedModel,
  x: Point,
  analysis: Analysis,
  tolerance?: number,
): Domination | false | null {
  const objectives = objectiveMatrix(model);
  const before = objectivesAt(model, x, objectives);
  const units = unitsOf(model);
  // The rough size of each level's value, which only weighs it against the others.
  const sizes = model.levels.map((level, p) => {
    const { indices, values } = termsOf(level);
    return Math.max(Math.abs(before[p] - level.constant), typicalSize(values.map((c, k) => c * units[indices[k]])));
  });
  if (!analysis.begin("dominance")) return null;
  const start = Float64Array.from(x);
  const { status, best } = (model.integer ? searchBetter : solveBetter)(model, objectives, start, sizes, analysis);
  const isFinished = analysis.record(status);
  if (best) {
    const point = outcomeAt(model, best);
    const sign = (p: number, within: number | undefined): number =>
      preference(model, p, point.objectives[p], before[p], within);
    const gainers = [...before.keys()].filter((p) => sign(p, tolerance) > 0);
    if (gainers.length === 0) return isFinished ? false : null;
    if (before.every((_, p) => sign(p, KERNEL_ACCURACY) >= 0)) return { point, gainers };
  }
  analysis.record("numerical-failure");
  return null;
}

interface Better {
  status: Status;
  best: Point | undefined;
}

function solveBetter(
  model: PreparedModel,
  objectives: SparseMatrix,
  x: Float64Array,
  sizes: readonly number[],
  { limits }: Analysis,
): Better {
  const {
    status,
    feasible,
    ray,
    x: end,
  } = solveFromPoint(noLossLp(model, objectives, x, sizes), limits, {}, { x, support: [] });
  return { status, best: ray ? alongRay(model, end, ray, sizes) : feasible ? end : undefined };
}

function searchBetter(
  model: PreparedModel,
  objectives: SparseMatrix,
  x: Float64Array,
  sizes: readonly number[],
  analysis: Analysis,
): Better {
  const limits = analysis.limits.child({ timeLimit: analysis.searchSeconds });
  const held = { ...model, ...subproblem(model, 0, x, { holdingPoint: true }) };
  const problem = { ...noLossLp(held, objectives, x, sizes), integer: model.integer };
  let result = solveMipWithin(problem, limits, { starts: [x] });
  if (result.status === "unbounded") {
    // A step along the ray need not end at whole values, so ask for any point at which the levels gain their own size.
    const { cost } = problem;
    const gain = { ...sparseVector(cost), min: -Infinity, max: objectiveAt({ cost }, x) - 1 };
    result = solveMipWithin({ ...withRows(problem, [gain]), cost: cost.map(() => 0) }, limits);
  }
  return { status: result.status, best: result.feasible ? result.x : undefined };
}

function noLossLp(
  model: PreparedModel,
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
  const floors = joined(model.floors, Float64Array.from(sizes));
  return { sense: "min", cost, matrix: stack(matrix, objectives), ...rows, columnMin, columnMax, floors };
}

/** A point far enough along a ray for some level to gain its own size. */
function alongRay({ levels }: CompiledModel, x: Float64Array, ray: Float64Array, sizes: readonly number[]): Point {
  const length =
    1 / Math.max(...levels.map((level, p) => Math.abs(valueAt({ ...level, constant: 0 }, ray)) / sizes[p]));
  return x.map((value, j) => value + length * ray[j]);
}
