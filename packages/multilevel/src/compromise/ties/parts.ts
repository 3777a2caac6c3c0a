import { multiply, type SparseMatrix } from "@echelon-lp/kernel";
import type { Resolution } from "../resolution.js";
import type { Piece } from "./piece.js";
import { Room } from "./room.js";

/** Gathers the movable columns of a piece by the rows that join them, and cuts them out as pieces of their own. */
export class Parts {
  readonly room: Room;
  /** Flags the columns that `gather` has taken. */
  readonly taken: Uint8Array;
  private readonly inSupport: Uint8Array;
  /** All -1 between calls. */
  private readonly localRow: Int32Array;

  /** @param pinned Flags for the columns and then the rows that must stay as they are. */
  constructor(
    private readonly whole: Piece,
    private readonly byRow: SparseMatrix,
    pinned: Uint8Array,
    resolution: Resolution,
  ) {
    const { rowCount, columnCount } = whole.matrix;
    this.room = new Room(whole, byRow, pinned, resolution);
    this.taken = new Uint8Array(columnCount);
    this.inSupport = new Uint8Array(columnCount + rowCount);
    for (const variable of whole.support) this.inSupport[variable] = 1;
    this.localRow = new Int32Array(rowCount).fill(-1);
  }

  /**
   * Adds to `columns` the seed and the columns joined to it, the nearest first, until there are `limit`. Rows longer
   * than `longest` join nothing.
   */
  gather(seed: number, columns: number[], limit = Infinity, longest = Infinity): void {
    const { whole, byRow, room, taken, localRow } = this;
    const { starts, indices } = whole.matrix;
    const rows: number[] = [];
    taken[seed] = 1;
    for (let next = columns.push(seed) - 1; next < columns.length && columns.length < limit; next++) {
      for (let k = starts[columns[next]]; k < starts[columns[next] + 1]; k++) {
        const i = indices[k];
        if (room.movable[i] === 0 || room.movable[i] > longest || localRow[i] >= 0) continue;
        localRow[i] = rows.push(i);
        for (let e = byRow.starts[i]; e < byRow.starts[i + 1]; e++) {
          const j = byRow.indices[e];
          if (taken[j] || !room.canMove(j)) continue;
          taken[j] = 1;
          columns.push(j);
        }
      }
    }
    for (const i of rows) localRow[i] = -1;
  }

  /** The piece in which these columns move and all others stand still. */
  cutOut(columns: readonly number[]): Piece {
    const { whole, room, localRow } = this;
    const source = whole.matrix;
    const starts = new Int32Array(columns.length + 1);
    const indices: number[] = [];
    const values: number[] = [];
    const rows: number[] = [];
    for (let local = 0; local < columns.length; local++) {
      for (let k = source.starts[columns[local]]; k < source.starts[columns[local] + 1]; k++) {
        const i = source.indices[k];
        if (room.movable[i] === 0) continue;
        if (localRow[i] < 0) localRow[i] = rows.push(i) - 1;
        indices.push(localRow[i]);
        values.push(source.values[k]);
      }
      starts[local + 1] = indices.length;
    }
    for (const i of rows) localRow[i] = -1;
    const [rowCount, columnCount] = [rows.length, columns.length];
    const matrix = {
      rowCount,
      columnCount,
      starts,
      indices: new Int32Array(indices),
      values: new Float64Array(values),
    };
    const x = pick(whole.x, columns);
    const activities = new Float64Array(rowCount);
    multiply(matrix, x, activities);
    const outside = rows.map((i) => room.movable[i]);
    for (const i of indices) outside[i]--;
    return {
      matrix,
      rowMin: activities.map((activity, i) => activity - room.fall[rows[i]]),
      rowMax: activities.map((activity, i) => activity + room.rise[rows[i]]),
      columnMin: pick(room.columnMin, columns),
      columnMax: pick(room.columnMax, columns),
      columns: new Int32Array(columns.map((j) => whole.columns[j])),
      x,
      support: this.restrictSupport(columns, rows),
      ...(outside.some((count) => count > 0) && { cutRows: new Uint8Array(outside.map(Math.sign)) }),
    };
  }

  /** What is left of the support, cut or filled with rows to the right length. */
  private restrictSupport(columns: readonly number[], rows: readonly number[]): Int32Array {
    const { inSupport } = this;
    const firstRow = this.whole.matrix.columnCount;
    const support: number[] = [];
    for (let j = 0; j < columns.length; j++) if (inSupport[columns[j]]) support.push(j);
    for (let i = 0; i < rows.length; i++) if (inSupport[firstRow + rows[i]]) support.push(columns.length + i);
    for (let i = rows.length - 1; support.length < rows.length; i--) {
      if (!inSupport[firstRow + rows[i]]) support.push(columns.length + i);
    }
    return new Int32Array(support.slice(0, rows.length));
  }
}

/** The entries of `values` at the given places. */
export function pick(values: Float64Array, places: ArrayLike<number>): Float64Array {
  const picked = new Float64Array(places.length);
  for (let k = 0; k < picked.length; k++) picked[k] = values[places[k]];
  return picked;
}
