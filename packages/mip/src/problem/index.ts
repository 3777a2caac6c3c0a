export { limitsBeyond, problemWithin, withCuts } from "./changes.js";
export { commonStep, stepOf } from "./common-step.js";
export { Domain, literalValue } from "./domain.js";
export { Implications, type Implied, probe } from "./implications.js";
export { type IndexedProblem, type IntegerProblem, indexProblem } from "./problem.js";
export { type ReducedProblem, unreduced } from "./reduced-problem.js";
export { type Cut, isFractional, Relaxation } from "./relaxation.js";
export { type BestPoint, cutoffFor, roundUp, Subproblem } from "./subproblem.js";
