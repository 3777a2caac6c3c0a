import type { LpOptions, LpResult, LpSolver } from "@echelon-lp/kernel";
import { type Monitor, Unsettled } from "./monitor.js";

/** Pivots times rows: about as much work as fits between two looks at the clock. */
const QUICK_WORK = 50_000;

export type Settled = "optimal" | "unbounded" | "infeasible" | "cutoff";

/**
 * Solves an LP again from its kept support. One that takes long or runs into trouble goes on as a full solve, which
 * checks its answer and can be interrupted.
 *
 * @throws Unsettled if that fails too.
 */
export function settle(solver: LpSolver, monitor: Monitor, cutoff = Infinity): Settled {
  monitor.poll();
  const before = solver.iterations;
  const quick = solver.reoptimize(cutoff, Math.ceil(QUICK_WORK / (solver.rowCount + 1)));
  monitor.iterations += solver.iterations - before;
  if (quick === "optimal" || quick === "unbounded" || quick === "infeasible" || quick === "cutoff") return quick;
  const { status } = solveInFull(solver, monitor, { presolve: false });
  if (status === "optimal" || status === "unbounded" || status === "infeasible") return status;
  throw new Unsettled();
}

/** The kernel's checked solve, under the monitor's limits. */
export function solveInFull(solver: LpSolver, monitor: Monitor, options: LpOptions = {}): LpResult {
  const result = solver.solve({ ...options, onProgress: () => monitor.poll() });
  monitor.iterations += result.iterations;
  return result;
}
