// How far each variable of a face can move from a known point, after the deductions that take no pivot:
//
// - a row that its columns cannot break is dropped;
// - a row with one movable column becomes a bound on that column;
// - a row at a limit, from which no column can pull it away, pins all its columns.
//
// Everything is measured from the point, which therefore stays feasible whatever the rounding.

import { multiply, type SparseMatrix } from "@echelon-lp/kernel";
import type { Resolution } from "../resolution.js";
import { ROUNDING } from "../tolerances.js";
import type { Piece } from "./piece.js";

/** A row is read again once only this share of its movable columns is left, which keeps the work linear. */
const RESCAN_SHARE = 0.75;

export class Room {
  /** Bounds that hold the point. They are equal for a column that cannot move. */
  readonly columnMin: Float64Array;
  readonly columnMax: Float64Array;
  /** How far each row's activity may fall and rise. */
  readonly fall: Float64Array;
  readonly rise: Float64Array;
  /** The movable columns in each row; 0 for a row that is dropped. */
  readonly movable: Int32Array;
  private readonly rescanAt: Int32Array;
  private readonly queue: number[] = [];

  /** @param pinned Flags for the columns and then the rows that must stay as they are at the piece's point. */
  constructor(
    private readonly piece: Piece,
    private readonly byRow: SparseMatrix,
    pinned: Uint8Array,
    private readonly resolution: Resolution,
  ) {
    const { rowCount, columnCount, starts, indices } = piece.matrix;
    this.columnMin = piece.x.slice();
    this.columnMax = piece.x.slice();
    this.fall = new Float64Array(rowCount);
    this.rise = new Float64Array(rowCount);
    this.movable = new Int32Array(rowCount);
    this.rescanAt = new Int32Array(rowCount).fill(-1);
    for (let j = 0; j < columnCount; j++) {
      if (pinned[j] || !this.setBounds(j, piece.columnMin[j], piece.columnMax[j])) continue;
      for (let k = starts[j]; k < starts[j + 1]; k++) this.movable[indices[k]]++;
    }
    const activities = new Float64Array(rowCount);
    multiply(piece.matrix, piece.x, activities);
    for (let i = 0; i < rowCount; i++) {
      if (this.movable[i] === 0) continue;
      if (!pinned[columnCount + i]) this.measureRow(i, activities[i]);
      this.queue.push(i);
    }
    for (const i of this.queue) if (this.movable[i] > 0) this.deduce(i);
  }

  canMove(column: number): boolean {
    return this.columnMin[column] < this.columnMax[column];
  }

  /** Room that is only noise counts as none. Returns whether any is left. */
  private setBounds(j: number, min: number, max: number): boolean {
    const value = this.piece.x[j];
    const noise = this.resolution.noise(this.piece.columns[j], value);
    this.columnMin[j] = value - min > noise ? min : value;
    this.columnMax[j] = max - value > noise ? max : value;
    return this.canMove(j);
  }

  private measureRow(i: number, activity: number): void {
    const { x, columns, rowMin, rowMax } = this.piece;
    if (rowMin[i] === rowMax[i]) return;
    const { starts, indices, values } = this.byRow;
    let floor = Infinity;
    let terms = 0;
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      floor = Math.min(floor, Math.abs(values[k]) * this.resolution.noise(columns[indices[k]], 0));
      terms += Math.abs(values[k] * x[indices[k]]);
    }
    const noise = floor + ROUNDING * terms;
    if (activity - rowMin[i] > noise) this.fall[i] = activity - rowMin[i];
    if (rowMax[i] - activity > noise) this.rise[i] = rowMax[i] - activity;
  }

  private deduce(i: number): void {
    const { columnMin, columnMax, fall, rise } = this;
    const { starts, indices, values } = this.byRow;
    const { x } = this.piece;
    let mostFall = 0;
    let mostRise = 0;
    let last = -1;
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const j = indices[k];
      if (columnMin[j] === columnMax[j]) continue;
      const toMin = values[k] * (columnMin[j] - x[j]);
      const toMax = values[k] * (columnMax[j] - x[j]);
      mostFall -= Math.min(toMin, toMax);
      mostRise += Math.max(toMin, toMax);
      last = k;
    }
    if (mostFall <= fall[i] && mostRise <= rise[i]) this.movable[i] = 0;
    else if ((rise[i] === 0 && mostFall === 0) || (fall[i] === 0 && mostRise === 0)) {
      this.movable[i] = 0;
      for (let k = starts[i]; k < starts[i + 1]; k++) if (this.canMove(indices[k])) this.pin(indices[k]);
    } else if (this.movable[i] === 1) {
      this.movable[i] = 0;
      const j = indices[last];
      const atMin = x[j] - fall[i] / values[last];
      const atMax = x[j] + rise[i] / values[last];
      const min = Math.max(columnMin[j], Math.min(atMin, atMax));
      if (!this.setBounds(j, min, Math.min(columnMax[j], Math.max(atMin, atMax)))) this.pin(j);
    } else this.rescanAt[i] = Math.floor(RESCAN_SHARE * this.movable[i]);
  }

  private pin(j: number): void {
    const { starts, indices } = this.piece.matrix;
    this.columnMin[j] = this.columnMax[j] = this.piece.x[j];
    for (let k = starts[j]; k < starts[j + 1]; k++) {
      const i = indices[k];
      if (this.movable[i] === 0 || --this.movable[i] > this.rescanAt[i]) continue;
      this.rescanAt[i] = -1;
      this.queue.push(i);
    }
  }
}
