export type { CompiledLevel, CompiledModel } from "./compiled-model.js";
export type { Concession, Level, MultilevelModel } from "./model.js";
