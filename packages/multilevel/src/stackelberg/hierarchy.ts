import type { LpProblem, SparseMatrix } from "@echelon-lp/kernel";
import type { CompiledModel } from "../compiled-model.js";
import { matrixOf, type SparseColumn, variablesAt } from "./vectors.js";

/**
 * A multilevel problem in which every level minimises. Columns and rows are sorted by level. As in the kernel, a
 * *variable* `v` is column `v` or the activity of row `v - columnCount`. Its two *limits* are numbered `2v` (its
 * minimum) and `2v + 1` (its maximum).
 */
export interface Hierarchy {
  /** One for each level, by column. */
  costs: Float64Array[];
  matrix: SparseMatrix;
  /** These three are by variable. */
  level: Int32Array;
  min: Float64Array;
  max: Float64Array;
}

export function hierarchyOf(model: CompiledModel): Hierarchy {
  return {
    costs: model.levels.map(({ sense, cost }) => (sense === "min" ? cost : cost.map((c) => -c))),
    matrix: model.matrix,
    level: Int32Array.from([...model.columnLevel, ...model.rowLevel]),
    min: Float64Array.from([...model.columnMin, ...model.rowMin]),
    max: Float64Array.from([...model.columnMax, ...model.rowMax]),
  };
}

/** The first level's objective over the rows and bounds of all levels. */
export function pooledProblem({ costs, matrix, min, max }: Hierarchy): LpProblem {
  const n = matrix.columnCount;
  return {
    sense: "min",
    cost: costs[0],
    matrix,
    columnMin: min.subarray(0, n),
    columnMax: max.subarray(0, n),
    rowMin: min.subarray(n),
    rowMax: max.subarray(n),
  };
}

/** How many columns and rows belong to the levels above `level`. */
export function sizeAbove(hierarchy: Hierarchy, level: number): { columns: number; rows: number } {
  const size = { columns: 0, rows: 0 };
  for (const [v, owner] of hierarchy.level.entries()) {
    if (owner < level) size[v < hierarchy.matrix.columnCount ? "columns" : "rows"]++;
  }
  return size;
}

/** The variables of the rows listed at `level` that mention a column of a lower level. */
export function couplingRows({ matrix, level: owner }: Hierarchy, level: number): number[] {
  const rows = new Set<number>();
  for (let j = 0; j < matrix.columnCount; j++) {
    if (owner[j] <= level) continue;
    for (let k = matrix.starts[j]; k < matrix.starts[j + 1]; k++) {
      const row = matrix.columnCount + matrix.indices[k];
      if (owner[row] === level && matrix.values[k] !== 0) rows.add(row);
    }
  }
  return [...rows].sort((a, b) => a - b);
}

/** The same hierarchy with no limits on the given variables. */
export function withoutLimits(hierarchy: Hierarchy, variables: readonly number[]): Hierarchy {
  const min = hierarchy.min.slice();
  const max = hierarchy.max.slice();
  for (const v of variables) {
    min[v] = -Infinity;
    max[v] = Infinity;
  }
  return { ...hierarchy, min, max };
}

/** The levels from `level` down as a hierarchy of their own, with the upper columns at 0. See `limitsBelow`. */
export function levelsFrom(hierarchy: Hierarchy, level: number): Hierarchy {
  const { matrix } = hierarchy;
  const above = sizeAbove(hierarchy, level);
  const columns: SparseColumn[] = [];
  for (let j = above.columns; j < matrix.columnCount; j++) {
    const column = { indices: [] as number[], values: [] as number[] };
    for (let k = matrix.starts[j]; k < matrix.starts[j + 1]; k++) {
      if (matrix.indices[k] < above.rows) continue;
      column.indices.push(matrix.indices[k] - above.rows);
      column.values.push(matrix.values[k]);
    }
    columns.push(column);
  }
  const isKept = (_: number, v: number): boolean => hierarchy.level[v] >= level;
  return {
    costs: hierarchy.costs.slice(level).map((cost) => cost.slice(above.columns)),
    matrix: matrixOf(matrix.rowCount - above.rows, columns),
    level: hierarchy.level.filter(isKept).map((owner) => owner - level),
    min: hierarchy.min.filter(isKept),
    max: hierarchy.max.filter(isKept),
  };
}

/** The limits of `levelsFrom(hierarchy, level)` once the upper columns take their values in `x`. */
export function limitsBelow(hierarchy: Hierarchy, level: number, x: Float64Array): Pick<Hierarchy, "min" | "max"> {
  const n = hierarchy.matrix.columnCount;
  const upperPart = variablesAt(
    hierarchy.matrix,
    x.subarray(0, n).map((value, j) => (hierarchy.level[j] < level ? value : 0)),
  );
  const shifted = (limits: Float64Array): Float64Array =>
    limits.map((limit, v) => limit - upperPart[v]).filter((_, v) => hierarchy.level[v] >= level);
  return { min: shifted(hierarchy.min), max: shifted(hierarchy.max) };
}

/**
 * The same hierarchy with its limits moved just enough to hold a point, given by variable, that is feasible but for
 * rounding. Without this, rounding in the upper levels' choice could leave the lower levels no reply at all.
 */
export function admitting(hierarchy: Hierarchy, point: Float64Array): Hierarchy {
  const { min, max } = hierarchy;
  return {
    ...hierarchy,
    min: min.map((limit, v) => (limit === max[v] ? point[v] : Math.min(limit, point[v]))),
    max: max.map((limit, v) => (limit === min[v] ? point[v] : Math.max(limit, point[v]))),
  };
}
