import type { Monitor } from "../engine/monitor.js";
import type { KernelOptions, LpProblem, LpResult, LpStart } from "../types.js";
export function solvePresolved(
  _p: LpProblem,
  _o: KernelOptions,
  _m: Monitor,
): { result?: LpResult; start: LpStart } | undefined {
  return undefined;
}
