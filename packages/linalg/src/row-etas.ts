import { type Arena, withRoom } from "./arena.js";
import { EtaIndex } from "./eta-index.js";
import { dot, scatter } from "./loops.js";
import { CANCELLED } from "./tolerances.js";
import type { WorkVector } from "./work-vector.js";

/** From this many rows on, etas pile up for so long that an index of them pays. */
const INDEX_FROM = 1500;
/** It is used for a vector with fewer non-zeros than this share of the etas' entries. */
const INDEX_SHARE = 0.05;

/** The row transformations R_k ... R_1 of the updates. Each is the identity but for one row: v[pivot] -= r'v. */
export class RowEtas {
  /** The operations that the etas have cost since the last `clear`. */
  work = NaN;
  private count = 0;
  private readonly pivots: Int32Array;
  private readonly starts: Int32Array;
  private indices: Int32Array;
  private values: Float64Array;
  /** Where the eta that `draft` wrote ends. */
  private draftEnd = 0;
  /** The etas by the rows that they read, and by the row that they change. */
  private readonly readers: EtaIndex | undefined;
  private readonly writers: EtaIndex | undefined;

  constructor(rowCount: number, limit: number, capacity: number, arena: Arena) {
    this.pivots = arena.integers(limit);
    this.starts = arena.integers(limit + 1);
    this.indices = arena.integers(capacity);
    this.values = arena.floats(capacity);
    this.readers = rowCount >= INDEX_FROM ? new EtaIndex(rowCount, limit) : undefined;
    this.writers = rowCount >= INDEX_FROM ? new EtaIndex(rowCount, limit) : undefined;
  }

  clear(): void {
    this.count = this.work = 0;
    this.readers?.clear();
    this.writers?.clear();
  }

  private get entries(): number {
    return this.starts[this.count];
  }

  /** Writes the eta that `row` = U^-T e_pivot gives, without putting it to use. */
  draft(pivot: number, row: WorkVector): void {
    let end = this.entries;
    this.indices = withRoom(this.indices, end + row.count);
    this.values = withRoom(this.values, end + row.count);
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
      if (this.readers !== undefined)
        for (let k = this.entries; k < draftEnd; k++) this.readers.add(indices[k], this.count);
      this.writers?.add(pivot, this.count);
      this.pivots[this.count++] = pivot;
      this.starts[this.count] = draftEnd;
    }
    return value;
  }

  /** v = R v. Keeps the list of non-zeros if `listing`. */
  apply(vector: WorkVector, listing: boolean): void {
    const { pivots, starts, indices, values, count, readers } = this;
    if (listing && readers !== undefined && vector.count < INDEX_SHARE * this.entries) {
      this.follow(vector, readers);
      return;
    }
    const x = vector.values;
    for (let eta = 0; eta < count; eta++) {
      const sum = dot(x, indices, values, starts[eta], starts[eta + 1]);
      if (!listing) x[pivots[eta]] -= sum;
      else if (sum !== 0) vector.add(pivots[eta], -sum);
    }
    this.work += this.entries + 4 * count;
  }

  private follow(vector: WorkVector, readers: EtaIndex): void {
    const { pivots, starts, indices, values, count } = this;
    const x = vector.values;
    let work = count >> 5;
    for (let k = 0; k < vector.count; k++) readers.wake(vector.indices[k], 0, count);
    for (let eta = readers.takeFirst(0, count); eta >= 0; eta = readers.takeFirst(eta, count)) {
      const sum = dot(x, indices, values, starts[eta], starts[eta + 1]);
      work += 20 + starts[eta + 1] - starts[eta];
      if (sum === 0) continue;
      if (x[pivots[eta]] === 0) readers.wake(pivots[eta], eta + 1, count);
      vector.add(pivots[eta], -sum);
    }
    this.work += work;
  }

  /** v = R'v. Keeps the list of non-zeros if `listing`. */
  applyTransposed(vector: WorkVector, listing: boolean): void {
    const { pivots, starts, indices, values, count, writers } = this;
    if (listing && writers !== undefined && 4 * vector.count < count) {
      this.followTransposed(vector, writers);
      return;
    }
    const x = vector.values;
    const cancelled = CANCELLED;
    for (let eta = count - 1; eta >= 0; eta--) {
      const factor = x[pivots[eta]];
      if (Math.abs(factor) <= cancelled) continue;
      const end = starts[eta + 1];
      if (listing) for (let k = starts[eta]; k < end; k++) vector.add(indices[k], -factor * values[k]);
      else scatter(x, indices, values, starts[eta], end, -factor);
    }
  }

  private followTransposed(vector: WorkVector, writers: EtaIndex): void {
    const { pivots, starts, indices, values, count } = this;
    const x = vector.values;
    for (let k = 0; k < vector.count; k++) writers.wake(vector.indices[k], 0, count);
    for (let eta = writers.takeLast(count); eta >= 0; eta = writers.takeLast(eta)) {
      const factor = x[pivots[eta]];
      if (Math.abs(factor) <= CANCELLED) continue;
      for (let k = starts[eta], end = starts[eta + 1]; k < end; k++) {
        if (x[indices[k]] === 0) writers.wake(indices[k], 0, eta);
        vector.add(indices[k], -factor * values[k]);
      }
      this.work += 3 * (starts[eta + 1] - starts[eta]);
    }
  }
}
