/**
 * A number's *noise* is how far rounding may have moved it. A relative error cannot measure this where the true value
 * is 0, and a fixed floor would suit only some units. So a variable's noise is a share of its size, which is the larger
 * of two values:
 *
 *     from the point    the value at which its term would equal the largest term of one of its rows;
 *     from the bounds   the least value at which it alone would reach a non-zero bound of its own or of a row.
 *
 * A bound such as 1e20, or a tiny coefficient, would make these huge. So both are capped by the size of the whole
 * point, which is its largest value or, for a point at the origin, the least size that the bounds give any variable.
 */
import { toNumber } from "../arithmetic/fraction.js";
import { AGREEMENT, NOISE } from "../tolerances.js";
import type { Bound, Polyhedron } from "./program.js";

/** A column and its coefficient, which is not 0. */
export type Term = [column: number, coefficient: number];

/** `z` in floating point: the columns, and then the rows' activities. */
export interface NoisyPoint {
  values: number[];
  /** A column's magnitude, or that of a row's largest term. */
  scales: number[];
  noise: number[];
}

export function withNoise(polyhedron: Polyhedron, point: ArrayLike<number>): NoisyPoint {
  const x = Array.from(point);
  const rows = termsByRow(polyhedron);
  const rowScales = rows.map((terms) => terms.reduce((most, [j, a]) => Math.max(most, Math.abs(a * x[j])), 0));
  const noise = columnNoise(polyhedron, x, rows, rowScales);
  return {
    values: [...x, ...rows.map((terms) => terms.reduce((sum, [j, a]) => sum + a * x[j], 0))],
    scales: [...x.map(Math.abs), ...rowScales],
    noise: [...noise, ...rows.map((terms) => noiseOfSum(terms, x, noise))],
  };
}

/**
 * The noise of a row or an objective. A variable at 0 adds none, since a large coefficient on it would otherwise let
 * a wrong sum pass. The noise of the least noisy term is always added.
 */
export function noiseOfSum(terms: readonly Term[], x: readonly number[], noise: readonly number[]): number {
  let [total, least] = [0, Infinity];
  for (const [j, coefficient] of terms) {
    total += Math.abs(coefficient) * Math.min(noise[j], Math.abs(x[j]));
    least = Math.min(least, Math.abs(coefficient) * noise[j]);
  }
  return terms.length === 0 ? 0 : total + least;
}

function columnNoise(polyhedron: Polyhedron, x: number[], rows: Term[][], rowScales: number[]): number[] {
  const fromPoint = x.map(Math.abs);
  const fromBounds = x.map((_, j) => leastBound(polyhedron, j));
  for (const [i, terms] of rows.entries()) {
    const bound = leastBound(polyhedron, x.length + i);
    for (const [j, coefficient] of terms) {
      fromPoint[j] = Math.max(fromPoint[j], rowScales[i] / Math.abs(coefficient));
      fromBounds[j] = Math.min(fromBounds[j], bound / Math.abs(coefficient));
    }
  }
  const least = fromBounds.reduce((a, b) => Math.min(a, b), Infinity);
  // If every bound is 0 or infinite, nothing shows the model's units, so the size is taken as 1.
  const whole = x.reduce((most, value) => Math.max(most, Math.abs(value)), least < Infinity ? least : 1);
  return x.map((_, j) => Math.min(AGREEMENT * whole, NOISE * Math.max(fromPoint[j], Math.min(fromBounds[j], whole))));
}

/** The smaller magnitude of a variable's bounds other than 0, or infinity if it has none. */
function leastBound({ min, max }: Polyhedron, k: number): number {
  const size = (bound: Bound): number => (bound && Math.abs(toNumber(bound))) || Infinity;
  return Math.min(size(min[k]), size(max[k]));
}

function termsByRow({ matrix: { rounded } }: Polyhedron): Term[][] {
  const { rowCount, columnCount, starts, indices, values } = rounded;
  const rows = Array.from({ length: rowCount }, (): Term[] => []);
  for (let j = 0; j < columnCount; j++) {
    for (let k = starts[j]; k < starts[j + 1]; k++) if (values[k] !== 0) rows[indices[k]].push([j, values[k]]);
  }
  return rows;
}
