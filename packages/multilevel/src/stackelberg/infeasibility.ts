// Why a model has no valid point. There are three causes: the rows conflict; a lower level has no optimum to react
// with; or the reactions exist but miss some coupling rows. Those rows are named by a deletion filter: each in turn is
// left out, and stays out if the rest are still impossible to meet.

import { LpSolver } from "@echelon-lp/kernel";
import { show } from "../compile/checks.js";
import type { CompiledModel } from "../compiled-model.js";
import { Halt } from "../halt.js";
import { listWithNoun } from "../lists.js";
import { conflictOf } from "../outcome.js";
import { couplingRows, type Hierarchy, pooledProblem, withoutLimits } from "./hierarchy.js";
import { HierarchySearch } from "./hierarchy-search.js";
import { type Monitor, Unsettled } from "./search/monitor.js";
import { Multipliers } from "./search/multipliers.js";
import { solveInFull } from "./search/settle.js";
import type { StackelbergInfeasibility } from "./types.js";

/** The cause, for a hierarchy that is proved infeasible. Nothing if a limit or a failure stops the work first. */
export function explainInfeasibility(
  model: CompiledModel,
  hierarchy: Hierarchy,
  monitor: Monitor,
): StackelbergInfeasibility | undefined {
  try {
    return pooledConflict(model, hierarchy, monitor) ?? missingReaction(model, hierarchy, monitor);
  } catch (error) {
    if (error instanceof Halt || error instanceof Unsettled) return undefined;
    throw error;
  }
}

/** Whether the last level improves without end wherever it is feasible: its dual block has no solution. */
export function lastLevelIsUnbounded(hierarchy: Hierarchy, monitor: Monitor): boolean {
  return !new Multipliers(hierarchy, hierarchy.costs.length - 1, monitor).solve();
}

function pooledConflict(
  model: CompiledModel,
  hierarchy: Hierarchy,
  monitor: Monitor,
): StackelbergInfeasibility | undefined {
  const found = solveInFull(new LpSolver(pooledProblem(indifferent(hierarchy))), monitor, { conflict: true }).conflict;
  if (!found) return undefined;
  const conflict = conflictOf(model, found);
  const [rows, bounds] = [conflict.rows, conflict.bounds].map((limits) => limits.map(({ name }) => name));
  const parts: string[] = [];
  if (rows.length > 0) parts.push(quoted("row", rows));
  if (bounds.length > 0) parts.push(`the bounds of ${quoted("variable", bounds)}`);
  return { reason: "conflict", message: `No point meets ${parts.join(" together with ")}.`, conflict };
}

function missingReaction(
  model: CompiledModel,
  hierarchy: Hierarchy,
  monitor: Monitor,
): StackelbergInfeasibility | undefined {
  const noReaction = (level: number): StackelbergInfeasibility => {
    const { name } = model.levels[level];
    const message = `Level ${show(name)} has no best reaction: its objective improves without end wherever it has a feasible reply.`;
    return { reason: "no-reaction", message, level: name };
  };
  const coupling = (level: number, problem: Hierarchy, candidates: number[]): StackelbergInfeasibility => {
    const rows = neededRows(problem, candidates, monitor).map((v) => model.rowNames[v - model.columnNames.length]);
    const message =
      "The rows of all levels can be met together, but no reaction of the levels below " +
      `${show(model.levels[level].name)} meets its ${quoted("coupling row", rows)}.`;
    return { reason: "coupling", message, rows };
  };
  const last = hierarchy.costs.length - 1;
  if (last === 0) return undefined;
  if (lastLevelIsUnbounded(hierarchy, monitor)) return noReaction(last);
  const leaderRows = couplingRows(hierarchy, 0);
  const uncoupled = withoutLimits(hierarchy, leaderRows);
  if (last === 1 || (leaderRows.length > 0 && hasValidPoint(uncoupled, monitor))) {
    return leaderRows.length > 0 ? coupling(0, hierarchy, leaderRows) : undefined;
  }
  // With the upper two levels acting as one, a valid point is any reply that is open to the middle level.
  const merged = {
    ...uncoupled,
    costs: [hierarchy.costs[0], hierarchy.costs[2]],
    level: hierarchy.level.map((level) => Math.max(0, level - 1)),
  };
  return hasValidPoint(merged, monitor) ? noReaction(1) : coupling(1, merged, couplingRows(hierarchy, 1));
}

/** Some of `rows` that suffice to make the hierarchy infeasible: none too many, unless a limit cuts the filter short. */
function neededRows(hierarchy: Hierarchy, rows: readonly number[], monitor: Monitor): number[] {
  const dropped: number[] = [];
  try {
    for (const row of rows) {
      if (dropped.length === rows.length - 1) break;
      if (!hasValidPoint(withoutLimits(hierarchy, [...dropped, row]), monitor)) dropped.push(row);
    }
  } catch (error) {
    if (!(error instanceof Halt)) throw error;
  }
  return rows.filter((row) => !dropped.includes(row));
}

function hasValidPoint(hierarchy: Hierarchy, monitor: Monitor): boolean {
  const status = new HierarchySearch(indifferent(hierarchy), monitor).run();
  if (status !== "optimal" && status !== "infeasible") throw new Halt(status);
  return status === "optimal";
}

/** With a leader who is content with any valid point, a search ends at the first. */
function indifferent(hierarchy: Hierarchy): Hierarchy {
  return { ...hierarchy, costs: hierarchy.costs.with(0, new Float64Array(hierarchy.matrix.columnCount)) };
}

/** `row "a"`, or `rows "a", "b" and "c"`. */
function quoted(noun: string, names: readonly string[]): string {
  return listWithNoun(noun, [...new Set(names)].map(show));
}
