/** What the other packages of Echelon build on. It promises nothing, and may change in any release. */
export {
  dot,
  fromColumns,
  largestOf,
  mapEntries,
  multiply,
  multiplyTransposed,
  type SparseVector,
  scatter,
  stack,
  submatrix,
  transpose,
  WorkVector,
} from "@echelon-lp/linalg";
export { cleanSum } from "./clean-sum.js";
export { emptyResult } from "./engine/answer.js";
export { isAdaptive } from "./engine/engine.js";
export { noise } from "./engine/noise.js";
export * from "./face/index.js";
export * from "./feasible-set.js";
export { isFault, solveFromPoint, unexpected } from "./from-point.js";
export { checkOptions, checkStart } from "./input/check-options.js";
export { checkLength, checkProblem } from "./input/check-problem.js";
export { checkKeys, checkObject, nearest, show } from "./input/checks.js";
export { compileNamed } from "./input/compile-named.js";
export * from "./input/names.js";
export * from "./limits.js";
export { objectiveAt } from "./objective.js";
export { presolveKeepingIntegers, wholeBelow } from "./presolve/integers.js";
export { findCrossedLimits } from "./proof/certificates.js";
export { brokenLimit, Evaluation, floorsOf, isBeaten, leastTerm, nearbyLimits } from "./proof/evaluation.js";
export { Activities, impliedLimits, Propagator, ROUNDING } from "./propagation.js";
export { nearestPowerOfTwo, typicalSize } from "./scaling/balance.js";
export { findBlocks } from "./scaling/blocks.js";
export { mayHoldResidues, residueWarning, withoutResidues } from "./scaling/residues.js";
export { findScaling, inUnits } from "./scaling/scaling.js";
export { indexStart, nameConflict } from "./solve.js";
export { readResiduesAsZero, solveWithin } from "./solve-lp.js";
export {
  ACCEPTABLE_ERROR,
  CANCELLATION,
  DROP,
  FAR,
  FEASIBILITY,
  GOOD_ERROR,
  ROUNDED_DATA,
  ROUNDING_NOISE,
} from "./tolerances.js";
