/*
 * Bound propagation. In a row  L <= a x + rest <= U  the bounds of the rest bound x, and those of all its terms bound
 * the activity (Brearley, Mitra & Williams 1975).
 */
import { type Arena, type SparseMatrix, transpose } from "@echelon-lp/linalg";
import { type Bounds, boundsOf, type FeasibleSet } from "./feasible-set.js";
import type { LpProblem } from "./types.js";

/** A sum is off by at most this share of its terms. Implied bounds are widened by it, so a huge term cannot falsify one. */
export const ROUNDING = 2 ** -49;
/** Propagation ends after about this many passes over the entries. */
const PASS_LIMIT = 6;
/** A finite bound that moves by less than this share of its range is not worth passing on to the other rows. */
const WORTHWHILE = 0.2;
/** Longer rows wait until the short ones have nothing left to give, so that a chain of short rows does not revisit them. */
const LONG_ROW = 32;

/** The least and the greatest value of some sums of bounded terms. */
export class Activities {
  /** For sum i, from place 6i: for the least and then the greatest, the finite terms, their sizes, and how many are infinite. */
  private readonly data: Float64Array;

  constructor(count: number) {
    this.data = new Float64Array(6 * count);
  }

  clear(i: number): void {
    for (let k = 6 * i; k < 6 * i + 6; k++) this.data[k] = 0;
  }

  /** Adds the term `a x` with `lower <= x <= upper`. */
  add(i: number, a: number, lower: number, upper: number): void {
    this.addEnd(6 * i, a * (a > 0 ? lower : upper));
    this.addEnd(6 * i + 3, a * (a > 0 ? upper : lower));
  }

  /** The least (`side` -1) or greatest (`side` 1) value of a sum. */
  extreme(i: number, side: number): number {
    const place = side < 0 ? 6 * i : 6 * i + 3;
    return this.data[place + 2] > 0 ? side * Infinity : this.data[place];
  }

  /** Whether the sum can bound any of its terms: one of its extremes has at most one infinite term. */
  boundsTerms(i: number): boolean {
    return this.data[6 * i + 2] <= 1 || this.data[6 * i + 5] <= 1;
  }

  /** The same as `extreme`, without the term `a x`, and widened by the share `safety` of the terms. */
  rest(i: number, side: number, a: number, lower: number, upper: number, safety = ROUNDING): number {
    const { data } = this;
    const place = side < 0 ? 6 * i : 6 * i + 3;
    const term = a * (side * a > 0 ? upper : lower);
    const isInfinite = term === side * Infinity;
    if (data[place + 2] > +isInfinite) return side * Infinity;
    return data[place] - (isInfinite ? 0 : term) + side * safety * data[place + 1];
  }

  private addEnd(place: number, term: number): void {
    const { data } = this;
    if (Math.abs(term) === Infinity) data[place + 2]++;
    else {
      data[place] += term;
      data[place + 1] += Math.abs(term);
    }
  }
}

/**
 * Limits for each column and then each row's activity that every feasible point meets. Finite ones stay as given.
 * A beta that stops a solve early rests on these.
 */
export function impliedLimits(problem: LpProblem): Bounds {
  const propagator = new Propagator(problem);
  propagator.tightenColumns(false);
  const { min, max } = propagator;
  for (let i = 0, v = problem.matrix.columnCount; v < min.length; i++, v++) {
    if (min[v] > -Infinity && max[v] < Infinity) continue;
    const activity = propagator.measure(i);
    if (min[v] === -Infinity) min[v] = activity.rest(0, -1, 1, 0, 0);
    if (max[v] === Infinity) max[v] = activity.rest(0, 1, 1, 0, 0);
  }
  return { min, max };
}

/** The same for the columns alone. */
export function impliedColumnLimits(problem: LpProblem, arena: Arena): Bounds {
  const propagator = new Propagator(problem, transpose(problem.matrix, arena));
  propagator.tightenColumns(false);
  return { min: propagator.min, max: propagator.max };
}

/** Whether a row's activity, as `Propagator.measure` gives it, always meets these limits, but for rounding. */
export function isRedundant(activity: Activities, min: number, max: number): boolean {
  return activity.rest(0, -1, 1, 0, 0, -4 * ROUNDING) >= min && activity.rest(0, 1, 1, 0, 0, -4 * ROUNDING) <= max;
}

export class Propagator {
  /** By variable. Those of the columns are tightened in place. */
  readonly min: Float64Array;
  readonly max: Float64Array;
  private readonly activity = new Activities(1);
  private readonly queued: Uint8Array;
  private readonly shortRows: number[] = [];
  private readonly longRows: number[] = [];

  constructor(
    private readonly set: FeasibleSet,
    private readonly byRow: SparseMatrix = transpose(set.matrix),
  ) {
    const { min, max } = boundsOf(set);
    this.min = min;
    this.max = max;
    this.queued = new Uint8Array(set.matrix.rowCount);
  }

  /** The activity of a row within the present bounds, as sum 0. It holds until the next call. */
  measure(row: number): Activities {
    const { activity, min, max } = this;
    const { starts, indices, values } = this.byRow;
    activity.clear(0);
    for (let k = starts[row], end = starts[row + 1]; k < end; k++) {
      activity.add(0, values[k], min[indices[k]], max[indices[k]]);
    }
    return activity;
  }

  /** @param finiteToo Whether to tighten the bounds that were given as finite. */
  tightenColumns(finiteToo: boolean): void {
    const { shortRows, longRows, queued } = this;
    const { starts } = this.byRow;
    for (let i = 0; i < queued.length; i++) this.enqueue(i);
    let work = PASS_LIMIT * starts[queued.length];
    for (let short = 0, long = 0; work > 0 && (short < shortRows.length || long < longRows.length); ) {
      const row = short < shortRows.length ? shortRows[short++] : longRows[long++];
      if (this.measure(row).boundsTerms(0)) this.tightenBy(row, finiteToo);
      queued[row] = 0;
      work -= starts[row + 1] - starts[row];
    }
  }

  private tightenBy(row: number, finiteToo: boolean): void {
    const { activity, min, max } = this;
    const { matrix, columnMin, columnMax, rowMin, rowMax } = this.set;
    const { starts, indices, values } = this.byRow;
    for (let k = starts[row], end = starts[row + 1]; k < end; k++) {
      const j = indices[k];
      const a = values[k];
      const lower = min[j];
      const upper = max[j];
      if (lower === upper) continue;
      const fromMax = (rowMax[row] - activity.rest(0, -1, a, lower, upper)) / a;
      const fromMin = (rowMin[row] - activity.rest(0, 1, a, lower, upper)) / a;
      const low = a > 0 ? fromMin : fromMax;
      const high = a > 0 ? fromMax : fromMin;
      if (low > lower && (finiteToo || columnMin[j] === -Infinity)) min[j] = low;
      if (high < upper && (finiteToo || columnMax[j] === Infinity)) max[j] = high;
      const becameFinite = min[j] - lower === Infinity || upper - max[j] === Infinity;
      if (!becameFinite && !(finiteToo && max[j] - min[j] < (1 - WORTHWHILE) * (upper - lower))) continue;
      for (let e = matrix.starts[j]; e < matrix.starts[j + 1]; e++) this.enqueue(matrix.indices[e]);
    }
  }

  private enqueue(row: number): void {
    if (this.queued[row] === 1) return;
    this.queued[row] = 1;
    (this.byRow.starts[row + 1] - this.byRow.starts[row] > LONG_ROW ? this.longRows : this.shortRows).push(row);
  }
}
