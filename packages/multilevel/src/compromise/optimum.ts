/* What one level's solve gives, whether it was an LP or a MILP. */
import type { LpResult, Status } from "@echelon-lp/kernel";
import type { MipResult } from "@echelon-lp/mip";
import type { IntegerFace } from "./integer/index.js";

export type Solution = LpResult | MipResult;

export function isLp(solution: Solution): solution is LpResult {
  return "support" in solution;
}

/** The distance from the value of a point, `NaN` without one, to a search's bound. */
export function betaOf(objective: number, bound: number): number {
  return Number.isFinite(objective) ? Math.abs(bound - objective) : Infinity;
}

/** One level's LP or MILP, and the point chosen from its optima. */
export interface Optimum {
  status: Status;
  solution: Solution;
  /** Kept, since a step that reaches its level's ideal value has a part of that face. */
  integerFace?: IntegerFace;
  point: Float64Array;
  tied: boolean;
  iterations: number;
}

export function isSolved(status: Status): boolean {
  return status === "optimal" || status === "epsilon-optimal";
}
