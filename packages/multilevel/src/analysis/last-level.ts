import type { LpResult } from "@echelon-lp/kernel";
import { solveWithin } from "@echelon-lp/kernel/internal";
import type { CompiledModel } from "@echelon-lp/model";
import { lastDepth, type Point, subproblem } from "@echelon-lp/model/internal";
import type { Analysis } from "./analysis.js";

/** Solves the last level's own LP, with the choices of the levels above as they are at `x`. */
export function solveLastLevel(model: CompiledModel, x: Point, analysis: Analysis): LpResult | undefined {
  const problem = {
    ...subproblem(model, lastDepth(model), x, { holdingPoint: true }),
    ...model.levels[model.levels.length - 1],
  };
  return analysis.run("reaction", (limits) => solveWithin(problem, limits));
}
