import { checkKeys, ModelError } from "@echelon-lp/kernel";
import { checkRecord, show } from "../compile/checks.js";
import { compileModel } from "../compile/compile-model.js";
import type { CompiledModel } from "../compiled-model.js";
import type { MultilevelModel } from "../model.js";
import type { StackelbergOptions } from "./types.js";

const MAX_LEVELS = 3;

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

export function checkOptions(options: StackelbergOptions, keys: readonly (keyof StackelbergOptions)[]): void {
  checkRecord(options, "options", "an object of options");
  checkKeys(options, keys, "options");
  for (const key of keys) {
    const value = options[key];
    if (value === undefined) continue;
    const valid = key === "onProgress" ? typeof value === "function" : typeof value === "number" && value >= 0;
    if (valid) continue;
    const expected = key === "onProgress" ? "a function" : "a number from 0";
    throw new ModelError(`options.${key}`, `expected ${expected}, but found ${show(value)}`);
  }
}
