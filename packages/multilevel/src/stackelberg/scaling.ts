// The search decides whether a limit binds and whether a multiplier is 0, so it needs a problem in which "small" has a
// meaning. Each variable is measured in a unit u_v, which turns the coefficient a_ij into a_ij u_j / u_i. The units
// minimise the sum of the squared logarithms of the coefficients, by alternating between rows and columns. That leaves
// one free factor in each connected block of the matrix, which is chosen to bring the block's limits near 1. Each
// objective is then divided by its typical coefficient. All factors are powers of 2, so scaling rounds nothing.

import type { SparseMatrix } from "@echelon-lp/kernel";
import type { Hierarchy } from "./hierarchy.js";

const MAX_PASSES = 40;
/** In binary digits: finer changes would be lost in the rounding to a power of 2. */
const SETTLED = 0.05;

export interface Scaled {
  hierarchy: Hierarchy;
  /** By variable: the model's value is the scaled value times this. */
  units: Float64Array;
  /** The same for the first level's objective. */
  objectiveUnit: number;
}

export function scale(original: Hierarchy): Scaled {
  const { matrix } = original;
  const n = matrix.columnCount;
  const exponents = balanceCoefficients(matrix);
  for (const block of connectedBlocks(matrix)) {
    const size = typicalLimit(original, block, exponents);
    for (const v of block) exponents[v] += size;
  }
  const units = exponents.map((exponent) => 2 ** Math.round(exponent));
  const values = matrix.values.slice();
  forEachEntry(matrix, (column, row, k) => {
    values[k] *= units[column] / units[row];
  });
  const costs = original.costs.map((cost) => cost.map((c, j) => c * units[j]));
  // A level's reaction does not depend on what it pays for the columns of the levels above.
  for (const [level, cost] of costs.entries()) {
    for (let j = 0; j < n; j++) if (original.level[j] < level) cost[j] = 0;
  }
  const costUnits = costs.map(typicalCost);
  return {
    hierarchy: {
      costs: costs.map((cost, level) => cost.map((c) => c / costUnits[level])),
      matrix: { ...matrix, values },
      level: original.level,
      min: original.min.map((limit, v) => limit / units[v]),
      max: original.max.map((limit, v) => limit / units[v]),
    },
    units,
    objectiveUnit: costUnits[0],
  };
}

/** Visits each non-zero with the variables of its column and its row, and its place in the matrix. */
function forEachEntry(matrix: SparseMatrix, visit: (column: number, row: number, k: number) => void): void {
  for (let j = 0; j < matrix.columnCount; j++) {
    for (let k = matrix.starts[j]; k < matrix.starts[j + 1]; k++) {
      if (matrix.values[k] !== 0) visit(j, matrix.columnCount + matrix.indices[k], k);
    }
  }
}

/** The binary logarithm of each variable's unit. */
function balanceCoefficients(matrix: SparseMatrix): Float64Array {
  const n = matrix.columnCount;
  const exponents = new Float64Array(n + matrix.rowCount);
  const counts = new Int32Array(exponents.length);
  const excess = new Float64Array(exponents.length);
  const logs = matrix.values.map((value) => Math.log2(Math.abs(value)));
  forEachEntry(matrix, (column, row) => {
    counts[column]++;
    counts[row]++;
  });
  const balance = (from: number, to: number): number => {
    excess.fill(0);
    forEachEntry(matrix, (column, row, k) => {
      const size = logs[k] + exponents[column] - exponents[row];
      excess[row] += size;
      excess[column] -= size;
    });
    let largest = 0;
    for (let v = from; v < to; v++) {
      const change = excess[v] / Math.max(1, counts[v]);
      exponents[v] += change;
      largest = Math.max(largest, Math.abs(change));
    }
    return largest;
  };
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    balance(n, exponents.length);
    if (balance(0, n) < SETTLED) break;
  }
  return exponents;
}

function connectedBlocks(matrix: SparseMatrix): Iterable<number[]> {
  const parent = Int32Array.from({ length: matrix.columnCount + matrix.rowCount }, (_, v) => v);
  const rootOf = (start: number): number => {
    let v = start;
    for (; parent[v] !== v; v = parent[v]) parent[v] = parent[parent[v]];
    return v;
  };
  forEachEntry(matrix, (column, row) => {
    parent[rootOf(column)] = rootOf(row);
  });
  const blocks = new Map<number, number[]>();
  for (const v of parent.keys()) {
    const block = blocks.get(rootOf(v));
    if (block) block.push(v);
    else blocks.set(rootOf(v), [v]);
  }
  return blocks.values();
}

/**
 * The binary logarithm of a block's typical limit: the median over its rows or over its bounds. Where the two differ,
 * one is often a stand-in for "no limit" or for "positive", so the one that changes the model's own units less wins.
 */
function typicalLimit({ matrix, min, max }: Hierarchy, block: readonly number[], exponents: Float64Array): number {
  const ofRows: number[] = [];
  const ofBounds: number[] = [];
  for (const v of block) {
    for (const limit of [min[v], max[v]]) {
      if (limit === 0 || !Number.isFinite(limit)) continue;
      (v < matrix.columnCount ? ofBounds : ofRows).push(Math.log2(Math.abs(limit)) - exponents[v]);
    }
  }
  const medians = [ofRows, ofBounds]
    .filter((sizes) => sizes.length > 0)
    .map((sizes) => sizes.sort((a, b) => a - b)[(sizes.length - 1) >> 1]);
  return medians.sort((a, b) => Math.abs(a) - Math.abs(b))[0] ?? 0;
}

/** The power of 2 nearest the geometric mean of the non-zero costs. */
function typicalCost(cost: Float64Array): number {
  const logs = cost.filter((c) => c !== 0).map((c) => Math.log2(Math.abs(c)));
  return 2 ** Math.round(logs.reduce((sum, log) => sum + log, 0) / Math.max(1, logs.length));
}
