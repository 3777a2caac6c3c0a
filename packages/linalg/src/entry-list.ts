import { type Arena, withRoom } from "./arena.js";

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
    this.rows = withRoom(this.rows, this.count + extra);
    this.columns = withRoom(this.columns, this.count + extra);
    this.values = withRoom(this.values, this.count + extra);
  }

  push(row: number, column: number, value: number): void {
    const k = this.count++;
    this.rows[k] = row;
    this.columns[k] = column;
    this.values[k] = value;
  }
}
