/*
 * The long dual step (Gabasov & Kirillova; the bound-flipping ratio test of the dual simplex method).
 *
 * As the leaving variable's estimate grows from zero, the others move along the pivot row, and the bound on the
 * optimum improves at a rate, the *slope*, equal to that variable's violation. At a *breakpoint* an estimate changes
 * sign, its variable flips to its other bound, and the slope drops by |pivot row entry| × (upper - lower). The
 * variable at which the slope runs out enters the support.
 *
 * Breakpoints within a tolerance of each other form a group, in which the largest pivot wins (Harris 1973). If the
 * last group has only small pivots, the step ends at an earlier one (Koberstein 2005).
 */
import type { Arena } from "@echelon-lp/linalg";
import { ZERO_PIVOT } from "../tolerances.js";
import type { PivotRow } from "./pivot-row.js";
import { FREE, type PseudoSolution } from "./pseudo-solution.js";

/** A pivot is large enough at this share of the largest passed, or at 1. */
const PIVOT_SHARE = 0.1;

export class LongStep {
  /** The entering variable, or -1 if there is no breakpoint, and its entry in the pivot row. */
  entering = -1;
  pivot = NaN;
  /** The slope after the last breakpoint. If it is positive, no move off the support can mend the violation. */
  slopeLeft = NaN;
  /** Entries of the pivot row. Those in `flipStart <= k < flipEnd` flip. */
  readonly breakpoints: Int32Array;
  flipStart = 0;
  flipEnd = 0;
  /** The dual step at each breakpoint. The two arrays form a heap, and hold what it has given up at their end. */
  private readonly ratios: Float64Array;

  constructor(
    private readonly pseudoSolution: PseudoSolution,
    private readonly estimates: Float64Array,
    arena: Arena,
  ) {
    this.breakpoints = arena.integers(estimates.length + 1);
    this.ratios = arena.floats(estimates.length + 1);
  }

  /** @param excess The leaving variable's violation: positive above its upper bound. */
  choose(row: PivotRow, excess: number, tolerance: number): void {
    const count = this.findBreakpoints(row, excess, tolerance);
    for (let k = (count >> 1) - 1; k >= 0; k--) this.sink(k, count);
    this.walk(row, count, Math.abs(excess), tolerance);
  }

  /** Lists the entries whose estimates move toward zero, but none beyond one that would use up the whole slope alone. */
  private findBreakpoints({ variables, values, count: length }: PivotRow, excess: number, tolerance: number): number {
    const { breakpoints, ratios, estimates } = this;
    const { sides, lower, upper } = this.pseudoSolution;
    const direction = excess > 0 ? 1 : -1;
    const slope = Math.abs(excess);
    // The dual step cannot be longer than this.
    let wall = Infinity;
    let near = 0;
    for (let k = 0; k < length; k++) {
      // Most entries lie beyond the wall or move away. Two are passed at a turn, for the reason that linalg's loops.ts gives.
      let j = variables[k];
      let side = sides[j];
      if (side * (estimates[j] - wall * direction * values[k]) >= 0 && side !== FREE) {
        if (++k === length) break;
        j = variables[k];
        side = sides[j];
        if (side * (estimates[j] - wall * direction * values[k]) >= 0 && side !== FREE) continue;
      }
      const size = side === FREE ? Math.abs(values[k]) : side * direction * values[k];
      if (size <= ZERO_PIVOT) continue;
      const distance = side === FREE ? 0 : side * estimates[j];
      breakpoints[near] = k;
      ratios[near++] = distance / size;
      if (size * (upper[j] - lower[j]) >= slope) wall = Math.min(wall, (Math.max(distance, 0) + tolerance) / size);
    }
    let count = 0;
    for (let b = 0; b < near; b++) {
      breakpoints[count] = breakpoints[b];
      ratios[count] = ratios[b];
      count += +(ratios[b] <= wall);
    }
    return count;
  }

  /** Passes groups of breakpoints in order until the slope runs out. */
  private walk({ variables, values }: PivotRow, count: number, violation: number, tolerance: number): void {
    const { breakpoints, ratios } = this;
    const { lower, upper } = this.pseudoSolution;
    let slope = violation;
    let left = count;
    let largest = 0;
    this.entering = -1;
    this.flipStart = this.flipEnd = count;
    while (left > 0 && slope > 0) {
      const groupStart = left;
      let limit = Infinity;
      let best = 0;
      let bestSize = 0;
      do {
        const k = breakpoints[0];
        const size = Math.abs(values[k]);
        limit = Math.min(limit, Math.max(ratios[0], 0) + tolerance / size);
        slope -= size * (upper[variables[k]] - lower[variables[k]]);
        if (size > bestSize) {
          best = k;
          bestSize = size;
        }
        left--;
        breakpoints[0] = breakpoints[left];
        ratios[0] = ratios[left];
        breakpoints[left] = k;
        this.sink(0, left);
      } while (left > 0 && ratios[0] <= limit);
      largest = Math.max(largest, bestSize);
      if (bestSize < Math.min(1, PIVOT_SHARE * largest)) continue;
      this.entering = variables[best];
      this.pivot = values[best];
      this.flipStart = groupStart;
    }
    this.slopeLeft = slope;
  }

  private sink(from: number, count: number): void {
    if (2 * from + 1 >= count) return;
    const { breakpoints, ratios } = this;
    const breakpoint = breakpoints[from];
    const ratio = ratios[from];
    let parent = from;
    for (let child = 2 * parent + 1; child < count; child = 2 * parent + 1) {
      if (child + 1 < count && ratios[child + 1] < ratios[child]) child++;
      if (ratios[child] >= ratio) break;
      breakpoints[parent] = breakpoints[child];
      ratios[parent] = ratios[child];
      parent = child;
    }
    breakpoints[parent] = breakpoint;
    ratios[parent] = ratio;
  }
}
