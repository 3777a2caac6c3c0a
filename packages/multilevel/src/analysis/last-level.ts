import { pick } from "@echelon-lp/kernel/internal";
import type { CompiledModel } from "@echelon-lp/model";
import {
  hasIntegers,
  hasSideBySide,
  lastDepth,
  lastLevelProblem,
  ownProblems,
  relaxed,
} from "@echelon-lp/model/internal";
import type { Solution } from "../compromise/index.js";
import type { Analysis } from "./analysis.js";

export interface OwnOptimum {
  level: number;
  /** The numbers that the rows of its problem have in the model. */
  rows: number[];
  /** Absent if the solve was stopped. */
  result: Solution | undefined;
}

/** Solves the own LP or MILP of each level that decides last, with all other choices as they are at `x`. */
export function* solveLastLevels(model: CompiledModel, x: Float64Array, analysis: Analysis): Generator<OwnOptimum> {
  if (!hasSideBySide(model)) {
    yield {
      level: model.levels.length - 1,
      rows: [...model.rowNames.keys()],
      result: solveLastLevel(model, x, analysis),
    };
    return;
  }
  for (const own of ownProblems(model))
    yield { ...own, result: solveLastLevel(own.model, pick(x, own.columns), analysis) };
}

function solveLastLevel(model: CompiledModel, x: Float64Array, analysis: Analysis): Solution | undefined {
  const problem = lastLevelProblem(model, x);
  return analysis.solve("reaction", lastLevelHasIntegers(model) ? problem : relaxed(problem), { starts: [x] });
}

export function lastLevelHasIntegers(model: CompiledModel): boolean {
  return hasIntegers(model, lastDepth(model));
}
