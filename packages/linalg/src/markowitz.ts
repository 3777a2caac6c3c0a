/*
 * Sparse Gaussian elimination of the nucleus. A pivot whose row has r entries and whose column has c can create
 * (r - 1)(c - 1) new ones. Among the entries that are at least a threshold share of their column's largest, we take
 * the least such count found in a few of the shortest rows and columns (Markowitz 1957; Suhl & Suhl 1990).
 */
import type { Arena } from "./arena.js";
import { CountBuckets } from "./count-buckets.js";
import type { DenseElimination } from "./dense-elimination.js";
import { ListPool } from "./list-pool.js";
import type { Pivots } from "./pivots.js";
import type { SparseMatrix } from "./sparse-matrix.js";
import { DROP, SINGULAR } from "./tolerances.js";

/** Rows and columns examined once a pivot is at hand. Looking further saves little fill. */
const SEARCH_LIMIT = 3;
/** The share of non-zeros from which index lists cost more than the zeros that they skip. */
const DENSE_SHARE = 0.5;

/** Places for each row of the matrix, with which few pools have to grow. */
const POOL_SHARE = 12;

export class Markowitz {
  /** The active submatrix: values by slot, and the pattern alone by row. */
  private readonly columns: ListPool;
  private readonly rows: ListPool;
  private readonly columnBuckets: CountBuckets;
  private readonly rowBuckets: CountBuckets;
  /** By slot: the largest magnitude, or -1 where it must be found again. */
  private readonly largest: Float64Array;
  /** By row: the multipliers of the current pivot, and the last update that met the row. */
  private readonly multipliers: Float64Array;
  private readonly visits: Int32Array;
  private visit = 0;
  private entries = 0;
  private pivotRow = -1;
  private pivotSlot = -1;

  constructor(
    private readonly matrix: SparseMatrix,
    private readonly pivots: Pivots,
    arena: Arena,
  ) {
    const size = matrix.rowCount;
    this.columns = new ListPool(size, POOL_SHARE * size, arena);
    this.rows = new ListPool(size, POOL_SHARE * size, arena, false);
    this.columnBuckets = new CountBuckets(size, arena);
    this.rowBuckets = new CountBuckets(size, arena);
    this.largest = arena.floats(size);
    this.multipliers = arena.floats(size);
    this.visits = arena.integers(size);
  }

  /** Pivots until no entry is large enough. What has filled in goes to `dense`. */
  eliminate(support: Int32Array, threshold: number, dense: DenseElimination): void {
    const { pivots } = this;
    const order = pivots.size - pivots.count;
    this.load(support, order);
    for (let left = order; left > 0; left--) {
      if (this.entries > DENSE_SHARE * left * left) {
        dense.eliminateLists(this.columns);
        return;
      }
      if (!this.search(left, threshold)) return;
      this.pivot(this.pivotRow, this.pivotSlot);
    }
  }

  private load(support: Int32Array, order: number): void {
    const { columns, rows, visits, largest } = this;
    const { rowCount, columnCount, starts, indices, values } = this.matrix;
    const { slotOfRow, rowOfSlot, upper } = this.pivots;
    columns.used = rows.used = this.entries = this.visit = 0;
    this.columnBuckets.reset(order);
    this.rowBuckets.reset(order);
    for (let slot = 0; slot < rowCount; slot++) {
      if (rowOfSlot[slot] >= 0) continue;
      const j = support[slot];
      const start = j < columnCount ? starts[j] : 0;
      const end = j < columnCount ? starts[j + 1] : 0;
      columns.open(slot, end - start + 4);
      for (let k = start; k < end; k++) {
        const i = indices[k];
        if (slotOfRow[i] >= 0) upper.push(i, slot, values[k]);
        else columns.push(slot, i, values[k]);
      }
      largest[slot] = -1;
      this.entries += columns.ends[slot] - columns.starts[slot];
      this.columnBuckets.insert(slot, columns.ends[slot] - columns.starts[slot]);
    }
    visits.fill(0);
    for (let slot = 0; slot < rowCount; slot++) {
      if (rowOfSlot[slot] >= 0) continue;
      for (let k = columns.starts[slot], end = columns.ends[slot]; k < end; k++) visits[columns.indices[k]]++;
    }
    for (let i = 0; i < rowCount; i++) {
      if (slotOfRow[i] >= 0) continue;
      rows.open(i, visits[i] + 4);
      this.rowBuckets.insert(i, visits[i]);
      visits[i] = 0;
    }
    for (let slot = 0; slot < rowCount; slot++) {
      if (rowOfSlot[slot] >= 0) continue;
      for (let k = columns.starts[slot], end = columns.ends[slot]; k < end; k++) {
        rows.indices[rows.ends[columns.indices[k]]++] = slot;
      }
    }
    this.pivots.work += 60 * order + 10 * this.entries;
  }

