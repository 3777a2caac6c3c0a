/*
 * A permuted triangular matrix with a unit diagonal, stored for one direction of solve. Each pivot has a *rank* in the
 * order of solution and a list of the later entries that its value changes:
 *
 *   for each pivot i by rank:  v[index] -= v[i] × value, over its list
 *
 * `follow` visits only the pivots that the non-zeros reach (Hall & McKinnon 2005). A two-level bit set of their ranks
 * yields the next one in constant time, so no symbolic pass is needed first.
 *
 * `sweep` runs through all entries in one flat loop. It wastes work on zeros, but has no branch to mispredict, and the
 * lists are short: that makes it the faster from a few percent of non-zeros on. Each array access costs several
 * checks, so an entry holds both of its indices in one integer. Long lists, and more than 2^16 pivots, are swept one by one.
 */
import type { Arena } from "./arena.js";
import { ListPool } from "./list-pool.js";
import { propagateDown, propagateUp, scatterMasked } from "./loops.js";
import { DROP } from "./tolerances.js";
import type { WorkVector } from "./work-vector.js";

/** The cost of `follow` for each pivot and each entry that it visits, where an entry of a sweep costs 1. */
const PIVOT_COST = 14;
const ENTRY_COST = 4;
/** And that of each pivot in a sweep that skips the zeros. */
const SKIP_COST = 4;
/** From this mean length of the lists on, a sweep gains by skipping those of the zeros. */
const LONG_LISTS = 8;

