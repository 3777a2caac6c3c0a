/* Rows that are multiples of each other, found by a hash that ignores their scale. One of each pair is enough. */
import { noise } from "../engine/noise.js";
import { CANCELLATION } from "../tolerances.js";
import type { ReducedProblem } from "./reduced-problem.js";
import { exceeds } from "./row-rules.js";
import { ParallelRow, TOOK_LOWER, TOOK_UPPER } from "./steps.js";

export function removeParallelRows(reduced: ReducedProblem): void {
  const { rows, columns, values } = reduced.matrix;
  const rowCount = rows.counts.length;
  const mask = 2 ** Math.ceil(Math.log2(1.3 * rowCount + 2)) - 1;
  const table = reduced.arena.integers(mask + 1).fill(-1);
  const hashes = reduced.arena.integers(rowCount);
  for (let row = 0; row < rowCount; row++) {
    if (rows.counts[row] < 2) continue;
    let first = 0;
    let second = 0;
    for (let e = rows.first[row]; e >= 0; e = rows.next[e]) {
      const weight = noise(columns.of[e]);
      first += values[e] * weight;
      second += values[e] * weight * weight;
    }
    hashes[row] = (second / first) * 2 ** 28;
    let slot = (Math.imul(hashes[row], 0x9e3779b1) >>> 4) & mask;
    while (table[slot] >= 0 && hashes[table[slot]] !== hashes[row]) slot = (slot + 1) & mask;
    if (table[slot] < 0) table[slot] = row;
    else merge(reduced, table[slot], row);
  }
}

/** The factor that turns row `kept` into `row`, or 0 if there is none. */
function ratioOf({ matrix }: ReducedProblem, kept: number, row: number): number {
  const { rows, columns, values } = matrix;
  if (rows.counts[kept] !== rows.counts[row]) return 0;
  let ratio = 0;
  for (let e = rows.first[row]; e >= 0; e = rows.next[e]) {
    const twin = matrix.find(kept, columns.of[e]);
    if (twin < 0) return 0;
    ratio ||= values[e] / values[twin];
    if (Math.abs(values[e] - ratio * values[twin]) > CANCELLATION * Math.abs(values[e])) return 0;
  }
  return ratio;
}

function merge(reduced: ReducedProblem, kept: number, row: number): void {
  const { rowMin, rowMax } = reduced;
  const ratio = ratioOf(reduced, kept, row);
  if (ratio === 0) return;
  const low = (ratio > 0 ? rowMin[row] : rowMax[row]) / ratio;
  const high = (ratio > 0 ? rowMax[row] : rowMin[row]) / ratio;
  if (exceeds(low, rowMax[kept]) || exceeds(rowMin[kept], high)) reduced.infeasibleOrUnbounded = true;
  const took = (low > rowMin[kept] ? TOOK_LOWER : 0) + (high < rowMax[kept] ? TOOK_UPPER : 0);
  reduced.history.push(new ParallelRow(kept, row, ratio, took));
  rowMin[kept] = Math.min(Math.max(rowMin[kept], low), rowMax[kept]);
  rowMax[kept] = Math.max(Math.min(rowMax[kept], high), rowMin[kept]);
  reduced.removeRow(row);
  reduced.touchRow(kept);
}
