// The relaxation with a row for each open block. The linking columns are a mixture of their region's corners, and the
// block pays at most the same mixture of its values there. Its value is convex, so every valid point meets that row.
//
//   x = sum of w_c x_c,   1 = sum of w_c t_c,   cost of block b <= sum of w_c value_b(c),   w >= 0
//
// Each of these rows is written as a displacement from the first point among the corners, to keep its digits.

import { type LpRow, LpSolver, type Snapshot } from "@echelon-lp/kernel";
import { cleanSum, withBounds, withRows } from "@echelon-lp/kernel/internal";
import { solveNode } from "@echelon-lp/mip/internal";
import { withColumns } from "../../../extend.js";
import type { Relaxation } from "../../search/index.js";
import { type Position, weightOf } from "./polyhedron.js";
import type { Region } from "./region.js";

export interface Interpolated {
  /** No valid point of the node is below this. */
  bound: number;
  /** The model's columns at the optimum. */
  point: Float64Array;
  /** By region and corner: its share of the mixture. */
  shares: number[][];
  /** By region and open block: what the leader gains for each unit that the block pays more. */
  prices: number[][];
  start?: InterpolationStart;
}

/** A solved LP's support, with what it takes to carry that over to other corners and fewer blocks. */
export interface InterpolationStart {
  snapshot: Snapshot;
  regions: readonly Region[];
}

/** Where a region's columns and rows begin, as variables of the LP. The rows of its blocks follow those of its space. */
interface Places {
  corners: number;
  space: number;
  blocks: number;
}

export class Interpolation {
  private readonly solver: LpSolver;
  private readonly places: Places[];

  /** @param relaxation With the node's limits. */
  constructor(
    private readonly relaxation: Relaxation,
    private readonly regions: readonly Region[],
    start: InterpolationStart | undefined,
  ) {
    const { model, min, max, limits } = relaxation;
    this.places = this.layOut(regions);
    const problem = { ...model.levels[0], ...withBounds(model.matrix, { min, max }) };
    const n = model.matrix.columnCount;
    const { integer: _, ...wider } = withColumns(problem, cornerCount(regions), false);
    const corners = regions.flatMap(({ shape }) => shape.positions);
    wider.columnMax.set(
      corners.map((corner) => 1 / weightOf(corner)),
      n,
    );
    const rows = regions.flatMap((region, r) => rowsOf(region, this.places[r].corners));
    this.solver = new LpSolver(withRows(wider, rows), { limits, isScaled: true });
    if (start) this.solver.restore(this.carriedOver(start));
  }

  /** Only the bound means anything, unless it is finite and below `cutoff`. */
  solve(cutoff: number): Interpolated {
    const { solver, regions, places, relaxation } = this;
    const status = solveNode(solver, relaxation.limits, cutoff);
    const bound = status === "cutoff" ? Infinity : solver.bound;
    if (status !== "optimal") return { bound, point: new Float64Array(0), shares: [], prices: [] };
    return {
      bound,
      point: relaxation.model.columnMin.map((_, j) => solver.value(j)),
      shares: regions.map(({ shape }, r) => shape.positions.map((_, c) => solver.value(places[r].corners + c))),
      prices: regions.map(({ open }, r) => open.map((_, k) => solver.multiplier(places[r].blocks + k))),
      start: { snapshot: solver.snapshot(), regions },
    };
  }

  private layOut(regions: readonly Region[]): Places[] {
    const { columnCount, rowCount } = this.relaxation.model.matrix;
    let [column, row] = [columnCount, columnCount + cornerCount(regions) + rowCount];
    return regions.map(({ group, shape, open }) => {
      const places = { corners: column, space: row, blocks: row + group.space.length + 1 };
      column += shape.positions.length;
      row = places.blocks + open.length;
      return places;
    });
  }

