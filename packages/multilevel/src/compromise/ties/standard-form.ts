// A piece, scaled to entries near 1 and written  A x + s = 0.  Variable j is column j, and variable n + i is minus row
// i.

import { type SparseMatrix, transpose } from "@echelon-lp/kernel";
import { powerOfTwo, type Resolution } from "../resolution.js";
import { ROUNDING } from "../tolerances.js";
import type { Piece, Region } from "./piece.js";

/** The form's limits, and a point of it with the extremes that the point has visited. */
export class StandardForm {
  readonly matrix: SparseMatrix;
  readonly byRow: SparseMatrix;
  readonly cutRows: Uint8Array;
  /** The model's value of a column is its value here times its unit. */
  readonly units: Float64Array;
  /** The rounding noise in a value near zero. */
  readonly floor: number;
  readonly min: Float64Array;
  readonly max: Float64Array;
  readonly value: Float64Array;
  /** The least and greatest value that each variable has taken. */
  readonly least: Float64Array;
  readonly most: Float64Array;

  constructor(piece: Piece, resolution: Resolution) {
    const { rowCount, columnCount, starts, indices } = piece.matrix;
    const values = piece.matrix.values.slice();
    const rowUnits = new Float64Array(rowCount);
    this.cutRows = piece.cutRows ?? new Uint8Array(rowCount);
    this.units = new Float64Array(columnCount);
    this.floor = resolution.floor;
    this.min = new Float64Array(columnCount + rowCount);
    this.max = new Float64Array(columnCount + rowCount);
    this.value = new Float64Array(columnCount + rowCount);
    for (let j = 0; j < columnCount; j++) {
      const unit = resolution.units[piece.columns[j]];
      this.units[j] = unit;
      this.min[j] = piece.columnMin[j] / unit;
      this.max[j] = piece.columnMax[j] / unit;
      this.value[j] = piece.x[j] / unit;
      for (let k = starts[j]; k < starts[j + 1]; k++) {
        values[k] *= unit;
        rowUnits[indices[k]] = Math.max(rowUnits[indices[k]], Math.abs(values[k]));
        this.value[columnCount + indices[k]] -= values[k] * this.value[j];
      }
    }
    for (let i = 0; i < rowCount; i++) {
      rowUnits[i] = powerOfTwo(rowUnits[i]);
      this.min[columnCount + i] = -piece.rowMax[i] / rowUnits[i];
      this.max[columnCount + i] = -piece.rowMin[i] / rowUnits[i];
      this.value[columnCount + i] /= rowUnits[i];
    }
    for (let k = 0; k < values.length; k++) values[k] /= rowUnits[indices[k]];
    this.matrix = { ...piece.matrix, values };
    this.byRow = transpose(this.matrix);
    this.least = this.value.slice();
    this.most = this.value.slice();
  }

  /** The scaled piece with what is pinned so far, for the kernel. */
  region(): Region {
    const { matrix, min, max } = this;
    return {
      matrix,
      columnMin: min.subarray(0, matrix.columnCount),
      columnMax: max.subarray(0, matrix.columnCount),
      rowMin: max.slice(matrix.columnCount).map((limit) => -limit),
      rowMax: min.slice(matrix.columnCount).map((limit) => -limit),
    };
  }

  noise(variable: number): number {
    return this.floor + ROUNDING * Math.abs(this.value[variable]);
  }

  /** How far a variable is from its bound in the direction of a rate. */
  room(variable: number, rate: number): number {
    return rate > 0 ? this.max[variable] - this.value[variable] : this.value[variable] - this.min[variable];
  }

  pin(variable: number): void {
    const value = Math.min(Math.max(this.value[variable], this.min[variable]), this.max[variable]);
    this.min[variable] = this.max[variable] = value;
  }

  visit(variable: number, value: number): void {
    this.value[variable] = value;
    this.record(variable, value);
  }

  /** Notes a value that a variable is known to reach. */
  record(variable: number, value: number): void {
    if (value < this.least[variable]) this.least[variable] = value;
    if (value > this.most[variable]) this.most[variable] = value;
  }

  /** Whether the point meets every row and bound to the given share of its terms, or to within noise. */
  isFeasible(share: number): boolean {
    const { value, min, max, matrix } = this;
    const { starts, indices, values } = this.byRow;
    const least = (share * this.floor) / ROUNDING;
    for (let k = 0; k < value.length; k++) {
      const i = k - matrix.columnCount;
      let residual = 0;
      let terms = Math.abs(value[k]);
      if (i >= 0) {
        residual = value[k];
        for (let e = starts[i]; e < starts[i + 1]; e++) {
          residual += values[e] * value[indices[e]];
          terms += Math.abs(values[e] * value[indices[e]]);
        }
      }
      if (!(Math.max(min[k] - value[k], value[k] - max[k], Math.abs(residual)) <= least + share * terms)) return false;
    }
    return true;
  }
}
