// The dual block of a node. A level with cost d on its own and the lower columns is at an optimum of its LP exactly
// when d is a combination of the inward normals g_k of the inequalities that bind, with multipliers m_k >= 0. The LP here is
//
//   min sum of w_k m_k   subject to   sum of m_k g_k = d,  m >= 0,
//
// over the inequalities of that level and those below. With each weight w_k the slack of inequality k, its value is what the
// level could still gain, so it is 0 just where the level accepts the point. No bound on m is needed.
//
// Levels side by side each have these conditions on their own columns, and the LP is all of them at once. A common row
// has a multiplier for each level that can affect it.

import { LpSolver, type SparseMatrix } from "@echelon-lp/kernel";
import {
  DROP,
  dot,
  fromColumns,
  type Limits,
  largestOf,
  maxOf,
  minOf,
  type SparseVector,
  submatrix,
  transpose,
} from "@echelon-lp/kernel/internal";
import { failure, solveNode } from "@echelon-lp/mip/internal";
import type { CompiledModel } from "@echelon-lp/model";
import { bindsLevel, depthOf, hasSideBySide } from "@echelon-lp/model/internal";
import { ZERO_MULTIPLIER } from "./tolerances.js";

/** The range of one multiplier. */
export const ZERO = 0;
export const NON_NEGATIVE = 1;
export const FREE = 2;
type MultiplierRange = typeof ZERO | typeof NON_NEGATIVE | typeof FREE;

/**
 * Only the difference between a zero and a positive weight decides anything; the size just guides the branching. So
 * the LP's costs stay within this factor of 1, where the kernel tells each from 0.
 */
const COST_SPREAD = 1e3;

/** A multiplier's column of the LP, and the level whose conditions it is in. */
interface Normal extends SparseVector {
  level: number;
}

export class Multipliers {
  /** The inequalities that restrain the level. The methods below take a place in this list. */
  readonly inequalities: number[] = [];
  readonly solver: LpSolver;
  private readonly matrix: SparseMatrix;
  private readonly ranges: Uint8Array;
  private readonly weights: Float64Array;
  /** The LP's columns for an inequality run from its start to the next one's. Only a common row can have several. */
  private readonly starts: number[] = [0];
  /** By column of the LP. */
  private readonly levels: number[];
  private readonly isSideBySide: boolean;
  /** Of levels side by side, the first that does not accept the point. */
  private objector: number | undefined;

  /** Levels side by side must be at the last depth, and be the only ones. */
  constructor(
    model: CompiledModel,
    depth: number,
    private readonly limits: Limits,
  ) {
    const { rowCount, columnCount } = model.matrix;
    const variables = [...Array(columnCount + rowCount).keys()].filter((v) => depthOf(model, v) >= depth);
    const columns = variables.filter((v) => v < columnCount);
    const n = columns.length;
    const allRows = new Int32Array(rowCount).map((_, i) => i);
    const byRow = transpose(submatrix(model.matrix, columns, allRows, rowCount));
    const levelOf = columns.map((j) => (depthOf(model, j) > depth ? depth : model.columnLevel[j]));
    const cost = Float64Array.from(columns, (j, k) => model.levels[levelOf[k]].cost[j]);
    const inequalities: Normal[] = [];
    const equations: Normal[] = [];
    const add = (inequality: number, normals: readonly Normal[]): void => {
      this.inequalities.push(inequality);
      for (const normal of normals) inequalities.push(normal);
      this.starts.push(inequalities.length);
    };
    for (const [k, v] of variables.entries()) {
      const i = v - columnCount;
      const normals =
        k < n
          ? [{ level: levelOf[k], indices: [k], values: [1] }]
          : normalsOfRow(byRow, i, levelOf).filter(({ level }) => bindsLevel(model, i, level));
      if (normals.length === 0) continue;
      if (minOf(model, v) === maxOf(model, v)) {
        for (const normal of normals) equations.push(normal);
        continue;
      }
      if (minOf(model, v) > -Infinity) add(2 * v, normals);
      if (maxOf(model, v) < Infinity) add(2 * v + 1, normals.map(negated));
    }
    const count = inequalities.length + equations.length;
    this.levels = inequalities.map(({ level }) => level);
    this.isSideBySide = hasSideBySide(model);
    this.ranges = new Uint8Array(this.inequalities.length).fill(NON_NEGATIVE);
    this.weights = new Float64Array(this.inequalities.length);
    this.matrix = fromColumns(n, [...inequalities, ...equations]);
    this.solver = new LpSolver(
      {
        sense: "min",
        cost: new Float64Array(count),
        matrix: this.matrix,
        rowMin: cost,
        rowMax: cost,
        columnMin: new Float64Array(count).fill(-Infinity, inequalities.length),
        columnMax: new Float64Array(count).fill(Infinity),
      },
      { limits },
    );
  }

