import type { Arena } from "./arena.js";
import { EntryList } from "./entry-list.js";

/** What an elimination has produced so far. A *slot* is a column's place in the list being factorised. */
export class Pivots {
  count = 0;
  /** The pivot rows in the order of elimination. */
  readonly order: Int32Array;
  /** By row: its pivot's slot, or -1. */
  readonly slotOfRow: Int32Array;
  /** By slot: its pivot's row, or -1. */
  readonly rowOfSlot: Int32Array;
  /** By row: its pivot's value. */
  readonly diagonal: Float64Array;
  /** The multipliers, as (row, pivot row, value). */
  readonly lower: EntryList;
  /** U above its diagonal, as (row, slot, value). */
  readonly upper: EntryList;
  /** A count of elementary operations: a measure of cost that, unlike a clock, repeats exactly. */
  work = 0;

  constructor(
    readonly size: number,
    capacity: number,
    arena: Arena,
  ) {
    this.order = arena.integers(size);
    this.slotOfRow = arena.integers(size);
    this.rowOfSlot = arena.integers(size);
    this.diagonal = arena.floats(size);
    this.lower = new EntryList(capacity, arena);
    this.upper = new EntryList(capacity, arena);
  }

  reset(): void {
    const { slotOfRow, rowOfSlot, size } = this;
    for (let i = 0; i < size; i++) slotOfRow[i] = rowOfSlot[i] = -1;
    this.count = this.lower.count = this.upper.count = 0;
    this.work = 10 * size;
  }

  add(row: number, slot: number, value: number): void {
    this.order[this.count++] = row;
    this.slotOfRow[row] = slot;
    this.rowOfSlot[slot] = row;
    this.diagonal[row] = value;
  }
}