export class Triangle {
  /** In the pool the lists lie in descending rank, as long as only `prepend` and `detach` change them. */
  private readonly lists: ListPool;
  /** The bits of an entry that hold its index. Any others hold the pivot whose list it is in, which a flat loop needs. */
  private readonly mask: number;
  /** By rank: the pivot that has it, or had it before it moved. */
  private readonly order: Int32Array;
  private readonly ranks: Int32Array;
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
    private readonly reached: Int32Array,
    arena: Arena,
  ) {
    this.lists = new ListPool(size, capacity, arena);
    this.mask = size <= 0x10000 ? 0xffff : -1;
    this.order = arena.integers(size + spare);
    this.ranks = arena.integers(size);
  }

  /** The length of the `reached` array for so many ranks. */
  static reachedLength(ranks: number): number {
    return (ranks >> 5) + (ranks >> 10) + 2;
  }

  /** The places that a sweep runs through. */
  get entries(): number {
    return this.lists.used;
  }

  /**
   * Entry k belongs to the list of `owners[k]`. Pivots are solved in the order of `sequence`, or in its reverse.
   * @param room Spare entries for each list.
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
    const { size, lists, order, ranks } = this;
    const { starts, ends, limits } = lists;
    this.first = reverse ? this.spare : 0;
    this.last = this.first + size;
    lists.use(count + room * size);
    ends.fill(room);
    for (let k = 0; k < count; k++) ends[owners[k]]++;
    for (let p = 0, rank = this.last - 1, used = 0; p < size; p++, rank--) {
      const i = sequence[reverse ? p : size - 1 - p];
      ranks[i] = rank;
      order[rank] = i;
      starts[i] = used;
      used += ends[i];
      ends[i] = starts[i];
      limits[i] = used;
    }
    const { indices: listIndices, values: listValues } = lists;
    for (let k = 0; k < count; k++) {
      const owner = owners[k];
      const slot = ends[owner]++;
      listIndices[slot] = this.entry(owner, indices[k]);
      listValues[slot] = values[k];
    }
  }

  /** Empties a pivot's list, and takes the same entries out of the transpose. Returns how many there were. */
  detach(pivot: number, transpose: Triangle): number {
    const { starts, ends, indices, values } = this.lists;
    const start = starts[pivot];
    const end = ends[pivot];
    for (let k = start; k < end; k++) {
      const index = indices[k] & this.mask;
      transpose.lists.remove(index, this.entry(index, pivot));
      values[k] = 0;
    }
    ends[pivot] = start;
    return end - start;
  }

  /** Makes a detached pivot the first, with `factor` times a vector as its list; and the last of the transpose. */
  prepend(pivot: number, vector: WorkVector, factor: number, transpose: Triangle): void {
    const { lists } = this;
    const rows = transpose.lists;
    const { indices, values, count } = vector;
    lists.open(pivot, count);
    for (let k = 0; k < count; k++) {
      const i = indices[k];
      if (i === pivot) continue;
      const value = factor * values[i];
      lists.push(pivot, this.entry(pivot, i), value);
      rows.reserve(i, 1);
      rows.push(i, this.entry(i, pivot), value);
    }
    lists.used = lists.ends[pivot];
    this.rank(pivot, --this.first);
    transpose.rank(pivot, transpose.last++);
  }

  private rank(pivot: number, rank: number): void {
    this.order[rank] = pivot;
    this.ranks[pivot] = rank;
  }

  private entry(owner: number, index: number): number {
    return index | ((owner << 16) & ~this.mask);
  }

  /** Whether a sweep runs through all entries in one flat loop, and not through the lists of the non-zeros. */
  get isFlat(): boolean {
    return this.mask > 0 && this.entries < LONG_LISTS * this.size;
  }

  /** Whether `follow` is likely to beat a sweep and a gather, for a result with this share of non-zeros. */
  favoursFollowing(density: number): boolean {
    const { size, entries } = this;
    const skipping = SKIP_COST * size + density * entries;
    return density * (PIVOT_COST * size + ENTRY_COST * entries) < (this.isFlat ? size + entries : skipping);
  }

  /** Solves in place. */
  sweep(x: Float64Array): void {
    const { indices, values, used } = this.lists;
    if (this.isFlat) propagateDown(x, indices, values, used);
    else this.sweepLists(x);
  }

  /** The same, skipping the lists of the zeros. It is the only sweep for a triangle with spare entries. */
  sweepLists(x: Float64Array): void {
    const { starts, ends, indices, values } = this.lists;
    const { order, ranks, last, mask } = this;
    for (let rank = this.first; rank < last; rank++) {
      const i = order[rank];
      if (Math.abs(x[i]) > DROP && ranks[i] === rank)
        scatterMasked(x, indices, mask, values, starts[i], ends[i], -x[i]);
    }
  }

  /** Solves with the transpose, in place, if `isFlat`. */
  sweepTransposed(x: Float64Array): void {
    const { indices, values, used } = this.lists;
    propagateUp(x, indices, values, used);
  }

  /** Solves in place, and lists the result's non-zeros. */
  follow(vector: WorkVector): void {
    const { order, ranks, reached, mask } = this;
    const { starts, ends, indices, values } = this.lists;
    const { values: x, indices: listed } = vector;
    const drop = DROP;
    const summary = (order.length >> 5) + 1;
    const lastGroup = order.length >> 10;
    let count = 0;
    for (let k = 0; k < vector.count; k++) {
      const rank = ranks[listed[k]];
      reached[rank >> 5] |= 1 << rank;
      reached[summary + (rank >> 10)] |= 1 << (rank >> 5);
    }
    // One flat loop, with a turn for each pivot. A word's summary bit goes as soon as the word is taken up.
    for (let group = 0, word = 0, bits = 0; ; bits = reached[word]) {
      if (bits === 0) {
        let words = reached[summary + group];
        while (words === 0 && group < lastGroup) words = reached[summary + ++group];
        if (words === 0) break;
        reached[summary + group] = words & (words - 1);
        word = (group << 5) + 31 - Math.clz32(words & -words);
        bits = reached[word];
      }
      reached[word] = bits & (bits - 1);
      const i = order[(word << 5) + 31 - Math.clz32(bits & -bits)];
      const factor = x[i];
      if (Math.abs(factor) <= drop) {
        x[i] = 0;
        continue;
      }
      listed[count++] = i;
      for (let k = starts[i], end = ends[i]; k < end; k++) {
        const index = indices[k] & mask;
        const rank = ranks[index];
        x[index] -= factor * values[k];
        reached[rank >> 5] |= 1 << rank;
        reached[summary + (rank >> 10)] |= +(rank >> 5 !== word) << (rank >> 5);
      }
    }
    vector.count = count;
  }
}
