export * from "./candidate.js";
export * from "./complementarity.js";
export * from "./multipliers.js";
export * from "./node.js";
export * from "./penalty.js";
export * from "./relaxation.js";
export * from "./tolerances.js";
export * from "./vectors.js";
