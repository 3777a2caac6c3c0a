import { type LpResult, solveLp } from "@echelon-lp/kernel";
import type { CompiledModel } from "../compiled-model.js";
import type { Point } from "../outcome.js";
import { admitting, fixedAbove } from "./points.js";
import type { Watch } from "./watch.js";

/** Solves the last level's own LP, with the choices of the levels above as they are at `x`. */
export function solveLastLevel(model: CompiledModel, x: Point, watch: Watch): LpResult | undefined {
  const last = model.levels.length - 1;
  const problem = { ...fixedAbove(admitting(model, x), last, x), ...model.levels[last] };
  return watch.run("reaction", (limits) => solveLp(problem, limits));
}
