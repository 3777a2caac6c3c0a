import type { LpProblem } from "@echelon-lp/kernel";
import type { Highs, ModelData } from "highs";

/** A problem in the form that `highs.createModel` and `highs.withModel` take. */
export function highsData(highs: Highs, problem: LpProblem): ModelData {
  const { rowCount, columnCount, starts, indices, values } = problem.matrix;
  const { maximize, minimize } = highs.constants.objectiveSense;
  return {
    numCols: columnCount,
    numRows: rowCount,
    sense: problem.sense === "max" ? maximize : minimize,
    offset: problem.constant ?? 0,
    colCost: problem.cost,
    colLower: problem.columnMin,
    colUpper: problem.columnMax,
    rowLower: problem.rowMin,
    rowUpper: problem.rowMax,
    matrix: { format: "csc", numRows: rowCount, numCols: columnCount, starts, indices, values },
  };
}
