import { type Arena, grownFloats, grownIntegers } from "./arena.js";
import { dot, scatter } from "./loops.js";
import { CANCELLED } from "./tolerances.js";
import type { WorkVector } from "./work-vector.js";

/** The row transformations R_k ... R_1 of the updates. Each is the identity but for one row: v[pivot] -= r'v. */
export class RowEtas {
  count = 0;
  private readonly pivots: Int32Array;
  private readonly starts: Int32Array;
  private indices: Int32Array;
  private values: Float64Array;
  /** Where the eta that `draft` wrote ends. */
  private draftEnd = 0;

  constructor(limit: number, capacity: number, arena: Arena) {
    this.pivots = arena.integers(limit);
    this.starts = arena.integers(limit + 1);
    this.indices = arena.integers(capacity);
    this.values = arena.floats(capacity);
  }

  get entries(): number {
    return this.starts[this.count];
  }

  /** Writes the eta that `row` = U^-T e_pivot gives, without putting it to use. */
  draft(pivot: number, row: WorkVector): void {
    let end = this.entries;
    if (end + row.count > this.indices.length) {
      this.indices = grownIntegers(this.indices, 2 * (end + row.count));
      this.values = grownFloats(this.values, 2 * (end + row.count));
    }
    const { indices, values } = this;
    const { indices: rowIndices, values: rowValues, count } = row;
    const factor = -1 / rowValues[pivot];
    for (let k = 0; k < count; k++) {
      const i = rowIndices[k];
      if (i === pivot) continue;
      indices[end] = i;
      values[end++] = factor * rowValues[i];
    }
    this.draftEnd = end;
  }

  /** Puts the draft to use, and returns what it makes of `spike[pivot]`. */
  commit(pivot: number, spike: Float64Array): number {
    const { indices, values, draftEnd } = this;
    const value = spike[pivot] - dot(spike, indices, values, this.entries, draftEnd);
    if (draftEnd > this.entries) {
      this.pivots[this.count++] = pivot;
      this.starts[this.count] = draftEnd;
    }
    return value;
  }

  /** v = R v. Keeps the list of non-zeros if `listing`. */
  apply(vector: WorkVector, listing: boolean): void {
    const { pivots, starts, indices, values, count } = this;
    const x = vector.values;
    for (let eta = 0; eta < count; eta++) {
      const sum = dot(x, indices, values, starts[eta], starts[eta + 1]);
      if (!listing) x[pivots[eta]] -= sum;
      else if (sum !== 0) vector.add(pivots[eta], -sum);
    }
  }

  /** v = R'v. Keeps the list of non-zeros if `listing`. */
  applyTransposed(vector: WorkVector, listing: boolean): void {
    const { pivots, starts, indices, values } = this;
    const x = vector.values;
    const cancelled = CANCELLED;
    for (let eta = this.count - 1; eta >= 0; eta--) {
      const factor = x[pivots[eta]];
      if (Math.abs(factor) <= cancelled) continue;
      const end = starts[eta + 1];
      if (listing) for (let k = starts[eta]; k < end; k++) vector.add(indices[k], -factor * values[k]);
      else scatter(x, indices, values, starts[eta], end, -factor);
    }
  }
}
