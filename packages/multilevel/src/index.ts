export * from "./analysis/index.js";
export { compileModel } from "./compile/compile-model.js";
export type { CompiledLevel, CompiledModel } from "./compiled-model.js";
export { solveCompromise } from "./compromise/solve-compromise.js";
export type * from "./compromise/types.js";
export type { Concession, Level, MultilevelModel } from "./model.js";
export { react } from "./stackelberg/react.js";
export { solveStackelberg } from "./stackelberg/solve-stackelberg.js";
export type * from "./stackelberg/types.js";
