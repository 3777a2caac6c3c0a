import type { MultilevelModel } from "../model.js";
import type { CompromiseOptions, CompromiseResult } from "./types.js";

export declare function solveCompromise(model: MultilevelModel, options?: CompromiseOptions): CompromiseResult;
