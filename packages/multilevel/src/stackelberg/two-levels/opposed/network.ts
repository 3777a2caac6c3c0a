// Bounds on the multipliers of the rows that the leader moves, where a block is a flow in a network. They are proved,
// not guessed.
//
// Let the follower break such a row at a price. Any reply differs from one that is safe at every choice by a sum of
// flows around simple cycles, none of which undoes another. Where a row is broken, one of those cycles breaks it, and
// dropping some of that cycle harms no other row. So breaking the row never pays at a price that is as high as the
// profit of every cycle through it, and that price bounds its multiplier. An LP in which each node carries at most one
// unit bounds that profit.

import { LpSolver } from "@echelon-lp/kernel";
import { cleanSum, fromColumns, type Limits, maxOf, minOf, transpose } from "@echelon-lp/kernel/internal";
import { solveNode } from "@echelon-lp/mip/internal";
import { indicesIn } from "@echelon-lp/model/internal";
import { binds } from "../../search/index.js";
import type { BlockLp } from "../blocks/index.js";

/** A column, or the activity of a row that is a node. A unit of flow from `tail` to `head` raises it by `rate`. */
interface Arc {
  tail: number;
  head: number;
  rate: number;
  profit: number;
}

/**
 * By inequality of the block's LP. It is `Infinity` for a limit that the leader does not move, and without a network.
 * @param safe By variable: a reply that meets the rows at every choice.
 */
export function multiplierBounds(lp: BlockLp, safe: Float64Array, limits: Limits): Float64Array {
  const { problem, block } = lp;
  const { columnCount, rowCount, starts, indices } = problem.matrix;
  const largest = new Float64Array(2 * safe.length).fill(Infinity);
  const rows = ownParts(lp);
  const arcs = findArcs(lp, rows);
  if (!arcs) return largest;

  // For each variable: the one whose arc it follows, and its rate in that arc's flow.
  const follows = Array.from(safe, (_, v) => {
    const { of, factor } = rows[v - columnCount] ?? { of: v, factor: 1 };
    return { arc: of, rate: factor * (arcs.get(of)?.rate ?? 0) };
  });
  const isMoved = new Uint8Array(safe.length);
  for (const i of indices.subarray(0, starts[block.linking.length])) isMoved[columnCount + i] = 1;
  /** The column of the cycle LP that moves a variable toward its minimum (side 0) or its maximum (side 1). */
  const toward = (v: number, side: number): number => 2 * follows[v].arc + (follows[v].rate > 0 ? side : 1 - side);
  const limitOf = (v: number, side: number): number => (side === 0 ? minOf(problem, v) : maxOf(problem, v));

  const nodeCount = rowCount + 1;
  const columnMax = new Float64Array(2 * safe.length);
  const cost = new Float64Array(columnMax.length);
  const columns = Array.from(columnMax, (_, c) => {
    const arc = arcs.get(c >> 1);
    if (!arc) return { indices: [], values: [] };
    const [from, to] = c & 1 ? [arc.tail, arc.head] : [arc.head, arc.tail];
    [columnMax[c], cost[c]] = [1, c & 1 ? arc.profit : -arc.profit];
    return from === to
      ? { indices: [nodeCount + to], values: [1] }
      : { indices: [from, to, nodeCount + to], values: [-1, 1, 1] };
  });
  for (const v of follows.keys()) {
    if (isMoved[v] || follows[v].rate === 0) continue;
    for (const side of [0, 1]) if (binds(safe[v], limitOf(v, side))) columnMax[toward(v, side)] = 0;
  }
  const zeros = new Float64Array(2 * nodeCount);
  const solver = new LpSolver(
    {
      sense: "max",
      cost,
      matrix: fromColumns(2 * nodeCount, columns),
      rowMin: zeros,
      rowMax: zeros.slice().fill(1, nodeCount),
      columnMin: new Float64Array(cost.length),
      columnMax,
    },
    { limits },
  );
  for (const v of follows.keys()) {
    for (const side of isMoved[v] ? [0, 1].filter((side) => Number.isFinite(limitOf(v, side))) : []) {
      const c = toward(v, side);
      solver.setColumnBounds(c, 1, columnMax[c]);
      solver.setColumnBounds(c ^ 1, 0, 0);
      const profit = solveNode(solver, limits, -Infinity) === "optimal" ? solver.bound : 0;
      largest[2 * v + side] = Math.max(0, profit) / Math.abs(follows[v].rate);
      for (const column of [c, c ^ 1]) solver.setColumnBounds(column, 0, columnMax[column]);
    }
  }
  return largest;
}

/** What a row holds of the block's own columns. That is `factor` times variable `of`: a column, an earlier row, or itself. */
interface OwnPart {
  columns: number[];
  values: number[];
  of: number;
  factor: number;
}

function ownParts({ problem: { matrix }, block }: BlockLp): OwnPart[] {
  const byRow = transpose(matrix);
  const [first, end] = [block.linking.length, block.linking.length + block.columns.length];
  const seen = new Map<string, OwnPart>();
  return Array.from({ length: matrix.rowCount }, (_, i) => {
    const isOwn = (j: number): boolean => first <= j && j < end;
    const all = indicesIn(byRow, i);
    const columns = all.filter(isOwn);
    const values = all.flatMap((j, k) => (isOwn(j) ? byRow.values[byRow.starts[i] + k] : []));
    if (columns.length === 1) return { columns, values, of: columns[0], factor: values[0] };
    const earlier = seen.get(columns.join());
    const factor = values[0] / (earlier?.values[0] ?? NaN);
    if (earlier?.values.every((value, k) => cleanSum(factor * value, -values[k]) === 0))
      return { columns, values, of: earlier.of, factor };
    const part = { columns, values, of: matrix.columnCount + i, factor: 1 };
    seen.set(columns.join(), part);
    return part;
  });
}

/**
 * The arcs by variable, if the rows that follow no other variable can be scaled so that each column leaves at most one of
 * them and enters at most one, by the same amount. Those rows are the nodes, and one more node takes every loose end.
 */
function findArcs(
  { problem: { matrix, cost }, block }: BlockLp,
  rows: readonly OwnPart[],
): Map<number, Arc> | undefined {
  const { columnCount, rowCount: outside, starts, values } = matrix;
  const isNode = (i: number): boolean => rows[i].of === columnCount + i;
  const factors = new Float64Array(outside);
  const arcs = new Map<number, Arc>();
  // The rows of a block are connected, so all its nodes are reached from any one.
  const reached = [...rows.keys()].filter(isNode).slice(0, 1);
  const first = block.linking.length;
  if (reached.length === 0) return arcs.set(first, { tail: outside, head: outside, rate: 1, profit: -cost[first] });
  factors[reached[0]] = 1;
  for (const i of reached) {
    arcs.set(columnCount + i, { tail: i, head: outside, rate: 1 / factors[i], profit: 0 });
    for (const [k, j] of rows[i].columns.entries()) {
      const inflow = factors[i] * rows[i].values[k];
      const entries = indicesIn(matrix, j).map((row, e) => ({ row, value: values[starts[j] + e] }));
      const others = entries.filter(({ row }) => row !== i && isNode(row));
      if (others.length > 1) return undefined;
      for (const { row, value } of others) {
        if (factors[row] === 0) {
          factors[row] = -inflow / value;
          reached.push(row);
        }
        if (cleanSum(inflow, factors[row] * value) !== 0) return undefined;
      }
      arcs.set(j, { tail: others[0]?.row ?? outside, head: i, rate: 1 / inflow, profit: -cost[j] / inflow });
    }
  }
  return arcs;
}
