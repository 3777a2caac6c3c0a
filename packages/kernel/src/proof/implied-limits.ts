/*
 * Finite limits that the rows imply where the model gives none. In a row  L <= a x + rest <= U  the limits of the rest
 * bound x, and the limits of all its terms bound the activity. Each round may give further variables a bound.
 */
import { Arena } from "@echelon-lp/linalg";
import type { LpProblem } from "../types.js";

const ROUND_LIMIT = 5;
/** Each derived limit is widened by this share of the size of its row's sums, which covers their rounding. */
const SAFETY = 1e-11;

/** Limits for each column and then each row's activity. */
export interface Limits {
  min: Float64Array;
  max: Float64Array;
}

/** A sum without one of its terms, where `open` of the terms are infinite, with the given sign. */
export function rest(sum: number, open: number, term: number, sign: number): number {
  const infinity = sign * Infinity;
  if (term === infinity) return open > 1 ? infinity : sum;
  return open > 0 ? infinity : sum - term;
}

/**
 * Limits for each column and then each row's activity that every feasible point meets. Finite ones stay as given.
 * A beta that stops a solve early rests on these.
 */
export function impliedLimits(problem: LpProblem): Limits {
  const propagation = new Propagation(problem);
  propagation.measureRows();
  for (let round = 0; round < ROUND_LIMIT && propagation.boundColumns(); round++) propagation.measureRows();
  propagation.boundRows();
  return { min: propagation.min, max: propagation.max };
}

class Propagation {
  readonly min: Float64Array;
  readonly max: Float64Array;
  /** Four numbers a row: the finite terms' least and greatest sum, and how many of each are infinite. */
  private readonly sums: Float64Array;

  constructor(private readonly problem: LpProblem) {
    const { rowCount, columnCount } = problem.matrix;
    const arena = new Arena(48 * rowCount + 16 * columnCount);
    this.min = arena.floats(columnCount + rowCount);
    this.max = arena.floats(columnCount + rowCount);
    this.sums = arena.floats(4 * rowCount);
    this.min.set(problem.columnMin);
    this.max.set(problem.columnMax);
  }

  measureRows(): void {
    const { min, max, sums } = this;
    const { columnCount, starts, indices, values } = this.problem.matrix;
    sums.fill(0);
    for (let j = 0; j < columnCount; j++) {
      const lower = min[j];
      const upper = max[j];
      for (let k = starts[j], end = starts[j + 1]; k < end; k++) {
        // The lower bound gives the least term where the entry is positive, and otherwise the greatest.
        const a = values[k];
        const atLower = 4 * indices[k] + +(a < 0);
        if (lower === -Infinity) sums[atLower + 2]++;
        else if (lower !== 0) sums[atLower] += a * lower;
        if (upper === Infinity) sums[(atLower ^ 1) + 2]++;
        else sums[atLower ^ 1] += a * upper;
      }
    }
  }

  /** Returns whether any infinite bound became finite. */
  boundColumns(): boolean {
    const { min, max } = this;
    const { columnMin, columnMax } = this.problem;
    let gained = false;
    for (let j = 0; j < columnMin.length; j++) {
      const low = columnMin[j] === -Infinity ? -this.reach(j, -1) : min[j];
      const high = columnMax[j] === Infinity ? this.reach(j, 1) : max[j];
      gained ||= (min[j] === -Infinity && low > min[j]) || (max[j] === Infinity && high < max[j]);
      min[j] = low;
      max[j] = high;
    }
    return gained;
  }

  /** The greatest value of `direction` times a column. */
  private reach(j: number, direction: number): number {
    const { sums } = this;
    const { rowMin, rowMax } = this.problem;
    const { starts, indices, values } = this.problem.matrix;
    const behind = direction > 0 ? this.min[j] : this.max[j];
    let reach = direction > 0 ? this.max[j] : -this.min[j];
    for (let k = starts[j], end = starts[j + 1]; k < end; k++) {
      const i = indices[k];
      const a = direction * values[k];
      const place = 4 * i + +(a < 0);
      if (sums[place + 2] > 1) continue;
      const others = rest(sums[place], sums[place + 2], values[k] * behind, a > 0 ? -1 : 1);
      const limit = ((a > 0 ? rowMax[i] : rowMin[i]) - others) / a + SAFETY * Math.abs(sums[place] / a);
      if (limit < reach) reach = limit;
    }
    return reach;
  }

  boundRows(): void {
    const { min, max, sums } = this;
    const { rowMin, rowMax, matrix } = this.problem;
    for (let i = 0, k = matrix.columnCount; i < matrix.rowCount; i++, k++) {
      const safety = SAFETY * (Math.abs(sums[4 * i]) + Math.abs(sums[4 * i + 1]));
      min[k] = rowMin[i] === -Infinity && sums[4 * i + 2] === 0 ? sums[4 * i] - safety : rowMin[i];
      max[k] = rowMax[i] === Infinity && sums[4 * i + 3] === 0 ? sums[4 * i + 1] + safety : rowMax[i];
    }
  }
}
