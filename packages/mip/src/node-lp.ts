import type { LpSolver } from "@echelon-lp/kernel";
import { Halt, type Limits, unlessHalted } from "@echelon-lp/kernel/internal";

/** Ends the work on one node. The tree keeps that node's bound, so its own stays true. */
export function failure(): Halt {
  return new Halt("numerical-failure");
}

/** The result of `work`, or of `onFailure` after a numerical failure. Any other `Halt` goes on. */
export function unlessFailed<T>(work: () => T, onFailure: () => T): T {
  return unlessHalted(work, (status) => {
    if (status !== "numerical-failure") throw new Halt(status);
    return onFailure();
  });
}

/**
 * Solves a node's LP from the support that the solver has or, if that fails, from the slacks. The kernel has checked
 * each outcome against the matrix.
 *
 * @param limits Those that the solver was made with.
 * @throws Halt if the limits end the solve, or neither attempt succeeds.
 */
export function solveNode(
  solver: LpSolver,
  limits: Limits,
  cutoff: number,
): "optimal" | "unbounded" | "infeasible" | "cutoff" {
  limits.check();
  let status = solver.reoptimize(cutoff);
  for (let attempt = 0; ; attempt++) {
    if (status === "optimal" || status === "infeasible" || status === "cutoff" || status === "unbounded") return status;
    limits.check();
    if (attempt > 0) throw failure();
    status = solver.solve({ start: { support: [] }, method: "dual" }).status;
  }
}

/**
 * After `solveNode` has returned `unbounded`: a direction, by column, in which the objective falls without end.
 * @throws Halt
 */
export function nodeRay(solver: LpSolver, limits: Limits): Float64Array {
  const { ray } = solver.solve({ presolve: false });
  limits.check();
  if (!ray) throw failure();
  return ray;
}
