/*
 * The triangular part of a matrix. A column with one entry left, or a row with one entry left, is a pivot that
 * changes no other entry. Peeling these off costs time linear in the non-zeros and leaves the *nucleus*, which in a
 * linear program is usually a small share of the whole (Suhl & Suhl 1990).
 */
import { type Arena, withRoom } from "./arena.js";
import type { Pivots } from "./pivots.js";
import type { SparseMatrix } from "./sparse-matrix.js";
import { SINGULAR } from "./tolerances.js";

export class Singletons {
  /** Entries left, by row and by slot. */
  private readonly rowCounts: Int32Array;
  private readonly slotCounts: Int32Array;
  /** The slots of each row, for the rows that no unit column takes. */
  private readonly rowStarts: Int32Array;
  private rowSlots: Int32Array;
  private readonly stack: Int32Array;

  constructor(
    private readonly matrix: SparseMatrix,
    private readonly pivots: Pivots,
    capacity: number,
    arena: Arena,
  ) {
    const size = matrix.rowCount;
    this.rowCounts = arena.integers(size);
    this.slotCounts = arena.integers(size);
    this.rowStarts = arena.integers(size + 1);
    this.rowSlots = arena.integers(capacity);
    this.stack = arena.integers(size);
  }

  /** Pivots on the unit columns, then on every singleton. */
  eliminate(columns: Int32Array): void {
    const { pivots } = this;
    const { rowCount, columnCount } = this.matrix;
    for (let slot = 0; slot < rowCount; slot++) {
      const row = columns[slot] - columnCount;
      if (row >= 0 && row < rowCount && pivots.slotOfRow[row] < 0) pivots.add(row, slot, 1);
    }
    if (pivots.count === rowCount) return;
    this.indexRows(columns);
    this.peelColumns(columns);
    this.peelRows(columns);
  }

  private indexRows(columns: Int32Array): void {
    const { rowCounts, slotCounts, rowStarts, pivots } = this;
    const { rowCount, columnCount, starts, indices } = this.matrix;
    const { slotOfRow } = pivots;
    let entries = 0;
    for (let i = 0; i < rowCount; i++) rowCounts[i] = 0;
    for (let slot = 0; slot < rowCount; slot++) {
      const j = columns[slot];
      let count = 0;
      if (j < columnCount) {
        entries += starts[j + 1] - starts[j];
        for (let k = starts[j], end = starts[j + 1]; k < end; k++) {
          const open = slotOfRow[indices[k]] >>> 31;
          rowCounts[indices[k]] += open;
          count += open;
        }
      }
      slotCounts[slot] = count;
    }
    let total = 0;
    for (let i = 0; i < rowCount; i++) rowStarts[i] = total += rowCounts[i];
    rowStarts[rowCount] = total;
    this.rowSlots = withRoom(this.rowSlots, total);
    const { rowSlots } = this;
    for (let slot = 0; slot < rowCount; slot++) {
      if (slotCounts[slot] === 0) continue;
      const j = columns[slot];
      for (let k = starts[j], end = starts[j + 1]; k < end; k++) {
        if (slotOfRow[indices[k]] < 0) rowSlots[--rowStarts[indices[k]]] = slot;
      }
    }
    pivots.lower.reserve(total);
    pivots.upper.reserve(entries);
    pivots.work += 8 * entries;
  }

  private peelColumns(columns: Int32Array): void {
    const { slotCounts, rowStarts, rowSlots, stack, pivots } = this;
    const { rowCount, starts, indices } = this.matrix;
    let top = 0;
    for (let slot = 0; slot < rowCount; slot++) if (slotCounts[slot] === 1) stack[top++] = slot;
    while (top > 0) {
      const slot = stack[--top];
      if (slotCounts[slot] !== 1) continue;
      let k = starts[columns[slot]];
      while (pivots.slotOfRow[indices[k]] >= 0) k++;
      if (!this.pivot(k, slot, columns[slot])) continue;
      const row = indices[k];
      for (let r = rowStarts[row], end = rowStarts[row + 1]; r < end; r++) {
        if (--slotCounts[rowSlots[r]] === 1) stack[top++] = rowSlots[r];
      }
    }
  }

  private peelRows(columns: Int32Array): void {
    const { rowCounts, rowStarts, rowSlots, stack, pivots } = this;
    const { rowCount, starts, indices } = this.matrix;
    const { slotOfRow, rowOfSlot } = pivots;
    let top = 0;
    for (let i = 0; i < rowCount; i++) if (rowCounts[i] === 1 && slotOfRow[i] < 0) stack[top++] = i;
    while (top > 0) {
      const row = stack[--top];
      if (rowCounts[row] !== 1) continue;
      let r = rowStarts[row];
      while (rowOfSlot[rowSlots[r]] >= 0) r++;
      const j = columns[rowSlots[r]];
      let entry = starts[j];
      while (indices[entry] !== row) entry++;
      if (!this.pivot(entry, rowSlots[r], j)) continue;
      for (let k = starts[j], end = starts[j + 1]; k < end; k++) {
        const i = indices[k];
        if (slotOfRow[i] < 0 && --rowCounts[i] === 1) stack[top++] = i;
      }
    }
  }

  /** Splits a column into its parts of U and L. One whose pivot is too small is left to the nucleus. */
  private pivot(entry: number, slot: number, column: number): boolean {
    const { starts, indices, values } = this.matrix;
    const { slotOfRow, lower, upper } = this.pivots;
    const row = indices[entry];
    const value = values[entry];
    if (!(Math.abs(value) > SINGULAR)) return false;
    for (let k = starts[column], end = starts[column + 1]; k < end; k++) {
      const i = indices[k];
      if (slotOfRow[i] >= 0) upper.push(i, slot, values[k]);
      else if (k !== entry) lower.push(i, row, values[k] / value);
    }
    this.pivots.add(row, slot, value);
    return true;
  }
}
