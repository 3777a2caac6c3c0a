export { Arena } from "./arena.js";
export { LuFactor } from "./lu-factor.js";
export { multiply, multiplyTransposed, type SparseMatrix, transpose } from "./sparse-matrix.js";
export { WorkVector } from "./work-vector.js";
