import type { SparseMatrix } from "@echelon-lp/kernel";

/** The matrix as a growing list of (row, column, value). */
export class Entries {
  count = 0;
  rows = new Int32Array(64);
  columns = new Int32Array(64);
  values = new Float64Array(64);

  add(row: number, column: number, value: number): void {
    if (this.count === this.rows.length) this.grow();
    this.rows[this.count] = row;
    this.columns[this.count] = column;
    this.values[this.count++] = value;
  }

  /** The entries sorted by row or by column, of which there are `keyCount`. Those that share one keep their order. */
  groupBy(key: "row" | "column", keyCount: number): Pick<SparseMatrix, "starts" | "indices" | "values"> {
    const { count, values: numbers } = this;
    const [keys, others] = key === "row" ? [this.rows, this.columns] : [this.columns, this.rows];
    const starts = new Int32Array(keyCount + 1);
    for (let k = 0; k < count; k++) starts[keys[k] + 1]++;
    for (let group = 0; group < keyCount; group++) starts[group + 1] += starts[group];
    const next = starts.slice(0, keyCount);
    const indices = new Int32Array(count);
    const values = new Float64Array(count);
    for (let k = 0; k < count; k++) {
      const slot = next[keys[k]]++;
      indices[slot] = others[k];
      values[slot] = numbers[k];
    }
    return { starts, indices, values };
  }

  private grow(): void {
    const { rows, columns, values } = this;
    this.rows = new Int32Array(2 * this.count);
    this.columns = new Int32Array(2 * this.count);
    this.values = new Float64Array(2 * this.count);
    this.rows.set(rows);
    this.columns.set(columns);
    this.values.set(values);
  }
}
