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
import { type LpRow, LpSolver } from "@echelon-lp/kernel";
import type { CompiledModel } from "../compiled-model.js";
import { direction, type Outcome, objectivesAt, outcomeAt, type Point, valueAt } from "../outcome.js";
import { admitting, magnitude, preference, regionOf } from "./points.js";
import { KERNEL_ACCURACY, SAME_OBJECTIVE } from "./tolerances.js";
import type { Watch } from "./watch.js";

export interface Domination {
  point: Outcome;
  /** The levels that gain, from 0. */
  gainers: number[];
}

/** `false` if the feasible point `x` is not dominated by more than `tolerance`, and `null` if that is not settled. */
export function findDomination(
  model: CompiledModel,
  x: Point,
  watch: Watch,
  tolerance = SAME_OBJECTIVE,
): Domination | false | null {
  const { levels } = model;
  const before = objectivesAt(model, x);
  const result = watch.run("dominance", (limits) => noLossLp(model, x, before).solve({ ...limits, start: { x } }));
  if (!result) return null;
  if (result.feasible) {
    const { ray } = result;
    const point = outcomeAt(model, ray ? alongRay(model, result.x, ray, before) : result.x);
    const gainers = [...levels.keys()].filter(
      (p) => preference(levels[p], point.objectives[p], before[p], tolerance) > 0,
    );
    if (gainers.length === 0) return false;
    if (levels.every((level, p) => preference(level, point.objectives[p], before[p], KERNEL_ACCURACY) >= 0)) {
      return { point, gainers };
    }
  }
  watch.accepts("numerical-failure");
  return null;
}

function noLossLp(model: CompiledModel, x: Point, before: readonly number[]): LpSolver {
  const problem = regionOf(admitting(model, x));
  // Weights inverse to the levels' sizes make the LP look for the gains that count.
  const sizes = model.levels.map((level, p) => magnitude(level, before[p]));
  const rows = model.levels.map((level, p): LpRow => {
    const indices = [...level.cost.keys()].filter((j) => level.cost[j] !== 0);
    const values = indices.map((j) => direction(level) * level.cost[j]);
    const weight = Math.max(...sizes) / sizes[p];
    for (const [k, j] of indices.entries()) problem.cost[j] += weight * values[k];
    return { indices, values, min: values.reduce((sum, value, k) => sum + value * x[indices[k]], 0), max: Infinity };
  });
  const solver = new LpSolver(problem);
  solver.addRows(rows);
  return solver;
}

/** A point far enough along a ray for some level to gain its own size. */
function alongRay({ levels }: CompiledModel, x: Float64Array, ray: Float64Array, before: readonly number[]): Point {
  const rates = levels.map(
    (level, p) => Math.abs(valueAt({ ...level, constant: 0 }, ray)) / magnitude(level, before[p]),
  );
  const length = 1 / Math.max(...rates);
  return x.map((value, j) => value + length * ray[j]);
}