  setRange(place: number, range: MultiplierRange): void {
    if (this.ranges[place] === range) return;
    this.ranges[place] = range;
    for (let c = this.starts[place]; c < this.starts[place + 1]; c++)
      this.solver.setColumnBounds(c, range === FREE ? -Infinity : 0, range === ZERO ? 0 : Infinity);
  }

  setWeight(place: number, weight: number): void {
    if (this.weights[place] === weight) return;
    this.weights[place] = weight;
    const cost = weight > 0 ? Math.min(Math.max(weight, 1 / COST_SPREAD), COST_SPREAD) : 0;
    for (let c = this.starts[place]; c < this.starts[place + 1]; c++) this.solver.setCost(c, cost);
  }

  /** Whether any multipliers lie in their ranges. If none do, the level accepts no point at which they must. */
  solve(): boolean {
    const status = solveNode(this.solver, this.limits, Infinity);
    // The weights are not negative, so this LP cannot be unbounded.
    if (status === "unbounded") throw failure();
    if (status === "optimal" && this.isSideBySide) this.objector = this.firstObjector();
    return status === "optimal";
  }

  /**
   * After `solve`: one term of the LP's value. Of levels side by side, only the first that does not accept the point
   * counts, since its inequalities alone make a clause, and a short one.
   */
  term(place: number): number {
    return this.weights[place] === 0 ? 0 : this.weights[place] * this.total(place, this.objector);
  }

  /** After a `solve` without multipliers: those of some places held at 0 on which its certificate rests. */
  blocking(places: readonly number[]): number[] {
    const { farkas } = this.solver;
    if (!farkas) return [...places];
    const { starts, indices, values } = this.matrix;
    const noise = DROP * largestOf(farkas);
    return places.filter((place) => {
      for (let c = this.starts[place]; c < this.starts[place + 1]; c++)
        if (dot(farkas, indices, values, starts[c], starts[c + 1]) > noise) return true;
      return false;
    });
  }

  /** After `solve`: the inequalities with a positive multiplier. The level accepts every feasible point at which they bind. */
  certificate(): number[] {
    return this.inequalities.filter((_, place) => this.total(place, undefined) > 0);
  }

  /** The sum of an inequality's positive multipliers, for one level or for all. */
  private total(place: number, level: number | undefined): number {
    let total = 0;
    if (this.ranges[place] === ZERO) return total;
    for (let c = this.starts[place]; c < this.starts[place + 1]; c++) {
      const value = this.solver.value(c);
      if (value > ZERO_MULTIPLIER && (level === undefined || this.levels[c] === level)) total += value;
    }
    return total;
  }

  private firstObjector(): number {
    const { weights, ranges, starts, levels, solver } = this;
    let first = Infinity;
    for (let place = 0; place < weights.length; place++) {
      if (weights[place] === 0 || ranges[place] === ZERO) continue;
      for (let c = starts[place]; c < starts[place + 1]; c++)
        if (levels[c] < first && solver.value(c) > ZERO_MULTIPLIER) first = levels[c];
    }
    return first;
  }
}

/** The parts of a row that belong to each level, whose columns are next to each other. */
function normalsOfRow({ starts, indices, values }: SparseMatrix, i: number, levelOf: readonly number[]): Normal[] {
  const normals: Normal[] = [];
  for (let from = starts[i], to = from; from < starts[i + 1]; from = to) {
    const level = levelOf[indices[from]];
    while (to < starts[i + 1] && levelOf[indices[to]] === level) to++;
    normals.push({ level, indices: indices.subarray(from, to), values: values.subarray(from, to) });
  }
  return normals;
}

function negated(normal: Normal): Normal {
  return { ...normal, values: Array.from(normal.values, (value) => -value) };
}
