/*
 * Gaussian elimination with partial pivoting, for a nucleus that is tiny or has filled in. It works a column at a
 * time: apply the earlier multipliers, then pivot on the largest entry left. Only non-zeros go into the factors.
 */
import { type Arena, withRoom } from "./arena.js";
import type { ListPool } from "./list-pool.js";
import { subtractRun } from "./loops.js";
import type { Pivots } from "./pivots.js";
import type { SparseMatrix } from "./sparse-matrix.js";
import { DROP, SINGULAR } from "./tolerances.js";

export class DenseElimination {
  /** The multipliers by column, `order` apart; the column in hand follows them. */
  private block: Float64Array;
  /** The rows in the block's order, and each row's place in it. */
  private readonly rows: Int32Array;
  private readonly places: Int32Array;
  private order = 0;
  private done = 0;

  constructor(
    private readonly pivots: Pivots,
    capacity: number,
    arena: Arena,
  ) {
    this.block = arena.floats(capacity);
    this.rows = arena.integers(pivots.size);
    this.places = arena.integers(pivots.size);
  }

  /** Finishes an elimination in which no pivot has yet changed an entry. */
  eliminateColumns(matrix: SparseMatrix, support: Int32Array): void {
    const { rowCount, columnCount, starts, indices, values } = matrix;
    const { slotOfRow, rowOfSlot, upper } = this.pivots;
    this.begin();
    for (let slot = 0; slot < rowCount; slot++) {
      const j = support[slot];
      if (rowOfSlot[slot] >= 0 || j >= columnCount) continue;
      const offset = this.clearColumn();
      upper.reserve(starts[j + 1] - starts[j]);
      for (let k = starts[j], end = starts[j + 1]; k < end; k++) {
        const i = indices[k];
        if (slotOfRow[i] >= 0 && this.places[i] < 0) upper.push(i, slot, values[k]);
        else this.block[offset + this.places[i]] = values[k];
      }
      this.pivot(slot, offset);
    }
  }

  /** Finishes an elimination whose active submatrix is `columns`, by slot. */
  eliminateLists(columns: ListPool): void {
    const { starts, ends, indices, values } = columns;
    const { rowOfSlot, size } = this.pivots;
    this.begin();
    // Short columns first, roughly: they fill in less.
    for (let quarter = 1; quarter <= 4; quarter++) {
      for (let slot = 0; slot < size; slot++) {
        if (rowOfSlot[slot] >= 0 || Math.ceil((4 * (ends[slot] - starts[slot])) / this.order) !== quarter) continue;
        const offset = this.clearColumn();
        for (let k = starts[slot]; k < ends[slot]; k++) this.block[offset + this.places[indices[k]]] = values[k];
        this.pivot(slot, offset);
      }
    }
  }

  private begin(): void {
    const { rows, places, pivots } = this;
    let order = 0;
    for (let i = 0; i < pivots.size; i++) {
      places[i] = pivots.slotOfRow[i] < 0 ? order : -1;
      if (places[i] >= 0) rows[order++] = i;
    }
    this.block = withRoom(this.block, order * order);
    this.order = order;
    this.done = 0;
    pivots.work += 6 * order * order + ((order * order * order) >> 2);
  }

  private clearColumn(): number {
    const { block, order } = this;
    const offset = this.done * order;
    for (let p = 0; p < order; p++) block[offset + p] = 0;
    return offset;
  }

  private pivot(slot: number, offset: number): void {
    const { block, rows, order, done, pivots } = this;
    const { lower, upper } = pivots;
    upper.reserve(done);
    lower.reserve(order - done);
    for (let p = 0; p < done; p++) {
      const factor = block[offset + p];
      if (Math.abs(factor) <= DROP) continue;
      upper.push(rows[p], slot, factor);
      subtractRun(block, offset + p + 1, p * order + p + 1, order - p - 1, factor);
    }
    let best = done;
    for (let p = done + 1; p < order; p++) if (Math.abs(block[offset + p]) > Math.abs(block[offset + best])) best = p;
    const value = block[offset + best];
    if (!(Math.abs(value) > SINGULAR)) return;
    if (best !== done) this.swapRows(best, done);
    for (let p = done + 1; p < order; p++) {
      const multiplier = block[offset + p] / value;
      block[offset + p] = multiplier;
      if (Math.abs(multiplier) > DROP) lower.push(rows[p], rows[done], multiplier);
    }
    pivots.add(rows[done], slot, value);
    this.done++;
  }

  private swapRows(p: number, q: number): void {
    const { block, rows, places, order } = this;
    for (let offset = this.done * order; offset >= 0; offset -= order) {
      const value = block[offset + p];
      block[offset + p] = block[offset + q];
      block[offset + q] = value;
    }
    const row = rows[p];
    rows[p] = rows[q];
    rows[q] = row;
    places[rows[p]] = p;
    places[row] = q;
  }
}