  /** A corner that is gone passes its place in the support to the nearest one. */
  private carriedOver({ snapshot, regions: before }: InterpolationStart): Snapshot {
    const { solver, regions, places, relaxation } = this;
    const { columnCount: n, rowCount: m } = relaxation.model.matrix;
    const moved = new Int32Array(snapshot.sides.length).fill(-1);
    for (let j = 0; j < n; j++) moved[j] = j;
    for (let i = 0; i < m; i++) moved[n + cornerCount(before) + i] = solver.columnCount + i;
    const isBasic = new Uint8Array(moved.length);
    for (const v of snapshot.support) isBasic[v] = 1;
    for (const [q, old] of this.layOut(before).entries()) {
      const r = regions.findIndex(({ group }) => group === before[q].group);
      if (r < 0) continue;
      const free = new Set(regions[r].shape.positions.keys());
      for (const [c, corner] of before[q].shape.positions.entries()) {
        if (!isBasic[old.corners + c] || free.size === 0) continue;
        const distanceTo = (d: number): number => distance(corner, regions[r].shape.positions[d]);
        const nearest = [...free].reduce((best, d) => (distanceTo(d) < distanceTo(best) ? d : best));
        free.delete(nearest);
        moved[old.corners + c] = places[r].corners + nearest;
      }
      for (let k = 0; k < old.blocks - old.space; k++) moved[old.space + k] = places[r].space + k;
      let kept = 0;
      for (const [k, b] of before[q].open.entries()) {
        if (regions[r].open[kept] === b) moved[old.blocks + k] = places[r].blocks + kept++;
      }
    }
    const size = solver.columnCount + solver.rowCount;
    const sides = new Int8Array(size);
    for (const [v, to] of moved.entries()) if (to >= 0) sides[to] = snapshot.sides[v];
    const isFixed = (v: number): boolean => {
      const own = v < n ? v : v >= solver.columnCount && v < solver.columnCount + m ? v - solver.columnCount + n : -1;
      return own >= 0 && relaxation.min[own] === relaxation.max[own];
    };
    const carried = [...snapshot.support].map((v) => moved[v]).filter((v) => v >= 0);
    const support = new Int32Array(solver.rowCount).fill(size - 1);
    const ordered = carried.length > support.length ? carried.filter((v) => !isFixed(v)) : carried;
    support.set(ordered.slice(0, support.length));
    return { support, sides, weights: new Float64Array(support.length) };
  }
}

function cornerCount(regions: readonly Region[]): number {
  return regions.reduce((sum, { shape }) => sum + shape.positions.length, 0);
}

function distance(a: Position, b: Position): number {
  return a.reduce((sum, value, j) => sum + (value - b[j]) ** 2, 0);
}

/** @param first The column of the region's first corner. */
function rowsOf({ group, shape, open }: Region, first: number): LpRow[] {
  const { positions } = shape;
  const base = positions.reduce((best, corner, c) => (weightOf(corner) > weightOf(positions[best]) ? c : best), 0);
  const values = positions.map((corner) => group.valuesAt(corner));
  /** The row `terms - sum of w_c at(c)`, with the limit that it would have if that were 0. */
  const mixture = (columns: ArrayLike<number>, terms: ArrayLike<number>, at: (c: number) => number): LpRow => {
    const origin = at(base) / weightOf(positions[base]);
    const row = { indices: Array.from(columns), values: Array.from(terms), min: origin, max: origin };
    for (const [c, corner] of positions.entries()) {
      const change = cleanSum(origin * weightOf(corner), -at(c));
      if (change === 0) continue;
      row.indices.push(first + c);
      row.values.push(change);
    }
    return row;
  };
  const points = [...positions.keys()].filter((c) => weightOf(positions[c]) > 0);
  return [
    ...group.space.map((j, k) => mixture([j], [1], (c) => positions[c][k])),
    { indices: points.map((c) => first + c), values: points.map((c) => weightOf(positions[c])), min: 1, max: 1 },
    ...open.map((b) => {
      const { indices, values: gains } = group.blocks[b].payingAtMost(0);
      return { ...mixture(indices, gains, (c) => -values[c][b]), max: Infinity };
    }),
  ];
}
