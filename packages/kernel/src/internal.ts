/** What the other packages of Echelon build on. It promises nothing, and may change in any release. */
export {
  fromColumns,
  largestOf,
  mapEntries,
  multiply,
  type SparseVector,
  stack,
  submatrix,
  transpose,
} from "@echelon-lp/linalg";
export { cleanSum } from "./clean-sum.js";
export { emptyResult } from "./engine/answer.js";
export { isAdaptive } from "./engine/engine.js";
export * from "./face/index.js";
export * from "./feasible-set.js";
export { isFault, solveFromPoint, unexpected } from "./from-point.js";
export { checkKeys, nearest, show } from "./input/checks.js";
export * from "./input/names.js";
export * from "./limits.js";
export { brokenLimit, Evaluation, floorsOf, isBeaten, leastTerm, nearbyLimits } from "./proof/evaluation.js";
export { impliedLimits, Propagator } from "./propagation.js";
export { typicalSize } from "./scaling/balance.js";
export { residueWarning, withoutResidues } from "./scaling/residues.js";
export { findScaling, inUnits } from "./scaling/scaling.js";
export { solveWithin } from "./solve-lp.js";
export { CANCELLATION, DROP, FAR, GOOD_ERROR, ROUNDING_NOISE } from "./tolerances.js";
