// The dual block of a node. A level with cost d on its own and the lower columns is at an optimum of its LP exactly
// when d is a combination of the inward normals g_k of the inequalities that bind, with multipliers m_k >= 0. The LP here is
//
//   min sum of w_k m_k   subject to   sum of m_k g_k = d,  m >= 0,
//
// over the inequalities of that level and those below. With each weight w_k the slack of inequality k, its value is what the
// level could still gain, so it is 0 just where the level accepts the point. No bound on m is needed.

import { LpSolver } from "@echelon-lp/kernel";
import {
  fromColumns,
  type Limits,
  maxOf,
  minOf,
  pick,
  type SparseVector,
  submatrix,
  transpose,
} from "@echelon-lp/kernel/internal";
import { failure, solveNode } from "@echelon-lp/mip/internal";
import type { CompiledModel } from "@echelon-lp/model";
import { depthOf } from "@echelon-lp/model/internal";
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

export class Multipliers {
  /** The inequalities that restrain the level. The methods below take a place in this list. */
  readonly inequalities: number[] = [];
  readonly solver: LpSolver;
  private readonly ranges: Uint8Array;
  private readonly weights: Float64Array;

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
    const { starts, indices, values } = transpose(submatrix(model.matrix, columns, allRows, rowCount));
    const cost = pick(model.levels[depth].cost, columns);
    const inequalities: SparseVector[] = [];
    const equations: SparseVector[] = [];
    for (const [k, v] of variables.entries()) {
      const [from, to] = [starts[v - columnCount], starts[v - columnCount + 1]];
      const normal =
        k < n
          ? { indices: [k], values: [1] }
          : { indices: indices.subarray(from, to), values: values.subarray(from, to) };
      if (normal.indices.length === 0) continue;
      if (minOf(model, v) === maxOf(model, v)) {
        equations.push(normal);
        continue;
      }
      if (minOf(model, v) > -Infinity) {
        this.inequalities.push(2 * v);
        inequalities.push(normal);
      }
      if (maxOf(model, v) < Infinity) {
        this.inequalities.push(2 * v + 1);
        inequalities.push({ indices: normal.indices, values: Array.from(normal.values, (value) => -value) });
      }
    }
    const count = inequalities.length + equations.length;
    this.ranges = new Uint8Array(inequalities.length).fill(NON_NEGATIVE);
    this.weights = new Float64Array(inequalities.length);
    this.solver = new LpSolver(
      {
        sense: "min",
        cost: new Float64Array(count),
        matrix: fromColumns(n, [...inequalities, ...equations]),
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
    this.solver.setColumnBounds(place, range === FREE ? -Infinity : 0, range === ZERO ? 0 : Infinity);
  }

  setWeight(place: number, weight: number): void {
    if (this.weights[place] === weight) return;
    this.weights[place] = weight;
    this.solver.setCost(place, weight > 0 ? Math.min(Math.max(weight, 1 / COST_SPREAD), COST_SPREAD) : 0);
  }

  /** Whether any multipliers lie in their ranges. If none do, the level accepts no point at which they must. */
  solve(): boolean {
    const status = solveNode(this.solver, this.limits, Infinity);
    // The weights are not negative, so this LP cannot be unbounded.
    if (status === "unbounded") throw failure();
    return status === "optimal";
  }

  /** After `solve`: one term of the LP's value. */
  term(place: number): number {
    if (this.weights[place] === 0 || !this.isPositive(place)) return 0;
    return this.weights[place] * this.solver.value(place);
  }

  /** After `solve`: the inequalities with a positive multiplier. The level accepts every feasible point at which they bind. */
  certificate(): number[] {
    return this.inequalities.filter((_, place) => this.isPositive(place));
  }

  private isPositive(place: number): boolean {
    return this.ranges[place] !== ZERO && this.solver.value(place) > ZERO_MULTIPLIER;
  }
}
