/**
 * Proves that no other best reply harms the leader. The best replies are the replies whose value for the followers is
 * that of the point, and over them one LP finds the worst for the leader's objective, and one for each coupling limit.
 */
import { couplingRows } from "@echelon-lp/model/internal";
import { dot, entry, type Fraction, toVector, type Vector, ZERO } from "../arithmetic/fraction.js";
import type { ExactModel } from "../exact-model.js";
import { type ColumnEntry, createMatrix, type Polyhedron } from "../lp/program.js";
import { solveExactly } from "../lp/solve.js";
import { rejection } from "../unproved.js";

export const WORST_CASE = "No other best reply is worse for the leader, or breaks one of its rows.";

/**
 * @param replies The followers' rows and bounds at the leader's choice.
 * @param z A point at which each of the separate followers is at its optimum.
 */
export function proveWorstCase(model: ExactModel, replies: Polyhedron, z: Vector): void {
  const { compiled, costs, polyhedron, limits } = model;
  const { entries, rowCount, columnCount } = replies.matrix;
  const gains = Array.from(compiled.columnLevel, (p, j) => (p === 0 ? ZERO : entry(costs[p], j)));
  const withGain = entries.map((column, j): ColumnEntry[] =>
    gains[j].n === 0n ? column : [...column, [rowCount, gains[j]]],
  );
  const best: Polyhedron = {
    matrix: createMatrix(withGain, rowCount + 1),
    min: [...replies.min, dot(toVector(gains), z)],
    max: [...replies.max, null],
  };
  /** Whether `terms` times a best reply can go beyond `limit`, downward for the side `min`. */
  const canExceed = (terms: Vector, side: "min" | "max", limit: Fraction): boolean => {
    const cost = side === "max" ? terms : { ...terms, numerators: terms.numerators.map((value) => -value) };
    const outcome = solveExactly({ ...best, cost }, limits);
    return (
      outcome.status !== "optimal" ||
      (side === "max" ? dot(terms, outcome.z).gt(limit) : dot(terms, outcome.z).lt(limit))
    );
  };
  if (canExceed(costs[0], "min", dot(costs[0], z)))
    throw rejection(`another best reply is worse for level "${compiled.levels[0].name}"`);
  for (const i of couplingRows(compiled, 0)) {
    const terms = toVector(entries.map((column) => column.find(([row]) => row === i)?.[1] ?? ZERO));
    for (const side of ["min", "max"] as const) {
      const limit = polyhedron[side][columnCount + i];
      if (limit && canExceed(terms, side, limit))
        throw rejection(`another best reply breaks ${model.describe(columnCount + i)}`);
    }
  }
}
