/*
 * An irreducible infeasible set, by the deletion filter (Chinneck & Dravnieks 1991). It starts from the limits that a
 * Farkas certificate rests on, and drops each in turn. If the rest is still infeasible, the limit stays out, along with
 * all that the new certificate does not use; otherwise it belongs to the set. Each test starts from the one before.
 */
import { submatrix } from "@echelon-lp/linalg";
import { solveChecked } from "./checked-solve.js";
import { Engine } from "./engine/engine.js";
import { maxOf, minOf, withBounds } from "./feasible-set.js";
import type { Limits } from "./limits.js";
import { checkFarkas } from "./proof/certificates.js";
import type { LpConflict, LpLimit, LpProblem } from "./types.js";

/** The limit that each of some variables has in a set. */
type Members = Map<number, LpLimit["side"]>;

export function findConflict(problem: LpProblem, farkas: Float64Array, limits: Limits): LpConflict {
  const members: Members = new Map();
  checkFarkas(problem, farkas, members);
  const irreducible = filter(problem, members, limits);
  const n = problem.matrix.columnCount;
  const conflict: LpConflict = { rows: [], columns: [], irreducible };
  for (const [v, side] of members) (v < n ? conflict.columns : conflict.rows).push({ index: v < n ? v : v - n, side });
  return conflict;
}

/** Deletes the members that the conflict can do without. Returns whether each of the rest was shown to be needed. */
function filter(problem: LpProblem, members: Members, limits: Limits): boolean {
  const { part, variables } = partWith(problem, members);
  const places = new Map(variables.map((v, place) => [v, place]));
  const engine = new Engine(part);
  let irreducible = true;
  for (const v of members.keys()) {
    if (limits.stop() !== undefined) return false;
    const place = Number(places.get(v));
    const [min, max] = [minOf(part, place), maxOf(part, place)];
    engine.setLimits(place, -Infinity, Infinity);
    engine.prepare();
    const { status, farkas } = solveChecked(engine, {}, limits);
    if (farkas === undefined) {
      engine.setLimits(place, min, max);
      irreducible &&= status === "optimal";
      continue;
    }
    const needed: Members = new Map();
    checkFarkas(part, farkas, needed);
    for (const [other, variable] of variables.entries()) {
      if (!needed.has(other) && members.delete(variable)) engine.setLimits(other, -Infinity, Infinity);
    }
  }
  return irreducible;
}

/** The members' rows and the columns in them, with no other limits and no objective. `variables` gives their origins. */
function partWith(problem: LpProblem, members: Members): { part: LpProblem; variables: number[] } {
  const { rowCount, columnCount: n, starts, indices } = problem.matrix;
  const rows = [...members.keys()].filter((v) => v >= n);
  const places = new Int32Array(rowCount).fill(-1);
  for (const [place, v] of rows.entries()) places[v - n] = place;
  const columns = [...problem.cost.keys()].filter((j) =>
    indices.subarray(starts[j], starts[j + 1]).some((i) => places[i] >= 0),
  );
  const variables = [...columns, ...rows];
  const min = Float64Array.from(variables, (v) => (members.get(v) === "min" ? minOf(problem, v) : -Infinity));
  const max = Float64Array.from(variables, (v) => (members.get(v) === "max" ? maxOf(problem, v) : Infinity));
  const set = withBounds(submatrix(problem.matrix, columns, places, rows.length), { min, max });
  return { part: { ...set, sense: "min", cost: new Float64Array(columns.length) }, variables };
}
