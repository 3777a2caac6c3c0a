import type { MultilevelModel } from "@echelon-lp/multilevel";
import type { Proof, ProofOptions } from "./types.js";

export type * from "./types.js";

export function prove(_model: MultilevelModel, _result: object, _options?: ProofOptions): Proof {
  throw new Error("The proofs are declared but not yet implemented");
}
