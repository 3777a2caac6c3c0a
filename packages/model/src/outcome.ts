// From the arrays of a compiled model to what a result reports: the levels' values, and points and limits by name.

import type { Conflict, Limit, LpConflict, SparseMatrix, Status } from "@echelon-lp/kernel";
import {
  byName,
  fromColumns,
  maxOf,
  minOf,
  multiply,
  objectiveAt,
  sparseVector,
  transpose,
} from "@echelon-lp/kernel/internal";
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

/** The costs of a level or a problem, as for a minimum. */
export function minimizingCost(objective: Pick<CompiledLevel, "sense" | "cost">): Float64Array {
  const sign = direction(objective);
  return objective.cost.map((c) => 0 - sign * c);
}

/** The non-zeros of a level's cost. */
export function termsOf({ cost, terms }: CompiledLevel): { indices: number[]; values: Float64Array } {
  const { indices, values } = terms?.of === cost ? terms : sparseVector(cost);
  return { indices: Array.from(indices), values: Float64Array.from(values) };
}

export function valueAt(level: CompiledLevel, x: Point): number {
  const { cost, terms, constant } = level;
  if (terms?.of !== cost) return objectiveAt(level, x);
  let sum = 0;
  for (const j of terms.indices) sum += cost[j] * x[j];
  return sum + constant;
}

/** @param objectives The model's `objectiveMatrix`, if it is at hand. */
export function objectivesAt({ levels }: CompiledModel, x: Point, objectives?: SparseMatrix): number[] {
  if (objectives === undefined) return levels.map((level) => valueAt(level, x));
  const sums = new Float64Array(levels.length);
  multiply(objectives, Float64Array.from(x), sums);
  return levels.map((level, p) => 0 - direction(level) * sums[p] + level.constant);
}

export function outcomeAt(model: CompiledModel, x: Point): Outcome {
  return { objectives: objectivesAt(model, x), values: byName(model.columnNames, x) };
}

export function toPoint({ columnNames }: CompiledModel, values: Record<string, number>): Float64Array {
  return Float64Array.from(columnNames, (name) => (Object.hasOwn(values, name) ? values[name] : 0));
}

/** A row for each level, with its costs in minimising form. With many levels it is far quicker than their dense costs. */
export function objectiveMatrix({ levels, columnNames }: CompiledModel): SparseMatrix {
  const rows = levels.map((level) => {
    const { indices, values } = termsOf(level);
    return { indices, values: values.map((c) => -direction(level) * c) };
  });
  return transpose(fromColumns(columnNames.length, rows));
}

/** @param v A column, or the number of columns plus a row. */
export function limitOf(model: CompiledModel, v: number, side: Limit["side"]): Limit {
  const i = v - model.columnNames.length;
  return {
    name: i < 0 ? model.columnNames[v] : model.rowNames[i],
    side,
    value: (side === "min" ? minOf : maxOf)(model, v),
  };
}

export function conflictOf(model: CompiledModel, { rows, columns, irreducible }: LpConflict): Conflict {
  return {
    rows: rows.map(({ index, side }) => limitOf(model, model.columnNames.length + index, side)),
    bounds: columns.map(({ index, side }) => limitOf(model, index, side)),
    irreducible,
  };
}

/** Whether a result's point is an answer. That of an unbounded model, or of one that a later step found infeasible, is not. */
export function holdsAnswer({ feasible, status }: { feasible: boolean; status: Status }): boolean {
  return feasible && status !== "unbounded" && status !== "infeasible";
}
