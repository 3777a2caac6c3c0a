export { LuFactor, multiply, type SparseMatrix, transpose, WorkVector } from "@echelon-lp/linalg";
export { ModelError } from "./errors.js";
export { checkKeys, nearest } from "./input/checks.js";
export { nameRows, record } from "./input/names.js";
export { LpSolver, type Snapshot } from "./lp-solver.js";
export type * from "./model.js";
export { solve } from "./solve.js";
export { solveLp } from "./solve-lp.js";
export type * from "./types.js";
