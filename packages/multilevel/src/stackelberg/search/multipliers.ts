// The dual block of a node. A level with cost d on its own and the lower columns is at an optimum of its LP exactly
// when d is a combination of the inward normals g_k of the limits that bind, with multipliers m_k >= 0. The LP here is
//
//   min sum of w_k m_k   subject to   sum of m_k g_k = d,  m >= 0,
//
// over the limits of that level and those below. With each weight w_k the slack of limit k, its value is what the
// level could still gain, so it is 0 just where the level accepts the point. No bound on m is needed.

import { LpSolver, transpose } from "@echelon-lp/kernel";
import { type Hierarchy, levelsFrom } from "../hierarchy.js";
import { ZERO_MULTIPLIER } from "../tolerances.js";
import { columnOf, matrixOf, type SparseColumn } from "../vectors.js";
import type { Monitor } from "./monitor.js";
import { settle } from "./settle.js";

/** The range of one multiplier. */
export const ZERO = 0;
export const NON_NEGATIVE = 1;
export const FREE = 2;
type Range = typeof ZERO | typeof NON_NEGATIVE | typeof FREE;

/**
 * Only the difference between a zero and a positive weight decides anything; the size just guides the branching. So
 * the LP's costs stay within this factor of 1, where the kernel tells each from 0.
 */
const COST_SPREAD = 1e3;

export class Multipliers {
  /** The inequalities that restrain the level. The methods below take a place in this list. */
  readonly limits: number[] = [];
  readonly solver: LpSolver;
  private readonly ranges: Uint8Array;
  private readonly weights: Float64Array;

  constructor(
    hierarchy: Hierarchy,
    level: number,
    private readonly monitor: Monitor,
  ) {
    const own = levelsFrom(hierarchy, level);
    const variables = [...hierarchy.level.keys()].filter((v) => hierarchy.level[v] >= level);
    const n = own.matrix.columnCount;
    const rows = transpose(own.matrix);
    const inequalities: SparseColumn[] = [];
    const equations: SparseColumn[] = [];
    for (const [k, v] of variables.entries()) {
      const normal = k < n ? { indices: [k], values: [1] } : columnOf(rows, k - n);
      if (normal.indices.length === 0) continue;
      if (own.min[k] === own.max[k]) {
        equations.push(normal);
        continue;
      }
      if (own.min[k] > -Infinity) {
        this.limits.push(2 * v);
        inequalities.push(normal);
      }
      if (own.max[k] < Infinity) {
        this.limits.push(2 * v + 1);
        inequalities.push({ indices: normal.indices, values: Array.from(normal.values, (value) => -value) });
      }
    }
    const count = inequalities.length + equations.length;
    this.ranges = new Uint8Array(inequalities.length).fill(NON_NEGATIVE);
    this.weights = new Float64Array(inequalities.length);
    this.solver = new LpSolver({
      sense: "min",
      cost: new Float64Array(count),
      matrix: matrixOf(n, [...inequalities, ...equations]),
      rowMin: own.costs[0],
      rowMax: own.costs[0],
      columnMin: new Float64Array(count).fill(-Infinity, inequalities.length),
      columnMax: new Float64Array(count).fill(Infinity),
    });
  }

  setRange(place: number, range: Range): void {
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
    return settle(this.solver, this.monitor, Infinity, true) === "optimal";
  }

  /** After `solve`: one term of the LP's value. */
  term(place: number): number {
    if (this.weights[place] === 0 || !this.isPositive(place)) return 0;
    return this.weights[place] * this.solver.value(place);
  }

  /** After `solve`: the limits with a positive multiplier. The level accepts every feasible point at which they bind. */
  certificate(): number[] {
    return this.limits.filter((_, place) => this.isPositive(place));
  }

  private isPositive(place: number): boolean {
    return this.ranges[place] !== ZERO && this.solver.value(place) > ZERO_MULTIPLIER;
  }
}
