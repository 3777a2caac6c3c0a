export { Arena } from "./arena.js";
export { dot, scatter } from "./loops.js";
export { LuFactor } from "./lu-factor.js";
export { multiply, multiplyTransposed, type SparseMatrix, transpose } from "./sparse-matrix.js";
export { WorkVector } from "./work-vector.js";
