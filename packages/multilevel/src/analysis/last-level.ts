import { type LpResult, solveLp } from "@echelon-lp/kernel";
import type { CompiledModel } from "../compiled-model.js";
import type { Point } from "../outcome.js";
import { admitting, regionOf } from "./points.js";
import type { Watch } from "./watch.js";

/** Solves the last level's own LP, with the choices of the levels above as they are at `x`. */
export function solveLastLevel(model: CompiledModel, x: Point, watch: Watch): LpResult | undefined {
  const last = model.levels.length - 1;
  const { sense, cost, constant } = model.levels[last];
  const problem = { ...regionOf(admitting(model, x)), sense, cost, constant };
  for (const [j, level] of model.columnLevel.entries()) {
    if (level < last) problem.columnMin[j] = problem.columnMax[j] = x[j];
  }
  for (const [i, level] of model.rowLevel.entries()) {
    if (level < last) [problem.rowMin[i], problem.rowMax[i]] = [-Infinity, Infinity];
  }
  return watch.run("reaction", (limits) => solveLp(problem, limits));
}
