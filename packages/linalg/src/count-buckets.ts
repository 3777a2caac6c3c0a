import type { Arena } from "./arena.js";

/** Rows or columns in doubly linked lists by their number of entries, so that the shortest are found at once. */
export class CountBuckets {
  /** By count: the first item, or -1. */
  readonly first: Int32Array;
  readonly next: Int32Array;
  /** The item before, or `-1 - count` at the head of a list. */
  private readonly previous: Int32Array;

  constructor(size: number, arena: Arena) {
    this.first = arena.integers(size + 1);
    this.next = arena.integers(size);
    this.previous = arena.integers(size);
  }

  reset(largestCount: number): void {
    this.first.fill(-1, 0, largestCount + 1);
  }

  insert(item: number, count: number): void {
    const head = this.first[count];
    this.first[count] = item;
    this.next[item] = head;
    this.previous[item] = -1 - count;
    if (head >= 0) this.previous[head] = item;
  }

  remove(item: number): void {
    const before = this.previous[item];
    const after = this.next[item];
    if (before >= 0) this.next[before] = after;
    else this.first[-1 - before] = after;
    if (after >= 0) this.previous[after] = before;
  }
}
