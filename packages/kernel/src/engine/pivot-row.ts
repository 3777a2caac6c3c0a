/*
 * One row of A_B^-1 [A I], over the variables off the support: the product of a row of A_B^-1 with A.
 *
 * A is kept by row, each row with its off-support entries first. The product then touches only the rows that the
 * sparse factor names, and only the entries that matter.
 */
import type { Arena, SparseMatrix, WorkVector } from "@echelon-lp/linalg";
import { DROP } from "../tolerances.js";

/** Added to each sum so that none cancels to zero, which stands for "not yet listed". */
const MARK = 1e-100;

export class PivotRow {
  /** The first `count` entries of these two are the row's non-zeros. */
  readonly variables: Int32Array;
  readonly values: Float64Array;
  count = 0;
  private readonly sums: Float64Array;
  /** Row i is `starts[i] <= slot < starts[i + 1]`; from `splits[i]` on, its columns are in the support. */
  private readonly starts: Int32Array;
  private readonly splits: Int32Array;
  private readonly columns: Int32Array;
  private readonly entries: Float64Array;
  /** Where each entry by column stands by row, and the reverse. */
  private readonly slots: Int32Array;
  private readonly origins: Int32Array;

  constructor(
    private readonly matrix: SparseMatrix,
    arena: Arena,
  ) {
    const { rowCount, columnCount, starts, indices, values } = matrix;
    const size = starts[columnCount];
    this.variables = arena.integers(rowCount + columnCount + 1);
    this.values = arena.floats(rowCount + columnCount + 1);
    this.sums = arena.floats(columnCount);
    this.starts = arena.integers(rowCount + 1);
    this.splits = arena.integers(rowCount);
    this.columns = arena.integers(size);
    this.entries = arena.floats(size);
    this.slots = arena.integers(size);
    this.origins = arena.integers(size);
    const { starts: rowStarts, splits, columns, entries, slots, origins } = this;
    for (let k = 0; k < size; k++) rowStarts[indices[k] + 1]++;
    for (let i = 0; i < rowCount; i++) {
      splits[i] = rowStarts[i];
      rowStarts[i + 1] += rowStarts[i];
    }
    for (let j = 0; j < columnCount; j++) {
      for (let k = starts[j], end = starts[j + 1]; k < end; k++) {
        const slot = splits[indices[k]]++;
        columns[slot] = j;
        entries[slot] = values[k];
        slots[k] = slot;
        origins[slot] = k;
      }
    }
  }

  /** Notes that a variable has joined the support (`joins`) or left it. */
  moveColumn(j: number, joins: boolean): void {
    const { columnCount, starts, indices } = this.matrix;
    if (j >= columnCount) return;
    const { splits, columns, entries, slots, origins } = this;
    for (let k = starts[j], end = starts[j + 1]; k < end; k++) {
      const from = slots[k];
      const to = joins ? --splits[indices[k]] : splits[indices[k]]++;
      const value = entries[from];
      columns[from] = columns[to];
      entries[from] = entries[to];
      origins[from] = origins[to];
      slots[origins[to]] = from;
      columns[to] = j;
      entries[to] = value;
      origins[to] = k;
      slots[k] = to;
    }
  }

  /** Computes `weights'[A I]` off the support. `positions` is negative for the variables off it. */
  compute(weights: WorkVector, positions: Int32Array): void {
    const { starts, splits, variables, values } = this;
    const { columnCount } = this.matrix;
    const { indices: rows, values: factors, count: rowCount } = weights;
    let work = 0;
    for (let r = 0; r < rowCount; r++) work += splits[rows[r]] - starts[rows[r]];
    let count = work > columnCount ? this.multiplyDense(weights) : this.multiplySparse(weights);
    for (let r = 0; r < rowCount; r++) {
      const slack = columnCount + rows[r];
      variables[count] = slack;
      values[count] = factors[rows[r]];
      count += positions[slack] >>> 31;
    }
    this.count = count;
  }

  private multiplySparse({ indices: rows, values: factors, count: rowCount }: WorkVector): number {
    const { starts, splits, columns, entries, sums, variables, values } = this;
    const mark = MARK;
    const drop = DROP;
    let listed = 0;
    for (let r = 0; r < rowCount; r++) {
      const i = rows[r];
      const factor = factors[i];
      for (let slot = starts[i], end = splits[i]; slot < end; slot++) {
        const j = columns[slot];
        const old = sums[j];
        variables[listed] = j;
        listed += +(Math.abs(old) <= 0);
        sums[j] = old + factor * entries[slot] + mark;
      }
    }
    let count = 0;
    for (let k = 0; k < listed; k++) {
      const j = variables[k];
      const sum = sums[j];
      sums[j] = 0;
      variables[count] = j;
      values[count] = sum;
      count += +(Math.abs(sum) > drop);
    }
    return count;
  }

  private multiplyDense({ indices: rows, values: factors, count: rowCount }: WorkVector): number {
    const { starts, splits, columns, entries, sums, variables, values } = this;
    const { columnCount } = this.matrix;
    const drop = DROP;
    for (let r = 0; r < rowCount; r++) {
      const i = rows[r];
      const factor = factors[i];
      for (let slot = starts[i], end = splits[i]; slot < end; slot++) sums[columns[slot]] += factor * entries[slot];
    }
    let count = 0;
    for (let j = 0; j < columnCount; j++) {
      const sum = sums[j];
      sums[j] = 0;
      variables[count] = j;
      values[count] = sum;
      count += +(Math.abs(sum) > drop);
    }
    return count;
  }
}
