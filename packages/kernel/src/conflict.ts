/*
 * An irreducible infeasible set, by the deletion filter (Chinneck & Dravnieks 1991). It starts from the limits that a
 * Farkas certificate rests on, and drops each in turn. If the rest is still infeasible, the limit stays out, along with
 * all that the new certificate does not use; otherwise it belongs to the set. Each test starts from the one before.
 */
import { solveChecked } from "./checked-solve.js";
import { Engine } from "./engine/engine.js";
import type { Limits } from "./limits.js";
import { checkFarkas } from "./proof/certificates.js";
import { restrict } from "./restrict.js";
import type { LpConflict, LpLimit, LpProblem } from "./types.js";

/** A limit of a variable: column `j`, or row `i` as `columnCount + i`. */
interface Member extends LpLimit {
  value: number;
  /** In the set so far. */
  active: boolean;
}

export function findConflict(problem: LpProblem, farkas: Float64Array, limits: Limits): LpConflict {
  const used = checkFarkas(problem, farkas) ?? { rows: [], columns: [], irreducible: false };
  const rows = used.rows.map(({ index }) => index);
  const part = restrict(problem, rows);
  const { columnCount } = part.problem.matrix;
  const columnOf = new Map(part.columns.map((column, j) => [column, j]));
  const members: Member[] = [
    ...used.rows.map(({ side }, i) => ({ index: columnCount + i, side })),
    ...used.columns.map(({ index, side }) => ({ index: columnOf.get(index) ?? 0, side })),
  ].map((limit) => ({ ...limit, value: limitsOf(part.problem, limit)[placeOf(part.problem, limit)], active: true }));
  const irreducible = filter(part.problem, members, limits);
  const kept = members.filter(({ active }) => active);
  return {
    rows: kept
      .filter((m) => m.index >= columnCount)
      .map(({ index, side }) => ({ index: rows[index - columnCount], side })),
    columns: kept.filter((m) => m.index < columnCount).map(({ index, side }) => ({ index: part.columns[index], side })),
    irreducible,
  };
}

function limitsOf(problem: LpProblem, { index, side }: LpLimit): Float64Array {
  if (index < problem.matrix.columnCount) return side === "min" ? problem.columnMin : problem.columnMax;
  return side === "min" ? problem.rowMin : problem.rowMax;
}

function placeOf({ matrix }: LpProblem, { index }: LpLimit): number {
  return index < matrix.columnCount ? index : index - matrix.columnCount;
}

/** Deactivates the members that the conflict can do without. Returns whether each of the rest was shown to be needed. */
function filter(problem: LpProblem, members: Member[], limits: Limits): boolean {
  const { columnCount } = problem.matrix;
  for (const limits of [problem.rowMin, problem.columnMin]) limits.fill(-Infinity);
  for (const limits of [problem.rowMax, problem.columnMax]) limits.fill(Infinity);
  for (const member of members) limitsOf(problem, member)[placeOf(problem, member)] = member.value;
  const engine = new Engine(problem);
  const activate = (member: Member, active: boolean): void => {
    const none = member.side === "min" ? -Infinity : Infinity;
    const value = active ? member.value : none;
    member.active = active;
    // Each variable has one member at most, so its other limit is infinite.
    if (member.side === "min") engine.setLimits(member.index, value, Infinity);
    else engine.setLimits(member.index, -Infinity, value);
  };
  let irreducible = true;
  for (const member of members) {
    if (!member.active) continue;
    if (limits.stop() !== undefined) return false;
    activate(member, false);
    engine.prepare();
    const { status, farkas } = solveChecked(engine, {}, limits);
    const needed = farkas === undefined ? undefined : checkFarkas(problem, farkas);
    if (needed === undefined) {
      activate(member, true);
      irreducible &&= status === "optimal";
      continue;
    }
    const variables = new Set(needed.columns.map(({ index }) => index));
    for (const { index } of needed.rows) variables.add(columnCount + index);
    for (const other of members) if (other.active && !variables.has(other.index)) activate(other, false);
  }
  return irreducible;
}