  /** The least magnitude that may be a pivot in a column. */
  private floor(slot: number, threshold: number): number {
    let largest = this.largest[slot];
    if (largest < 0) {
      const { starts, ends, values } = this.columns;
      largest = 0;
      for (let k = starts[slot], end = ends[slot]; k < end; k++) {
        if (Math.abs(values[k]) > largest) largest = Math.abs(values[k]);
      }
      this.largest[slot] = largest;
    }
    return Math.max(threshold * largest, SINGULAR);
  }

  private search(left: number, threshold: number): boolean {
    const { starts, ends, indices, values } = this.columns;
    const { starts: rowStarts, ends: rowEnds, indices: rowSlots } = this.rows;
    const { columnBuckets, rowBuckets } = this;
    let best = Infinity;
    let examined = 0;
    this.pivotRow = -1;
    for (let count = 1; count <= left; count++) {
      for (let slot = columnBuckets.first[count]; slot >= 0; slot = columnBuckets.next[slot]) {
        const floor = this.floor(slot, threshold);
        for (let k = starts[slot], end = ends[slot]; k < end; k++) {
          const fill = (count - 1) * (rowEnds[indices[k]] - rowStarts[indices[k]] - 1);
          if (fill >= best || !(Math.abs(values[k]) >= floor)) continue;
          best = fill;
          this.pivotRow = indices[k];
          this.pivotSlot = slot;
        }
        if (this.pivotRow >= 0 && (best <= (count - 1) * (count - 1) || ++examined >= SEARCH_LIMIT)) return true;
      }
      for (let row = rowBuckets.first[count]; row >= 0; row = rowBuckets.next[row]) {
        for (let r = rowStarts[row], end = rowEnds[row]; r < end; r++) {
          const slot = rowSlots[r];
          const fill = (count - 1) * (ends[slot] - starts[slot] - 1);
          if (fill >= best) continue;
          let k = starts[slot];
          while (indices[k] !== row) k++;
          if (!(Math.abs(values[k]) >= this.floor(slot, threshold))) continue;
          best = fill;
          this.pivotRow = row;
          this.pivotSlot = slot;
        }
        if (this.pivotRow >= 0 && (best <= count * (count - 1) || ++examined >= SEARCH_LIMIT)) return true;
      }
    }
    return this.pivotRow >= 0;
  }

  private pivot(row: number, slot: number): void {
    const { columns, rows, multipliers, pivots } = this;
    const { lower, upper } = pivots;
    const value = columns.remove(slot, row);
    rows.drop(row, slot);
    this.columnBuckets.remove(slot);
    this.rowBuckets.remove(row);
    pivots.add(row, slot, value);
    const height = columns.ends[slot] - columns.starts[slot];
    const width = rows.ends[row] - rows.starts[row];
    lower.reserve(height);
    upper.reserve(width);
    const first = lower.count;
    for (let k = columns.starts[slot], end = columns.ends[slot]; k < end; k++) {
      const i = columns.indices[k];
      const multiplier = columns.values[k] / value;
      if (multiplier !== 0) lower.push(i, row, multiplier);
      multipliers[i] = multiplier;
      rows.drop(i, slot);
      this.rowBuckets.remove(i);
    }
    for (let r = rows.starts[row], end = rows.ends[row]; r < end; r++) {
      const other = rows.indices[r];
      const factor = columns.remove(other, row);
      upper.push(row, other, factor);
      if (height > 0) this.subtract(other, factor, first);
      this.largest[other] = -1;
      this.columnBuckets.remove(other);
      this.columnBuckets.insert(other, columns.ends[other] - columns.starts[other]);
    }
    for (let k = columns.starts[slot], end = columns.ends[slot]; k < end; k++) {
      const i = columns.indices[k];
      multipliers[i] = 0;
      this.rowBuckets.insert(i, rows.ends[i] - rows.starts[i]);
    }
    this.entries -= height + width + 1;
    pivots.work += 20 * (height + width);
  }

  /** column -= factor × the multipliers, which stand in L from `first` on. */
  private subtract(slot: number, factor: number, first: number): void {
    const { columns, rows, multipliers, visits } = this;
    const { indices, values } = columns;
    const { rows: lowerRows, count: last } = this.pivots.lower;
    const visit = ++this.visit;
    let fill = last - first;
    let end = columns.ends[slot];
    this.pivots.work += 2 * (fill + end - columns.starts[slot]);
    for (let k = columns.starts[slot]; k < end; k++) {
      const i = indices[k];
      const multiplier = multipliers[i];
      if (multiplier === 0) continue;
      visits[i] = visit;
      fill--;
      const value = values[k] - factor * multiplier;
      values[k] = value;
      if (Math.abs(value) > DROP) continue;
      indices[k] = indices[--end];
      values[k--] = values[end];
      rows.drop(i, slot);
      this.entries--;
    }
    columns.ends[slot] = end;
    if (fill === 0) return;
    this.entries += fill;
    columns.reserve(slot, fill);
    for (let k = first; k < last; k++) {
      const i = lowerRows[k];
      if (visits[i] === visit) continue;
      columns.push(slot, i, -factor * multipliers[i]);
      rows.reserve(i, 1);
      rows.indices[rows.ends[i]++] = slot;
    }
  }
}
