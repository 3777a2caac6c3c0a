/* The form that the search works on, and what it looks up again and again. */
import type { LpProblem, SparseMatrix } from "@echelon-lp/kernel";
import { transpose, wholeBelow } from "@echelon-lp/kernel/internal";
import { commonStep, stepOf } from "./common-step.js";

/** A scaled minimum, whose integer columns have whole bounds. */
export interface IntegerProblem extends LpProblem {
  constant: number;
  integer: Uint8Array;
}

/** An `IntegerProblem` in which the limits of each row with a step are multiples of it. */
export interface IndexedProblem extends IntegerProblem {
  byRow: SparseMatrix;
  /** The integer columns. */
  integers: Int32Array;
  /** By row: its activity at an integer point is a multiple of this; 0 where nothing of the kind is known. */
  rowSteps: Float64Array;
  /** The same for the objective without its constant. */
  costStep: number;
}

export function indexProblem(problem: IntegerProblem): IndexedProblem {
  const { sense, cost, constant, matrix, columnMin, columnMax, integer } = problem;
  const byRow = transpose(matrix);
  const { starts, indices, values } = byRow;
  const rowSteps = new Float64Array(matrix.rowCount);
  const rowMin = problem.rowMin.slice();
  const rowMax = problem.rowMax.slice();
  for (let i = 0; i < matrix.rowCount; i++) {
    let k = starts[i];
    while (k < starts[i + 1] && integer[indices[k]] === 1) k++;
    const step = k === starts[i + 1] ? commonStep(values, starts[i], k) : 0;
    if (step === 0) continue;
    rowSteps[i] = step;
    rowMin[i] = -step * wholeBelow(-rowMin[i] / step) + 0;
    rowMax[i] = step * wholeBelow(rowMax[i] / step);
  }
  const integers: number[] = [];
  for (let j = 0; j < cost.length; j++) if (integer[j] === 1) integers.push(j);
  const index = { byRow, integers: Int32Array.from(integers), rowSteps, costStep: stepOf(cost, integer) };
  return { sense, cost, constant, matrix, rowMin, rowMax, columnMin, columnMax, integer, ...index };
}
