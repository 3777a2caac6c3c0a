// From the arrays of a compiled model to what a result reports: the levels' values, and points and limits by name.

import { type Conflict, type Limit, type LpConflict, record } from "@echelon-lp/kernel";
import type { CompiledLevel, CompiledModel } from "./compiled-model.js";

/** By column. */
export type Point = ArrayLike<number>;

/** A point, and every level's value there. */
export interface Outcome {
  objectives: number[];
  values: Record<string, number>;
}

/** 1 for a level that maximises, -1 for one that minimises. */
export function direction({ sense }: Pick<CompiledLevel, "sense">): number {
  return sense === "max" ? 1 : -1;
}

export function valueAt({ cost, constant }: CompiledLevel, x: Point): number {
  let sum = 0;
  for (let j = 0; j < cost.length; j++) sum += cost[j] * x[j];
  return sum + constant;
}

export function objectivesAt({ levels }: CompiledModel, x: Point): number[] {
  return levels.map((level) => valueAt(level, x));
}

export function outcomeAt(model: CompiledModel, x: Point): Outcome {
  return { objectives: objectivesAt(model, x), values: byName(model.columnNames, x) };
}

export function byName(names: readonly string[], values: ArrayLike<number>): Record<string, number> {
  // Adding 0 turns -0 into 0.
  return record(names, (k) => values[k] + 0);
}

/** @param v A column, or the number of columns plus a row. */
export function limitOf(model: CompiledModel, v: number, side: Limit["side"]): Limit {
  const i = v - model.columnNames.length;
  if (i >= 0) return { name: model.rowNames[i], side, value: (side === "min" ? model.rowMin : model.rowMax)[i] };
  return { name: model.columnNames[v], side, value: (side === "min" ? model.columnMin : model.columnMax)[v] };
}

export function conflictOf(model: CompiledModel, { rows, columns, irreducible }: LpConflict): Conflict {
  return {
    rows: rows.map(({ index, side }) => limitOf(model, model.columnNames.length + index, side)),
    bounds: columns.map(({ index, side }) => limitOf(model, index, side)),
    irreducible,
  };
}
