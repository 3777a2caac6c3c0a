/** What the other packages of Echelon build on. It promises nothing, and may change in any release. */
export { failure, nodeRay, solveNode, unlessFailed } from "./node-lp.js";
export { byBound } from "./node-queue.js";
export { type ScaledProblem, scaleProblem } from "./presolve/index.js";
export {
  commonStep,
  cutoffFor,
  Domain,
  type IntegerProblem,
  indexProblem,
  isFractional,
  limitsBeyond,
  literalValue,
  roundUp,
  stepOf,
} from "./problem/index.js";
export { Pseudocosts, ReducedCosts } from "./search/index.js";
export { solveMipWithin } from "./solve-within.js";
export { INTEGRALITY } from "./tolerances.js";
export { gapBetween, improvementOn, tieWithin } from "./tree-search.js";
export type { MipSettings } from "./types.js";
