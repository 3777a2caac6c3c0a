// Branching on the leader's integer columns. Their bounds are no inequalities of the follower, so a node can narrow
// them without touching its complementarity conditions.

import { Halt, largestOf, wholeBelow } from "@echelon-lp/kernel/internal";
import { byBound, INTEGRALITY, Pseudocosts } from "@echelon-lp/mip/internal";
import type { ScaledModel } from "@echelon-lp/model/internal";
import { BINDING, type Branch, type Node, type Relaxation } from "../search/index.js";

/** Only integer columns without bounds can lead deeper than this many levels beyond the number of inequalities. */
const EXTRA_DEPTH = 2000;

/** An integer column. Its whole value `w` is `zero + w / unit` in the scaled model. */
export interface WholeColumn {
  j: number;
  zero: number;
  unit: number;
  /** A value this near a whole number is taken for it: rounding it moves no row by more than `BINDING`. */
  tolerance: number;
}

export function isWhole({ zero, unit, tolerance }: WholeColumn, value: number): boolean {
  const steps = (value - zero) * unit;
  return Math.abs(steps - Math.round(steps)) <= tolerance;
}

/** The outermost whole values within a range. */
export function wholeLimits({ zero, unit }: WholeColumn, min: number, max: number): [number, number] {
  return [zero - wholeBelow((zero - min) * unit) / unit, zero + wholeBelow((max - zero) * unit) / unit];
}

export class WholeChoices {
  readonly columns: WholeColumn[];
  private readonly first: { min: Float64Array; max: Float64Array };
  private readonly pseudocosts: Pseudocosts;

  constructor(
    private readonly relaxation: Relaxation,
    scaled: ScaledModel,
  ) {
    const { integer = [], matrix } = scaled.model;
    const zeros = scaled.scale(new Float64Array(matrix.columnCount));
    const { min, max } = relaxation.bounds;
    this.columns = [...zeros.keys()]
      .filter((j) => integer[j] === 1)
      .map((j) => {
        const [zero, unit] = [zeros[j], scaled.units[j]];
        const largest = largestOf(matrix.values.subarray(matrix.starts[j], matrix.starts[j + 1]));
        const column = { j, zero, unit, tolerance: Math.min(INTEGRALITY, (BINDING * unit) / Math.max(1, largest)) };
        [min[j], max[j]] = wholeLimits(column, min[j], max[j]);
        return column;
      });
    this.first = { min: min.slice(), max: max.slice() };
    this.pseudocosts = new Pseudocosts(matrix.columnCount);
  }

  /** Gives the relaxation a node's bounds. They take effect when it loads the node. */
  narrow(node: Node): void {
    const { min, max } = this.relaxation.bounds;
    if (node.depth > 2 * min.length + EXTRA_DEPTH) throw new Halt("iteration-limit");
    for (const { j } of this.columns) [min[j], max[j]] = [this.first.min[j], this.first.max[j]];
    for (let branch = node.branches; branch; branch = branch.previous) {
      const j = branch.inequality >> 1;
      if (branch.inequality & 1) max[j] = Math.min(max[j], branch.limit);
      else min[j] = Math.max(min[j], branch.limit);
    }
  }

  /** Rounds a point's integer columns, and fixes them there until the next `narrow`. */
  fixNearest(point: Float64Array): void {
    const { min, max } = this.relaxation.bounds;
    for (const column of this.columns) {
      const { j, zero, unit } = column;
      point[j] = min[j] = max[j] = zero + Math.round(this.wholeValue(column, point[j])) / unit;
    }
  }

  /**
   * The two branches of the fractional column with the best pseudocosts, each with the distance that it must move.
   * @param valueAt By column, at a vertex of the narrowed node.
   */
  branches(node: Node, valueAt: (j: number) => number): (Branch & { distance: number })[] | undefined {
    const { gains } = this.pseudocosts;
    let best: WholeColumn | undefined;
    let bestScore = -Infinity;
    for (const column of this.columns) {
      const value = this.wholeValue(column, valueAt(column.j));
      if (isWhole(column, column.zero + value / column.unit)) continue;
      const down = value - Math.floor(value);
      const score = gains.of(2 * column.j) * (1 - down) * gains.of(2 * column.j + 1) * down;
      if (score > bestScore) [best, bestScore] = [column, score];
    }
    if (best === undefined) return undefined;
    const { j, zero, unit } = best;
    const value = this.wholeValue(best, valueAt(j));
    return [Math.ceil(value), Math.floor(value)].map((whole, side) => ({
      inequality: 2 * j + side,
      limit: zero + whole / unit,
      previous: node.branches,
      distance: Math.abs(whole - value),
    }));
  }

  /** The children of the loaded and solved `node`, the better first. Nothing if no column is fractional. */
  split(node: Node, cutoff: number): Node[] | undefined {
    const { relaxation } = this;
    const both = this.branches(node, (j) => relaxation.solver.value(j));
    if (!both) return undefined;
    const [from, start] = [relaxation.value, relaxation.solver.snapshot()];
    const children: Node[] = [];
    for (const { distance, ...branches } of both) {
      const child = { ...node, depth: node.depth + 1, branches, start };
      relaxation.limits.countNode();
      this.narrow(child);
      relaxation.load(child);
      const isOpen = relaxation.solve(cutoff);
      const gain = (isOpen ? relaxation.value : cutoff) - from;
      if (Number.isFinite(gain))
        this.pseudocosts.gains.add(branches.inequality, (Math.max(gain, 0) + BINDING) / distance);
      if (isOpen)
        children.push({ ...child, bound: Math.max(node.bound, relaxation.value), start: relaxation.solver.snapshot() });
    }
    return children.sort(byBound);
  }

  /** In the user's units. */
  private wholeValue({ j, zero, unit }: WholeColumn, value: number): number {
    const { min, max } = this.relaxation.bounds;
    return (Math.min(Math.max(value, min[j]), max[j]) - zero) * unit;
  }
}
