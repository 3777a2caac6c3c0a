export { Arena, withRoom } from "./arena.js";
export { dot, largestOf, scatter } from "./loops.js";
export { LuFactor } from "./lu-factor.js";
export * from "./sparse-matrix.js";
export { WorkVector } from "./work-vector.js";
