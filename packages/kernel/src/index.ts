export type { SparseMatrix } from "@echelon-lp/linalg";
export * from "./deprecated.js";
export type { Snapshot } from "./engine/snapshot.js";
export { ModelError } from "./errors.js";
export { LpSolver } from "./lp-solver.js";
export type * from "./model.js";
export { solve } from "./solve.js";
export { solveLp } from "./solve-lp.js";
export type * from "./types.js";
