/*
 * A face as independent components: the columns that can still move, grouped by the rows that join them.
 *
 * Bound propagation first finds the columns that cannot move, and the rows that cannot be broken. It works on the
 * displacement from a known point of the face, which therefore stays feasible whatever the rounding.
 */
import { multiply, type SparseMatrix, submatrix, transpose } from "@echelon-lp/linalg";
import { type FeasibleSet, pick } from "../feasible-set.js";
import { displaced } from "../from-point.js";
import type { Limits } from "../limits.js";
import { isRedundant, Propagator } from "../propagation.js";
import type { LpMethod, LpProblem, LpResult } from "../types.js";
import { pinnedVariables } from "./multipliers.js";
import { NOISE_FLOOR, noiseAt } from "./tolerances.js";

/** Small groups share a component up to this many columns, since setting up an LP costs as much as solving them all. */
const BATCH_COLUMNS = 128;

/** A part of a face that shares no row with the rest, and so moves independently. Its numbers are scaled. */
export interface Component extends FeasibleSet {
  /** The whole problem's column for each column here. */
  columns: Int32Array;
  /** A point of the component. */
  x: Float64Array;
  /** One variable for each row. It may be singular, and `x` need not be its vertex. */
  support: Int32Array;
  /** For a subproblem of a component: flags the rows that also hold columns outside it, which keep their values. */
  cutRows?: Uint8Array;
}

/** What all the work on a face shares. */
export interface FaceContext {
  limits: Limits;
  method: LpMethod;
}

/** The components of the face on which `result` is optimal. There are none if it is plainly a single point. */
export function splitFace(problem: LpProblem & Pick<Component, "columns">, result: LpResult): Component[] {
  const byRow = transpose(problem.matrix);
  const whole = { ...problem, x: result.x, support: result.support };
  const splitter = new Splitter(whole, byRow, pinnedVariables(problem, byRow, result));
  const components: Component[] = [];
  let columns: number[] = [];
  for (let seed = 0; seed < result.x.length; seed++) {
    if (splitter.taken[seed] || !splitter.canMove(seed)) continue;
    splitter.gather(seed, columns);
    if (columns.length < BATCH_COLUMNS) continue;
    components.push(splitter.cutOut(columns));
    columns = [];
  }
  if (columns.length > 0) components.push(splitter.cutOut(columns));
  return components;
}

/** Gathers the movable columns of a component by the rows that join them, and cuts them out. */
export class Splitter {
  /** Flags the columns that `gather` has taken. */
  readonly taken: Uint8Array;
  /** How far each row may move, and the bounds of the columns after propagation. */
  private readonly moves: FeasibleSet;
  private readonly columnMin: Float64Array;
  private readonly columnMax: Float64Array;
  /** The movable columns in each row; 0 for a row that they cannot break. */
  private readonly movable: Int32Array;
  private readonly inSupport: Uint8Array;
  /** All -1 between calls. */
  private readonly localRow: Int32Array;

  /** @param pinned Flags the columns and then the rows that must stay as they are. */
  constructor(
    private readonly whole: Component,
    private readonly byRow: SparseMatrix,
    pinned: Uint8Array,
  ) {
    const { x, matrix } = whole;
    const { rowCount, columnCount, starts, indices } = matrix;
    const moves = displaced(whole, x, NOISE_FLOOR);
    for (let j = 0; j < columnCount; j++) if (pinned[j]) moves.columnMin[j] = moves.columnMax[j] = 0;
    for (let i = 0; i < rowCount; i++) if (pinned[columnCount + i]) moves.rowMin[i] = moves.rowMax[i] = 0;
    const propagator = new Propagator(moves, byRow);
    propagator.tightenColumns(true);
    const { min, max } = propagator;
    this.moves = moves;
    this.columnMin = x.slice();
    this.columnMax = x.slice();
    this.movable = new Int32Array(rowCount);
    for (let j = 0; j < columnCount; j++) {
      if (min[j] >= -noiseAt(x[j])) min[j] = 0;
      else this.columnMin[j] = min[j] === moves.columnMin[j] ? whole.columnMin[j] : x[j] + min[j];
      if (max[j] <= noiseAt(x[j])) max[j] = 0;
      else this.columnMax[j] = max[j] === moves.columnMax[j] ? whole.columnMax[j] : x[j] + max[j];
      for (let k = starts[j]; min[j] < max[j] && k < starts[j + 1]; k++) this.movable[indices[k]]++;
    }
    for (let i = 0; i < rowCount; i++) {
      if (this.movable[i] > 0 && isRedundant(propagator.measure(i), moves.rowMin[i], moves.rowMax[i]))
        this.movable[i] = 0;
    }
    this.taken = new Uint8Array(columnCount);
    this.inSupport = new Uint8Array(columnCount + rowCount);
    for (const variable of whole.support) this.inSupport[variable] = 1;
    this.localRow = new Int32Array(rowCount).fill(-1);
  }

  canMove(column: number): boolean {
    return this.columnMin[column] < this.columnMax[column];
  }

  /**
   * Adds to `columns` the seed and the columns joined to it, the nearest first, until there are `most`. Rows longer
   * than `longest` join nothing.
   */
  gather(seed: number, columns: number[], most = Infinity, longest = Infinity): void {
    const { whole, byRow, movable, taken, localRow } = this;
    const { starts, indices } = whole.matrix;
    const rows: number[] = [];
    taken[seed] = 1;
    for (let next = columns.push(seed) - 1; next < columns.length && columns.length < most; next++) {
      for (let k = starts[columns[next]]; k < starts[columns[next] + 1]; k++) {
        const i = indices[k];
        if (movable[i] === 0 || movable[i] > longest || localRow[i] >= 0) continue;
        localRow[i] = rows.push(i);
        for (let e = byRow.starts[i]; e < byRow.starts[i + 1]; e++) {
          const j = byRow.indices[e];
          if (taken[j] || !this.canMove(j)) continue;
          taken[j] = 1;
          columns.push(j);
        }
      }
    }
    for (const i of rows) localRow[i] = -1;
  }

  /** The component in which these columns move and all others keep their values. */
  cutOut(columns: readonly number[]): Component {
    const { whole, movable, moves, localRow } = this;
    const { starts, indices } = whole.matrix;
    const rows: number[] = [];
    for (const j of columns) {
      for (let k = starts[j]; k < starts[j + 1]; k++) {
        if (movable[indices[k]] > 0 && localRow[indices[k]] < 0) localRow[indices[k]] = rows.push(indices[k]) - 1;
      }
    }
    const matrix = submatrix(whole.matrix, columns, localRow, rows.length);
    for (const i of rows) localRow[i] = -1;
    const x = pick(whole.x, columns);
    const activities = new Float64Array(rows.length);
    multiply(matrix, x, activities);
    const outside = rows.map((i) => movable[i]);
    for (const i of matrix.indices) outside[i]--;
    return {
      matrix,
      floors: whole.floors,
      rowMin: activities.map((activity, i) => activity + moves.rowMin[rows[i]]),
      rowMax: activities.map((activity, i) => activity + moves.rowMax[rows[i]]),
      columnMin: pick(this.columnMin, columns),
      columnMax: pick(this.columnMax, columns),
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
