/* What every solver does to a model first: it reads rounding residues as 0, and finds the one scaling. */

import type { ResidueWarning } from "@echelon-lp/kernel";
import {
  findScaling,
  floorsOf,
  inUnits,
  residueWarning,
  show,
  typicalSize,
  withoutResidues,
} from "@echelon-lp/kernel/internal";
import { compileModel } from "./compile/index.js";
import type { CompiledModel } from "./compiled-model.js";
import { columnDepth } from "./hierarchy.js";
import type { MultilevelModel } from "./model.js";
import { direction } from "./outcome.js";

export interface PreparedModel extends CompiledModel {
  /** As in `FeasibleSet`. Every problem that is made from the model by spreading keeps them. */
  floors: Float64Array;
  /** One warning if the model held residues. */
  warnings: ResidueWarning[];
}

/** `compileModel`, with the residues read as 0. This is the model that answers are found for and checked against. */
export function prepareModel(given: MultilevelModel): PreparedModel {
  const model = compileModel(given);
  const { levels } = model;
  const cleaned = withoutResidues(model, costsOf(model));
  if (cleaned === undefined) return { ...model, floors: floorsOf(model), warnings: [] };
  const objective = (p: number): string =>
    `the objective${levels.length > 1 ? ` of level ${show(levels[p].name)}` : ""}`;
  return {
    ...model,
    ...cleaned.set,
    floors: floorsOf(cleaned.set),
    levels: levels.map((level, p) => ({ ...level, cost: cleaned.costs[p] })),
    warnings: [residueWarning(cleaned.residues, model, objective)],
  };
}

/** For each column and then each row, the unit in which its values are moderate. */
export function unitsOf(model: CompiledModel): Float64Array {
  return findScaling(model, costsOf(model)).units;
}

export interface ScaledModel {
  /** Every level minimises, with no constant, and pays nothing for the columns that are chosen before its turn. */
  model: CompiledModel;
  /** By variable: the user's value is the scaled value times this. */
  units: Float64Array;
  /** The same for the first level's objective. It is negative if that level maximises. */
  objectiveUnit: number;
}

/** The model in its units, in which the levels react as they do in the user's. */
export function scaleModel(model: CompiledModel): ScaledModel {
  const units = unitsOf(model);
  const costs = model.levels.map(({ cost, depth }) =>
    cost.map((c, j) => (columnDepth(model, j) < depth ? 0 : c * units[j])),
  );
  const costUnits = costs.map((cost, p) => -direction(model.levels[p]) * typicalSize(cost));
  const levels = model.levels.map((level, p) => {
    return { ...level, sense: "min" as const, constant: 0, cost: costs[p].map((c) => c / costUnits[p]) };
  });
  return { model: { ...model, ...inUnits(model, units), levels }, units, objectiveUnit: costUnits[0] };
}

function costsOf({ levels }: CompiledModel): Float64Array[] {
  return levels.map(({ cost }) => cost);
}
