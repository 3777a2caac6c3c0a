import { submatrix } from "@echelon-lp/linalg";
import { pick } from "./feasible-set.js";
import type { LpProblem } from "./types.js";

/** A new problem with no objective, of the given rows and of the `columns` that have entries in them. */
export function restrict(problem: LpProblem, rows: readonly number[]): { problem: LpProblem; columns: number[] } {
  const { matrix } = problem;
  const places = new Int32Array(matrix.rowCount).fill(-1);
  for (const [place, row] of rows.entries()) places[row] = place;
  const touches = (j: number): boolean =>
    matrix.indices.subarray(matrix.starts[j], matrix.starts[j + 1]).some((i) => places[i] >= 0);
  const columns = [...problem.cost.keys()].filter(touches);
  return {
    columns,
    problem: {
      sense: "min",
      cost: new Float64Array(columns.length),
      constant: 0,
      matrix: submatrix(matrix, columns, places, rows.length),
      rowMin: pick(problem.rowMin, rows),
      rowMax: pick(problem.rowMax, rows),
      columnMin: pick(problem.columnMin, columns),
      columnMax: pick(problem.columnMax, columns),
    },
  };
}
