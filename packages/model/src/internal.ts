/** What the other packages of Echelon build on. It promises nothing, and may change in any release. */
export * from "./checks.js";
export { checkConcession } from "./compile/index.js";
export { findViolations, preference, readPoint } from "./evaluate.js";
export * from "./hierarchy.js";
export * from "./integers.js";
export * from "./outcome.js";
export * from "./own-problems.js";
export * from "./parts.js";
export * from "./prepare.js";
export { ScaledModel } from "./scaled-model.js";
export { TYPED_POINT } from "./tolerances.js";
export * from "./wording.js";
