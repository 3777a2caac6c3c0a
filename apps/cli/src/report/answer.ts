import type { Proof } from "@echelon-lp/exact";
import type { CompromiseResult, Explanation, MultilevelModel, StackelbergResult } from "@echelon-lp/multilevel";

export type Result = CompromiseResult | StackelbergResult;

/** All that the report of a solve is made from. */
export interface Answer {
  model: MultilevelModel;
  result: Result;
  explanation: Explanation;
  proof: Proof | undefined;
  auxPath: string | undefined;
}

/** Whether it came from `solveCompromise`. A model of one level has the method `lp` from either solver. */
export function hasTrace(result: Result): result is CompromiseResult {
  return "ideals" in result;
}
