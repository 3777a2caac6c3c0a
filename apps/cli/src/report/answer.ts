import type { Proof } from "@echelon-lp/exact";
import type {
  BalancedResult,
  CompromiseResult,
  Explanation,
  MultilevelModel,
  StackelbergResult,
} from "@echelon-lp/multilevel";

export type SolveResult = BalancedResult | CompromiseResult | StackelbergResult;

/** All that the report of a solve is made from. */
export interface Answer {
  model: MultilevelModel;
  result: SolveResult;
  explanation: Explanation;
  proof: Proof | undefined;
  auxPath: string | undefined;
  /** With a levels file, what each level got. */
  levelsNote: string | undefined;
}
