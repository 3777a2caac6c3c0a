import type { LpProblem } from "./types.js";

export function objectiveAt(
  { cost, constant = 0 }: Pick<LpProblem, "cost" | "constant">,
  x: ArrayLike<number>,
): number {
  let sum = 0;
  for (let j = 0; j < cost.length; j++) sum += cost[j] * x[j];
  return sum + constant;
}
