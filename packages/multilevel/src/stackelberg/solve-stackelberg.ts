import type { MultilevelModel } from "../model.js";
import type { StackelbergOptions, StackelbergResult } from "./types.js";

export function solveStackelberg(_model: MultilevelModel, _options: StackelbergOptions = {}): StackelbergResult {
  throw new Error("solveStackelberg is not written yet");
}
