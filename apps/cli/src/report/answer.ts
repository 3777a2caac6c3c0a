import type { Proof } from "@echelon-lp/exact";
import type {
  BalancedResult,
  CompromiseResult,
  Explanation,
  MultilevelModel,
  StackelbergResult,
} from "@echelon-lp/multilevel";
import { exitCodeOf, NO_SOLUTION } from "../exit-code.js";

export type SolveResult = BalancedResult | CompromiseResult | StackelbergResult;

/** Whether the result's point is an answer. A feasible point of an unbounded model is not. */
export function hasAnswer({ feasible, status }: SolveResult): boolean {
  return feasible && exitCodeOf(status) !== NO_SOLUTION;
}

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
