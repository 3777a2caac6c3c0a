import type { LpProblem } from "./types.js";

/** A new problem with no objective, of the given rows and of the `columns` that have entries in them. */
export function restrict(problem: LpProblem, rows: readonly number[]): { problem: LpProblem; columns: number[] } {
  const { matrix } = problem;
  const places = new Int32Array(matrix.rowCount).fill(-1);
  for (const [place, row] of rows.entries()) places[row] = place;
  const columns: number[] = [];
  const starts = [0];
  const indices: number[] = [];
  const values: number[] = [];
  for (let j = 0; j < matrix.columnCount; j++) {
    for (let k = matrix.starts[j]; k < matrix.starts[j + 1]; k++) {
      if (places[matrix.indices[k]] < 0) continue;
      indices.push(places[matrix.indices[k]]);
      values.push(matrix.values[k]);
    }
    if (indices.length === starts[columns.length]) continue;
    columns.push(j);
    starts.push(indices.length);
  }
  return {
    columns,
    problem: {
      sense: "min",
      cost: new Float64Array(columns.length),
      constant: 0,
      matrix: {
        rowCount: rows.length,
        columnCount: columns.length,
        starts: Int32Array.from(starts),
        indices: Int32Array.from(indices),
        values: Float64Array.from(values),
      },
      rowMin: Float64Array.from(rows, (i) => problem.rowMin[i]),
      rowMax: Float64Array.from(rows, (i) => problem.rowMax[i]),
      columnMin: Float64Array.from(columns, (j) => problem.columnMin[j]),
      columnMax: Float64Array.from(columns, (j) => problem.columnMax[j]),
    },
  };
}
