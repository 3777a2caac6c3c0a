export { compileModel } from "./compile/index.js";
export type { CompiledLevel, CompiledModel } from "./compiled-model.js";
export { type EvaluatedPoint, evaluate, type Violation } from "./evaluate.js";
export { fromMatrices, type MatrixForm } from "./matrices/from-matrices.js";
export type { MatrixInput } from "./matrices/read-matrix.js";
export type { Concession, Level, MultilevelModel } from "./model.js";
export type { Outcome } from "./outcome.js";
