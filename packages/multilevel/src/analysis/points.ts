/** Points of a model, and how far a level's value or a row's activity must move there for the move to count. */
import type { LpProblem } from "@echelon-lp/kernel";
import type { CompiledLevel, CompiledModel } from "../compiled-model.js";
import { direction, type Point } from "../outcome.js";
import { NOISE, SAME_OBJECTIVE } from "./tolerances.js";

export function toPoint({ columnNames }: CompiledModel, values: Record<string, number>): Float64Array {
  return Float64Array.from(columnNames, (name) => (Object.hasOwn(values, name) ? values[name] : 0));
}

/** The size against which a change in a level's value is judged. A constant adds no rounding error, and no size. */
export function magnitude({ cost, constant }: CompiledLevel, value: number): number {
  const unit = cost.reduce((largest, coefficient) => Math.max(largest, Math.abs(coefficient)), 0);
  return Math.max(Math.abs(value - constant), Math.min(1, unit || 1));
}

/** 1 if `value` is better for the level than the finite `other`, -1 if it is worse, and 0 if they are the same. */
export function preference(level: CompiledLevel, value: number, other: number, tolerance = SAME_OBJECTIVE): number {
  const gain = direction(level) * (value - other);
  return Math.abs(gain) <= tolerance * magnitude(level, other) ? 0 : Math.sign(gain);
}

/**
 * Each row's activity, and the size with which its error goes: its largest term, but at least 1, or at least its
 * largest coefficient in a row whose coefficients are all smaller than that.
 */
export function rowsAt({ matrix }: CompiledModel, x: Point): { activities: Float64Array; scales: Float64Array } {
  const activities = new Float64Array(matrix.rowCount);
  const scales = new Float64Array(matrix.rowCount);
  for (let j = 0; j < matrix.columnCount; j++) {
    for (let k = matrix.starts[j]; k < matrix.starts[j + 1]; k++) {
      const term = matrix.values[k] * x[j];
      activities[matrix.indices[k]] += term;
      const unit = Math.min(1, Math.abs(matrix.values[k]));
      scales[matrix.indices[k]] = Math.max(scales[matrix.indices[k]], Math.abs(term), unit);
    }
  }
  return { activities, scales };
}

/** The model with each limit that `x` breaks moved to it, so that a rounded point is feasible. */
export function admitting(model: CompiledModel, x: Point): CompiledModel {
  const { activities, scales } = rowsAt(model, x);
  const [columnMin, columnMax] = limitsAround(model.columnMin, model.columnMax, x, x);
  const [rowMin, rowMax] = limitsAround(model.rowMin, model.rowMax, activities, scales);
  return { ...model, columnMin, columnMax, rowMin, rowMax };
}

/** An equality moves as a whole: opened into a thin range, it would let the levels gain from the rounding. */
function limitsAround(min: Float64Array, max: Float64Array, values: Point, scales: Point): Float64Array[] {
  const [low, high] = [min.slice(), max.slice()];
  for (let k = 0; k < values.length; k++) {
    if (Math.max(min[k] - values[k], values[k] - max[k]) <= NOISE * Math.abs(scales[k])) continue;
    if (values[k] < min[k] || min[k] === max[k]) low[k] = values[k];
    if (values[k] > max[k] || min[k] === max[k]) high[k] = values[k];
  }
  return [low, high];
}

/** What `level` faces: the columns of the levels above it are fixed as at `x`, and their rows do not bind. */
export function fixedAbove(model: CompiledModel, level: number, x: Point): CompiledModel {
  const { columnLevel, rowLevel } = model;
  return {
    ...model,
    columnMin: model.columnMin.map((min, j) => (columnLevel[j] < level ? x[j] : min)),
    columnMax: model.columnMax.map((max, j) => (columnLevel[j] < level ? x[j] : max)),
    rowMin: model.rowMin.map((min, i) => (rowLevel[i] < level ? -Infinity : min)),
    rowMax: model.rowMax.map((max, i) => (rowLevel[i] < level ? Infinity : max)),
  };
}

/** The model's rows and bounds, with no objective. */
export function regionOf({ matrix, rowMin, rowMax, columnMin, columnMax }: CompiledModel): LpProblem {
  return { sense: "max", cost: new Float64Array(matrix.columnCount), matrix, rowMin, rowMax, columnMin, columnMax };
}
