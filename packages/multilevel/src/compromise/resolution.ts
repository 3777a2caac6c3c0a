// When two values of a variable are the same.
//
// A relative test settles that except near zero, where 1e-16 may be rounding noise or, in other units, an answer. So
// each variable gets a unit, by geometric scaling of the matrix: with x_j = unit_j x'_j and the rows scaled likewise,
// the entries are near 1. Noise is then a fixed share of the largest x', and changing a variable's units changes
// nothing.

import type { SparseMatrix } from "@echelon-lp/kernel";
import type { CompiledModel } from "../compiled-model.js";
import { LARGEST_MAGNITUDE, ROUNDING, SAME_NOISE, SAME_VALUE } from "./tolerances.js";

const SCALING_PASSES = 4;

export class Resolution {
  /** Powers of two, so that scaling rounds nothing. */
  readonly units: Float64Array;
  /** The rounding noise in a scaled value near zero. */
  readonly floor: number;

  /** @param points Points of the model that show the size of its values. */
  constructor(model: CompiledModel, points: readonly Float64Array[]) {
    const rowUnits = new Float64Array(model.matrix.rowCount).fill(1);
    const units = new Float64Array(model.matrix.columnCount).fill(1);
    for (let pass = 0; pass < SCALING_PASSES; pass++) if (!rescale(model.matrix, rowUnits, units)) break;
    for (let j = 0; j < units.length; j++) units[j] = powerOfTwo(units[j]);
    let magnitude = Math.min(
      smallestLimit(model.rowMin, rowUnits),
      smallestLimit(model.rowMax, rowUnits),
      smallestLimit(model.columnMin, units),
      smallestLimit(model.columnMax, units),
    );
    for (const x of points)
      for (let j = 0; j < x.length; j++) magnitude = Math.max(magnitude, Math.abs(x[j]) / units[j]);
    this.units = units;
    this.floor = ROUNDING * Math.min(magnitude, LARGEST_MAGNITUDE);
  }

  /** What rounding alone may have added to this value of a column. */
  noise(column: number, value: number): number {
    return this.floor * this.units[column] + ROUNDING * Math.abs(value);
  }

  /** Values of this size are the same if they differ by no more. */
  tolerance(column: number, size: number): number {
    return SAME_NOISE * this.floor * this.units[column] + SAME_VALUE * Math.abs(size);
  }
}

/** The power of two nearest to a positive number. */
export function powerOfTwo(value: number): number {
  return value === 1 ? 1 : 2 ** Math.round(Math.log2(value));
}

/** One pass over the rows and one over the columns. Returns whether a unit changed enough for another. */
function rescale(
  { rowCount, columnCount, starts, indices, values }: SparseMatrix,
  rowUnits: Float64Array,
  units: Float64Array,
): boolean {
  const least = new Float64Array(rowCount).fill(Infinity);
  const most = new Float64Array(rowCount);
  for (let j = 0; j < columnCount; j++) {
    for (let k = starts[j]; k < starts[j + 1]; k++) {
      const size = Math.abs(values[k]) * units[j];
      if (size < least[indices[k]]) least[indices[k]] = size;
      if (size > most[indices[k]]) most[indices[k]] = size;
    }
  }
  for (let i = 0; i < rowCount; i++) if (most[i] > 0) rowUnits[i] = Math.sqrt(least[i]) * Math.sqrt(most[i]);
  let changed = false;
  for (let j = 0; j < columnCount; j++) {
    let low = Infinity;
    let high = 0;
    for (let k = starts[j]; k < starts[j + 1]; k++) {
      const size = Math.abs(values[k]) / rowUnits[indices[k]];
      if (size < low) low = size;
      if (size > high) high = size;
    }
    if (high === 0) continue;
    const unit = 1 / (Math.sqrt(low) * Math.sqrt(high));
    changed ||= unit > 2 * units[j] || units[j] > 2 * unit;
    units[j] = unit;
  }
  return changed;
}

/** The smallest scaled limit other than 0. It gives a size where the points give none, as at the origin. */
function smallestLimit(limits: Float64Array, units: Float64Array): number {
  let smallest = Infinity;
  for (let k = 0; k < limits.length; k++)
    if (limits[k] !== 0) smallest = Math.min(smallest, Math.abs(limits[k]) / units[k]);
  return smallest;
}
