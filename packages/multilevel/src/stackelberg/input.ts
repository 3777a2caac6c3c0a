import { ModelError } from "@echelon-lp/kernel";
import { compileModel } from "../compile/compile-model.js";
import type { CompiledModel } from "../compiled-model.js";
import type { MultilevelModel } from "../model.js";

export const MAX_LEVELS = 3;

export function compileHierarchy(model: MultilevelModel): CompiledModel {
  const compiled = compileModel(model);
  if (compiled.levels.length > MAX_LEVELS) {
    throw new ModelError(
      "levels",
      `the Stackelberg method solves models of up to ${MAX_LEVELS} levels, and this one has ${compiled.levels.length}; ` +
        "the compromise method takes any number",
    );
  }
  return compiled;
}
