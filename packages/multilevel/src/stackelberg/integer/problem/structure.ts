/* Which parts of a two-level model bear on the follower's reply. */
import type { CompiledModel } from "@echelon-lp/model";
import { columnDepth, minimizingCost } from "@echelon-lp/model/internal";

/**
 * A level's costs as for a minimum, without those of the columns that are chosen above a depth: by default, its own.
 */
export function ownCost(model: CompiledModel, p: number, depth = model.levels[p].depth): Float64Array {
  return minimizingCost(model.levels[p]).map((c, j) => (columnDepth(model, j) < depth ? 0 : c));
}

/**
 * A model with the same valid points, and as few rows for the follower as can be seen at once. A row loses each limit
 * that the bounds keep it from breaking. It goes to the leader if it then has none, or holds no open column of the
 * follower.
 */
export function withFewFollowerRows(model: CompiledModel): CompiledModel {
  const { matrix, columnLevel, columnMin, columnMax } = model;
  const [least, most] = [new Float64Array(matrix.rowCount), new Float64Array(matrix.rowCount)];
  for (let j = 0; j < matrix.columnCount; j++) {
    for (let k = matrix.starts[j]; k < matrix.starts[j + 1]; k++) {
      const [a, b] = [matrix.values[k] * columnMin[j], matrix.values[k] * columnMax[j]];
      least[matrix.indices[k]] += Math.min(a, b);
      most[matrix.indices[k]] += Math.max(a, b);
    }
  }
  const rowMin = model.rowMin.map((min, i) => (min <= least[i] ? -Infinity : min));
  const rowMax = model.rowMax.map((max, i) => (max >= most[i] ? Infinity : max));
  const rowLevel = new Int32Array(matrix.rowCount);
  for (let j = 0; j < matrix.columnCount; j++) {
    if (columnLevel[j] === 0 || columnMin[j] === columnMax[j]) continue;
    for (let k = matrix.starts[j]; k < matrix.starts[j + 1]; k++) {
      const i = matrix.indices[k];
      if (rowMin[i] > -Infinity || rowMax[i] < Infinity) rowLevel[i] = model.rowLevel[i];
    }
  }
  return { ...model, rowMin, rowMax, rowLevel };
}

/** The leader's columns that are not fixed, and stand in a row with one of the follower's that binds the follower. */
export function linkingColumns(given: CompiledModel): number[] {
  const { matrix, columnLevel, columnMin, columnMax, rowLevel } = withFewFollowerRows(given);
  const { starts, indices } = matrix;
  return [...columnLevel.keys()].filter(
    (j) =>
      columnLevel[j] === 0 &&
      columnMin[j] !== columnMax[j] &&
      indices.subarray(starts[j], starts[j + 1]).some((i) => rowLevel[i] === 1),
  );
}

/** Whether a column is an integer with at most two values. */
export function isBinary(
  { integer, columnMin, columnMax }: Pick<CompiledModel, "integer" | "columnMin" | "columnMax">,
  j: number,
): boolean {
  return integer?.[j] === 1 && columnMax[j] - columnMin[j] < 2;
}
