import { type Arena, grownFloats, grownIntegers } from "./arena.js";

/** A growing list of matrix entries in any order. */
export class EntryList {
  rows: Int32Array;
  columns: Int32Array;
  values: Float64Array;
  count = 0;

  constructor(capacity: number, arena: Arena) {
    this.rows = arena.integers(capacity);
    this.columns = arena.integers(capacity);
    this.values = arena.floats(capacity);
  }

  /** Makes room for `extra` more calls of `push`. */
  reserve(extra: number): void {
    if (this.count + extra <= this.rows.length) return;
    const capacity = 2 * (this.count + extra);
    this.rows = grownIntegers(this.rows, capacity);
    this.columns = grownIntegers(this.columns, capacity);
    this.values = grownFloats(this.values, capacity);
  }

  push(row: number, column: number, value: number): void {
    const k = this.count++;
    this.rows[k] = row;
    this.columns[k] = column;
    this.values[k] = value;
  }
}
