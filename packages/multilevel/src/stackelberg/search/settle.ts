import type { LpOptions, LpResult, LpSolver } from "@echelon-lp/kernel";
import { type Monitor, Unsettled } from "./monitor.js";

/** Pivots times rows: about as much work as fits between two looks at the clock. */
const QUICK_WORK = 50_000;

const FULL_SOLVES: readonly LpOptions[] = [{ presolve: false }, { start: { support: [] }, method: "dual" }];

export type Settled = "optimal" | "unbounded" | "infeasible" | "cutoff";

/**
 * Solves an LP again from its kept support. One that takes long or runs into trouble goes on as a full solve, which
 * checks its answer and can be interrupted; the last resort is a full solve from the rows alone.
 *
 * @param isBounded The LP is known to be bounded, so `unbounded` is trouble too.
 * @throws Unsettled if all of that fails.
 */
export function settle(solver: LpSolver, monitor: Monitor, cutoff: number, isBounded: boolean): Settled {
  monitor.poll();
  const before = solver.iterations;
  let status = solver.reoptimize(cutoff, Math.ceil(QUICK_WORK / (solver.rowCount + 1)));
  monitor.iterations += solver.iterations - before;
  for (let attempt = 0; ; attempt++) {
    if (status === "optimal" || status === "infeasible" || status === "cutoff") return status;
    if (status === "unbounded" && !isBounded) return status;
    if (attempt === FULL_SOLVES.length) throw new Unsettled();
    status = solveInFull(solver, monitor, FULL_SOLVES[attempt]).status;
  }
}

/** The kernel's checked solve, under the monitor's limits. */
export function solveInFull(solver: LpSolver, monitor: Monitor, options: LpOptions = {}): LpResult {
  const result = solver.solve({ ...options, onProgress: () => monitor.poll() });
  monitor.iterations += result.iterations;
  return result;
}
