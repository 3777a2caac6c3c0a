import type { Arena, SparseMatrix } from "@echelon-lp/linalg";

/** The rows or the columns of a `LinkedMatrix`: a doubly linked list of entries for each. */
export class Lines {
  /** By line: its first entry or -1, and its number of entries. */
  readonly first: Int32Array;
  readonly counts: Int32Array;
  /** By entry: its line, and its neighbours there or -1. */
  readonly of: Int32Array;
  readonly next: Int32Array;
  private readonly previous: Int32Array;

  constructor(lines: number, capacity: number, arena: Arena) {
    this.first = arena.integers(lines).fill(-1);
    this.counts = arena.integers(lines);
    this.of = arena.integers(capacity);
    this.next = arena.integers(capacity);
    this.previous = arena.integers(capacity);
  }

  link(entry: number, line: number): void {
    const head = this.first[line];
    this.of[entry] = line;
    this.next[entry] = head;
    this.previous[entry] = -1;
    if (head >= 0) this.previous[head] = entry;
    this.first[line] = entry;
    this.counts[line]++;
  }

  /** The entry keeps its `next`, so a loop over a line may unlink as it goes. */
  unlink(entry: number): void {
    const before = this.previous[entry];
    const after = this.next[entry];
    if (before >= 0) this.next[before] = after;
    else this.first[this.of[entry]] = after;
    if (after >= 0) this.previous[after] = before;
    this.counts[this.of[entry]]--;
  }
}

/** A sparse matrix whose entries come and go in constant time. Its size is fixed, which bounds all fill. */
export class LinkedMatrix {
  readonly rows: Lines;
  readonly columns: Lines;
  readonly values: Float64Array;
  private used: number;
  /** Places given up, to be used again. Each holds the next, or -1, as its value. */
  private vacant = -1;
  private vacancies = 0;

  constructor({ rowCount, columnCount, starts, indices, values }: SparseMatrix, arena: Arena) {
    this.used = starts[columnCount];
    const capacity = this.used + (this.used >> 5) + 100;
    this.rows = new Lines(rowCount, capacity, arena);
    this.columns = new Lines(columnCount, capacity, arena);
    this.values = arena.floats(capacity);
    this.values.set(values.subarray(0, this.used));
    for (let j = columnCount - 1; j >= 0; j--) {
      for (let k = starts[j + 1] - 1; k >= starts[j]; k--) {
        this.rows.link(k, indices[k]);
        this.columns.link(k, j);
      }
    }
  }

  /** How many more entries can be added. */
  get capacityLeft(): number {
    return this.values.length - this.used + this.vacancies;
  }

  add(row: number, column: number, value: number): void {
    const entry = this.vacant < 0 ? this.used++ : this.vacant;
    if (this.vacant >= 0) {
      this.vacant = this.values[entry] | 0;
      this.vacancies--;
    }
    this.values[entry] = value;
    this.rows.link(entry, row);
    this.columns.link(entry, column);
  }

  /** The entry's value is lost. Its row, its column and its neighbours can be read until the next `add`. */
  remove(entry: number): void {
    this.values[entry] = this.vacant;
    this.vacant = entry;
    this.vacancies++;
    this.rows.unlink(entry);
    this.columns.unlink(entry);
  }

  /** The entry at a place, or -1. */
  find(row: number, column: number): number {
    const { rows, columns } = this;
    let entry: number;
    if (rows.counts[row] < columns.counts[column]) {
      for (entry = rows.first[row]; entry >= 0 && columns.of[entry] !== column; ) entry = rows.next[entry];
    } else {
      for (entry = columns.first[column]; entry >= 0 && rows.of[entry] !== row; ) entry = columns.next[entry];
    }
    return entry;
  }
}
