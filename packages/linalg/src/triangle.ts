/*
 * A permuted triangular matrix, stored for one direction of solve. Each pivot has a *rank* in the order of solution
 * and a list of the later entries that its value changes:
 *
 *   for each pivot i by rank:  v[i] *= reciprocal[i];  v[index] -= v[i] × value, over its list
 *
 * When few entries are non-zero, a two-level bit set of the ranks reached yields the next one in constant time. So the
 * work follows the non-zeros of the result (Hall & McKinnon 2005), and no symbolic pass is needed first.
 */
import type { Arena } from "./arena.js";
import { ListPool } from "./list-pool.js";
import { DROP } from "./tolerances.js";
import type { WorkVector } from "./work-vector.js";

export class Triangle {
  readonly lists: ListPool;
  /** By rank: the pivot, or -1 where it has moved away. */
  private readonly order: Int32Array;
  private readonly ranks: Int32Array;
  /** A sweep covers `first <= rank < last`. The pivots beyond change nothing. */
  private first = 0;
  private last = 0;

  /**
   * @param spare How many times a pivot may be moved between builds.
   * @param reached The bit set, then its summary: all zero between solves, so triangles can share it.
   */
  constructor(
    private readonly size: number,
    private readonly spare: number,
    capacity: number,
    private readonly reciprocals: Float64Array,
    private readonly reached: Int32Array,
    arena: Arena,
  ) {
    this.lists = new ListPool(size, capacity, arena);
    this.order = arena.integers(size + spare);
    this.ranks = arena.integers(size);
  }

  /** The length of the `reached` array for so many ranks. */
  static reachedLength(ranks: number): number {
    return (ranks >> 5) + (ranks >> 10) + 2;
  }

  /**
   * Entry k belongs to the list of `owners[k]`. Pivots are solved in the order of `sequence`, or in its reverse.
   * @param room Spare entries for each list. Lists without any never grow, so the empty ones can be ranked last.
   */
  build(
    sequence: Int32Array,
    reverse: boolean,
    room: number,
    owners: Int32Array,
    indices: Int32Array,
    values: Float64Array,
    count: number,
  ): void {
    const { size, lists, order, ranks, reciprocals } = this;
    const { ends } = lists;
    for (let i = 0; i < size; i++) ends[i] = 0;
    for (let k = 0; k < count; k++) ends[owners[k]]++;
    this.first = reverse ? this.spare : 0;
    let rank = this.first;
    let idle = rank + size;
    lists.used = 0;
    for (let p = 0; p < size; p++) {
      const i = sequence[reverse ? size - 1 - p : p];
      const length = ends[i] + room;
      ranks[i] = length === 0 && reciprocals[i] === 1 ? --idle : rank++;
      order[ranks[i]] = i;
      lists.open(i, length);
    }
    this.last = rank;
    const { indices: listIndices, values: listValues } = lists;
    for (let k = 0; k < count; k++) {
      const slot = ends[owners[k]]++;
      listIndices[slot] = indices[k];
      listValues[slot] = values[k];
    }
  }

  moveToFront(pivot: number): void {
    this.move(pivot, --this.first);
  }

  moveToBack(pivot: number): void {
    this.move(pivot, this.last++);
  }

  private move(pivot: number, rank: number): void {
    this.order[this.ranks[pivot]] = -1;
    this.order[rank] = pivot;
    this.ranks[pivot] = rank;
  }

  /** Solves in place by visiting every pivot. */
  sweep(x: Float64Array): void {
    const { order, reciprocals, last } = this;
    const { starts, ends, indices, values } = this.lists;
    const drop = DROP;
    for (let rank = this.first; rank < last; rank++) {
      const i = order[rank];
      if (i < 0 || Math.abs(x[i]) <= drop) continue;
      const factor = x[i] * reciprocals[i];
      x[i] = factor;
      for (let k = starts[i], end = ends[i]; k < end; k++) x[indices[k]] -= factor * values[k];
    }
  }

  /** Solves in place by visiting only the pivots that the non-zeros reach, and lists the result's non-zeros. */
  follow(vector: WorkVector): void {
    const { order, ranks, reciprocals, reached } = this;
    const { starts, ends, indices, values } = this.lists;
    const { values: x, indices: listed } = vector;
    const drop = DROP;
    const summary = (order.length >> 5) + 1;
    const groups = (order.length >> 10) + 1;
    for (let k = 0; k < vector.count; k++) {
      const rank = ranks[listed[k]];
      reached[rank >> 5] |= 1 << rank;
      reached[summary + (rank >> 10)] |= 1 << (rank >> 5);
    }
    let count = 0;
    for (let group = 0; group < groups; group++) {
      for (let words = reached[summary + group]; words !== 0; words = reached[summary + group]) {
        const word = (group << 5) + 31 - Math.clz32(words & -words);
        for (let bits = reached[word]; bits !== 0; bits = reached[word]) {
          reached[word] = bits & (bits - 1);
          const i = order[(word << 5) + 31 - Math.clz32(bits & -bits)];
          if (Math.abs(x[i]) <= drop) {
            x[i] = 0;
            continue;
          }
          const factor = x[i] * reciprocals[i];
          x[i] = factor;
          listed[count++] = i;
          for (let k = starts[i], end = ends[i]; k < end; k++) {
            const index = indices[k];
            const old = x[index];
            x[index] = old - factor * values[k];
            if (old !== 0) continue;
            const rank = ranks[index];
            reached[rank >> 5] |= 1 << rank;
            reached[summary + (rank >> 10)] |= 1 << (rank >> 5);
          }
        }
        reached[summary + group] &= ~(1 << word);
      }
    }
    vector.count = count;
  }
}
