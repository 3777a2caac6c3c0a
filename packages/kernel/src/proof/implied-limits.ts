/*
 * Finite limits that the rows imply where the model gives none. In a row  L <= a x + rest <= U  the limits of the rest
 * bound x, and the limits of all its terms bound the activity. Each round may give further variables a bound.
 */
import type { LpProblem } from "../types.js";

const ROUND_LIMIT = 8;
/** Each derived limit is widened by this share of its terms' size, which covers the rounding in their sum. */
const SAFETY = 1e-12;

/** The least and the greatest activity of each row: the sum of the finite terms, and how many are infinite. */
class Activities {
  readonly least: Float64Array;
  readonly most: Float64Array;
  readonly leastOpen: Int32Array;
  readonly mostOpen: Int32Array;
  readonly sizes: Float64Array;

  constructor({ matrix }: LpProblem, min: Float64Array, max: Float64Array) {
    const { rowCount, columnCount, starts, indices, values } = matrix;
    this.least = new Float64Array(rowCount);
    this.most = new Float64Array(rowCount);
    this.leastOpen = new Int32Array(rowCount);
    this.mostOpen = new Int32Array(rowCount);
    this.sizes = new Float64Array(rowCount);
    for (let j = 0; j < columnCount; j++) {
      for (let k = starts[j]; k < starts[j + 1]; k++) {
        const i = indices[k];
        const low = values[k] * (values[k] > 0 ? min[j] : max[j]);
        const high = values[k] * (values[k] > 0 ? max[j] : min[j]);
        if (Number.isFinite(low)) {
          this.least[i] += low;
          this.sizes[i] += Math.abs(low);
        } else this.leastOpen[i]++;
        if (Number.isFinite(high)) {
          this.most[i] += high;
          this.sizes[i] += Math.abs(high);
        } else this.mostOpen[i]++;
      }
    }
  }
}

/** A sum without one of its terms; `open` of them are `infinity`. */
function without(sum: number, open: number, term: number, infinity: number): number {
  if (Number.isFinite(term)) return open > 0 ? infinity : sum - term;
  return open > 1 ? infinity : sum;
}

/** Limits for each column and then each row's activity that every feasible point meets. Finite ones stay as given. */
export function impliedLimits(problem: LpProblem): { min: Float64Array; max: Float64Array } {
  const { rowCount, columnCount } = problem.matrix;
  const min = new Float64Array(columnCount + rowCount);
  const max = new Float64Array(columnCount + rowCount);
  min.set(problem.columnMin);
  max.set(problem.columnMax);
  let activities = new Activities(problem, min, max);
  for (let round = 0; round < ROUND_LIMIT && boundColumns(problem, activities, min, max); round++) {
    activities = new Activities(problem, min, max);
  }
  for (let i = 0; i < rowCount; i++) {
    const safety = SAFETY * activities.sizes[i];
    const noMin = problem.rowMin[i] === Number.NEGATIVE_INFINITY && activities.leastOpen[i] === 0;
    const noMax = problem.rowMax[i] === Number.POSITIVE_INFINITY && activities.mostOpen[i] === 0;
    min[columnCount + i] = noMin ? activities.least[i] - safety : problem.rowMin[i];
    max[columnCount + i] = noMax ? activities.most[i] + safety : problem.rowMax[i];
  }
  return { min, max };
}

/** Returns whether any infinite bound became finite. */
function boundColumns(problem: LpProblem, activities: Activities, min: Float64Array, max: Float64Array): boolean {
  const { columnCount, starts, indices, values } = problem.matrix;
  const { least, most, leastOpen, mostOpen, sizes } = activities;
  let gained = false;
  for (let j = 0; j < columnCount; j++) {
    if (Number.isFinite(problem.columnMax[j] - problem.columnMin[j])) continue;
    let low = min[j];
    let high = max[j];
    for (let k = starts[j]; k < starts[j + 1]; k++) {
      const i = indices[k];
      const a = values[k];
      const restLeast = without(least[i], leastOpen[i], a * (a > 0 ? min[j] : max[j]), Number.NEGATIVE_INFINITY);
      const restMost = without(most[i], mostOpen[i], a * (a > 0 ? max[j] : min[j]), Number.POSITIVE_INFINITY);
      const fromMax = (problem.rowMax[i] - restLeast + SAFETY * sizes[i]) / a;
      const fromMin = (problem.rowMin[i] - restMost - SAFETY * sizes[i]) / a;
      low = Math.max(low, a > 0 ? fromMin : fromMax);
      high = Math.min(high, a > 0 ? fromMax : fromMin);
    }
    gained ||= Number.isFinite(low) !== Number.isFinite(min[j]) || Number.isFinite(high) !== Number.isFinite(max[j]);
    if (!Number.isFinite(problem.columnMin[j])) min[j] = low;
    if (!Number.isFinite(problem.columnMax[j])) max[j] = high;
  }
  return gained;
}
