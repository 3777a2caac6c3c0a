import type { IntegerProblem } from "./problem.js";

/** A problem that stands for the whole scaled problem, or for a part of it. The objective's values are the same. */
export interface ReducedProblem {
  problem: IntegerProblem;
  /** For each of its columns, that of the whole problem, which has the same value. */
  columns: Int32Array;
  /** The point of the whole problem for one of this problem. */
  restore(x: Float64Array): Float64Array;
}

export function unreduced(problem: IntegerProblem): ReducedProblem {
  return { problem, columns: new Int32Array(problem.cost.length).map((_, j) => j), restore: (x) => x };
}
