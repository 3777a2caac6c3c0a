/**
 * How far rounding may have moved each number of a floating-point point. A relative error cannot tell this where the
 * true value is 0, and a fixed floor would hold in some units only. So a variable's noise is a share of its size in the
 * model's own units, which is the larger of two:
 *
 *     from the point    the value at which it would match the largest term of one of its rows;
 *     from the limits   the least value at which it would reach a bound, or by itself a row's limit, other than 0.
 *
 * A limit such as 1e20, or a coefficient such as 1e-17, would make these huge. So both are capped by the size of the
 * whole point: its largest value or, for a point at the origin, the least size that the limits give any variable.
 */
import { toNumber } from "../arithmetic/fraction.js";
import { AGREEMENT, NOISE } from "../tolerances.js";
import type { Bound, Region } from "./program.js";

/** A column and its coefficient, which is not 0. */
export type Term = [column: number, coefficient: number];

/** `z` in floating point: the columns, and then the rows' activities. */
export interface NoisyPoint {
  values: number[];
  /** A column's magnitude, or that of a row's largest term. */
  scales: number[];
  noise: number[];
}

export function withNoise(region: Region, point: ArrayLike<number>): NoisyPoint {
  const x = Array.from(point);
  const rows = termsByRow(region);
  const rowScales = rows.map((terms) => terms.reduce((most, [j, a]) => Math.max(most, Math.abs(a * x[j])), 0));
  const noise = columnNoise(region, x, rows, rowScales);
  return {
    values: [...x, ...rows.map((terms) => terms.reduce((sum, [j, a]) => sum + a * x[j], 0))],
    scales: [...x.map(Math.abs), ...rowScales],
    noise: [...noise, ...rows.map((terms) => noiseOfSum(terms, x, noise))],
  };
}

/**
 * The noise of a row or an objective. A variable at 0 adds none, or a large penalty on it would excuse a wrong sum.
 * The sum still has that of its least noisy term.
 */
export function noiseOfSum(terms: readonly Term[], x: readonly number[], noise: readonly number[]): number {
  let [total, least] = [0, Infinity];
  for (const [j, coefficient] of terms) {
    total += Math.abs(coefficient) * Math.min(noise[j], Math.abs(x[j]));
    least = Math.min(least, Math.abs(coefficient) * noise[j]);
  }
  return terms.length === 0 ? 0 : total + least;
}

function columnNoise(region: Region, x: number[], rows: Term[][], rowScales: number[]): number[] {
  const fromPoint = x.map(Math.abs);
  const fromLimits = x.map((_, j) => leastLimit(region, j));
  for (const [i, terms] of rows.entries()) {
    const limit = leastLimit(region, x.length + i);
    for (const [j, coefficient] of terms) {
      fromPoint[j] = Math.max(fromPoint[j], rowScales[i] / Math.abs(coefficient));
      fromLimits[j] = Math.min(fromLimits[j], limit / Math.abs(coefficient));
    }
  }
  const least = fromLimits.reduce((a, b) => Math.min(a, b), Infinity);
  // Where every limit is 0, the model has no units of its own.
  const whole = x.reduce((most, value) => Math.max(most, Math.abs(value)), least < Infinity ? least : 1);
  return x.map((_, j) => Math.min(AGREEMENT * whole, NOISE * Math.max(fromPoint[j], Math.min(fromLimits[j], whole))));
}

/** The smaller magnitude of a variable's limits other than 0, or infinity if it has none. */
function leastLimit({ min, max }: Region, k: number): number {
  const size = (limit: Bound): number => (limit && Math.abs(toNumber(limit))) || Infinity;
  return Math.min(size(min[k]), size(max[k]));
}

function termsByRow({ matrix: { rounded } }: Region): Term[][] {
  const { rowCount, columnCount, starts, indices, values } = rounded;
  const rows = Array.from({ length: rowCount }, (): Term[] => []);
  for (let j = 0; j < columnCount; j++) {
    for (let k = starts[j]; k < starts[j + 1]; k++) if (values[k] !== 0) rows[indices[k]].push([j, values[k]]);
  }
  return rows;
}
