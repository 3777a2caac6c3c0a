// The last check of a point, which shares nothing with the search but the kernel: every row and bound is evaluated on
// the model as given, and the last level's LP is built and solved afresh at the upper levels' values. (With three
// levels the middle one needs no second check: a point becomes the incumbent only after the middle level's own
// two-level problem has been solved to the end at that very choice of the leader.)

import { solveLp } from "@echelon-lp/kernel";
import { admitting, type Hierarchy, levelsFrom, limitsBelow, pooledProblem } from "./hierarchy.js";
import type { Scaled } from "./scaling.js";
import { CONFIRMATION } from "./tolerances.js";
import { dot, variablesAt } from "./vectors.js";

/** @param x The columns' values, in the model's own units. */
export function confirm(original: Hierarchy, scaled: Scaled, x: Float64Array): boolean {
  const inUnits = x.map((value, j) => value / scaled.units[j]);
  return isFeasible(original, scaled.units, x) && lastLevelAccepts(scaled.hierarchy, inUnits);
}

function isFeasible({ matrix, min, max }: Hierarchy, units: Float64Array, x: Float64Array): boolean {
  const sizes = variablesAt({ ...matrix, values: matrix.values.map(Math.abs) }, x.map(Math.abs));
  return variablesAt(matrix, x).every((value, v) => {
    const tolerance = CONFIRMATION * Math.max(units[v], sizes[v]);
    return value >= min[v] - tolerance && value <= max[v] + tolerance;
  });
}

function lastLevelAccepts(hierarchy: Hierarchy, x: Float64Array): boolean {
  const last = hierarchy.costs.length - 1;
  if (last === 0) return true;
  const own = { ...levelsFrom(hierarchy, last), ...limitsBelow(hierarchy, last, x) };
  const reply = x.subarray(x.length - own.matrix.columnCount);
  const best = solveLp(pooledProblem(admitting(own, variablesAt(own.matrix, reply))));
  const size = Math.max(1, dot(own.costs[0].map(Math.abs), reply.map(Math.abs)));
  return best.status === "optimal" && dot(own.costs[0], reply) <= best.objective + CONFIRMATION * size;
}
