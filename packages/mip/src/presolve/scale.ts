/*
 * The user's problem as a minimum with moderate numbers. Continuous columns take the kernel's units. Integer columns
 * keep theirs, and get whole bounds. A column whose bounds exclude 0 is measured from the nearer one.
 */

import type { LpProblem } from "@echelon-lp/kernel";
import {
  FAR,
  findScaling,
  mapEntries,
  nearestPowerOfTwo,
  objectiveAt,
  typicalSize,
  wholeBelow,
} from "@echelon-lp/kernel/internal";
import { type IntegerProblem, limitsBeyond } from "../problem/index.js";

export interface ScaledProblem {
  problem: IntegerProblem;
  /** The user's value of a column is `origin + unit × x`. */
  origin: Float64Array;
  units: Float64Array;
  /** The user's objective is `objectiveOrigin + objectiveUnit × value`. The unit is negative for a maximum. */
  objectiveOrigin: number;
  objectiveUnit: number;
}

export function scaleProblem(given: LpProblem, integer: Uint8Array): ScaledProblem {
  const { matrix } = given;
  const n = matrix.columnCount;
  const units = integer.includes(0) ? findScaling(given, [given.cost]).units.slice(0, n) : new Float64Array(n);
  const origin = new Float64Array(n);
  const columnMin = new Float64Array(n);
  const columnMax = new Float64Array(n);
  for (let j = 0; j < n; j++) {
    let min = given.columnMin[j];
    let max = given.columnMax[j];
    if (integer[j] === 1) {
      units[j] = 1;
      min = -wholeBelow(-min);
      max = wholeBelow(max);
    }
    if (min > 0 || max < 0) origin[j] = min > 0 ? min : max;
    columnMin[j] = (min - origin[j]) / units[j];
    columnMax[j] = (max - origin[j]) / units[j];
  }
  const rowUnits = largestEntries(matrix, (j) => (integer[j] === 1 ? 0 : units[j]));
  const ofIntegers = largestEntries(matrix, (j) => integer[j]);
  for (let i = 0; i < rowUnits.length; i++) rowUnits[i] = nearestPowerOfTwo(rowUnits[i] || ofIntegers[i] || 1);
  const { rowMin, rowMax } = limitsBeyond(given, origin);
  const cost = given.cost.map((c, j) => c * units[j]);
  const objectiveUnit = (given.sense === "max" ? -1 : 1) * typicalSize(cost);
  const problem: IntegerProblem = {
    sense: "min",
    cost: cost.map((c) => c / objectiveUnit + 0),
    constant: 0,
    matrix: mapEntries(matrix, (value, i, j) => (value * units[j]) / rowUnits[i]),
    rowMin: rowMin.map((min, i) => min / rowUnits[i]),
    rowMax: rowMax.map((max, i) => max / rowUnits[i]),
    columnMin,
    columnMax,
    integer,
  };
  return { problem, origin, units, objectiveOrigin: objectiveAt(given, origin), objectiveUnit };
}

/** The problem without the limits that are far beyond its other numbers, since sums with them lose the rest. */
export function withoutFarLimits(problem: IntegerProblem): IntegerProblem {
  const largest = largestEntries(problem.matrix, () => 1);
  return {
    ...problem,
    rowMin: problem.rowMin.map((min, i) => (min < -FAR * largest[i] ? -Infinity : min)),
    rowMax: problem.rowMax.map((max, i) => (max > FAR * largest[i] ? Infinity : max)),
    columnMin: problem.columnMin.map((min) => (min < -FAR ? -Infinity : min)),
    columnMax: problem.columnMax.map((max) => (max > FAR ? Infinity : max)),
  };
}

/** By row: the largest magnitude of an entry times its column's weight. */
function largestEntries(matrix: LpProblem["matrix"], weightOf: (column: number) => number): Float64Array {
  const { rowCount, columnCount, starts, indices, values } = matrix;
  const largest = new Float64Array(rowCount);
  for (let j = 0; j < columnCount; j++) {
    const weight = weightOf(j);
    for (let k = starts[j], end = starts[j + 1]; k < end; k++) {
      largest[indices[k]] = Math.max(largest[indices[k]], Math.abs(values[k]) * weight);
    }
  }
  return largest;
}
