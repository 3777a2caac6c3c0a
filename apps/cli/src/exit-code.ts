import type { Status } from "@echelon-lp/kernel";
import type { AnalysisStatus } from "@echelon-lp/multilevel";

export const SOLVED = 0;
export const NO_SOLUTION = 1;
export const BAD_INPUT = 2;
export const STOPPED = 3;

export function exitCodeOf(status: Status | AnalysisStatus): number {
  if (status === "optimal" || status === "epsilon-optimal" || status === "complete") return SOLVED;
  return status === "infeasible" || status === "unbounded" ? NO_SOLUTION : STOPPED;
}

/** An analysis of several solves has a solution if any one of them has. */
export function exitCodeOfAnalysis(
  status: AnalysisStatus,
  solves: readonly { status: Status | "not-applicable" }[],
): number {
  if (status !== "complete") return STOPPED;
  const codes = solves.map((solve) => (solve.status === "not-applicable" ? NO_SOLUTION : exitCodeOf(solve.status)));
  return [SOLVED, STOPPED].find((code) => codes.includes(code)) ?? NO_SOLUTION;
}
