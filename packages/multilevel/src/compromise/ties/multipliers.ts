// By complementary slackness, the optimal face of an LP is its feasible set with every row and column pinned whose
// multiplier is not zero. So the face is only as right as the line between a zero and a small number.
//
// That line is drawn without reference to units. The duals solve  c_j = sum of a_ij y_i  over the support's columns j.
// A dual is real if it carries a real share of such an equation in which a cost or a real dual does too; noise cannot
// vouch for noise. No true non-zero is missed, since duals that no cost reaches solve a homogeneous, non-singular
// system. A reduced cost  c_j - sum of a_ij y_i  is real if, over the real duals, it is a real share of its terms.
//
// A real multiplier may still be too faint for the kernel to have settled its sign. Such a one counts as zero too.

import type { LpProblem, LpResult, SparseMatrix } from "@echelon-lp/kernel";
import { FAINT_MULTIPLIER, ZERO_MULTIPLIER } from "../tolerances.js";

/**
 * Flags the columns, and after them the rows, that cannot move without a loss.
 * @param byRow The transpose of the problem's matrix.
 * @param units For each column, the unit in which its entries are near 1.
 */
export function pinnedVariables(
  problem: LpProblem,
  byRow: SparseMatrix,
  result: LpResult,
  units: Float64Array,
): Uint8Array {
  const { rowCount, columnCount, starts, indices, values } = problem.matrix;
  const inSupport = new Uint8Array(columnCount + rowCount);
  for (const variable of result.support) inSupport[variable] = 1;
  const duals = realDuals(problem, byRow, result.duals, inSupport);
  const gainSign = problem.sense === "max" ? 1 : -1;
  const pinned = new Uint8Array(columnCount + rowCount);
  const leastCost = problem.cost.reduce(
    (least, cost, j) => (cost === 0 ? least : Math.min(least, Math.abs(cost) * units[j])),
    Infinity,
  );
  const faint = FAINT_MULTIPLIER * leastCost;
  for (let i = 0; i < rowCount; i++) {
    let rowUnit = 0;
    for (let k = byRow.starts[i]; duals[i] !== 0 && k < byRow.starts[i + 1]; k++) {
      rowUnit = Math.max(rowUnit, Math.abs(byRow.values[k]) * units[byRow.indices[k]]);
    }
    if (Math.abs(duals[i]) * rowUnit <= faint) continue;
    if (isHeld(gainSign * duals[i], result.activities[i], problem.rowMin[i], problem.rowMax[i]))
      pinned[columnCount + i] = 1;
  }
  for (let j = 0; j < columnCount; j++) {
    if (inSupport[j]) continue;
    let reducedCost = problem.cost[j];
    let terms = Math.abs(reducedCost);
    for (let k = starts[j]; k < starts[j + 1]; k++) {
      const term = values[k] * duals[indices[k]];
      reducedCost -= term;
      terms += Math.abs(term);
    }
    if (Math.abs(reducedCost) <= Math.max(ZERO_MULTIPLIER * terms, faint / units[j])) continue;
    if (isHeld(gainSign * reducedCost, result.x[j], problem.columnMin[j], problem.columnMax[j])) pinned[j] = 1;
  }
  return pinned;
}

/** Whether a gain presses a value against the limit where it stands. One of the other sign was a zero to the kernel. */
function isHeld(gain: number, value: number, min: number, max: number): boolean {
  if (gain > 0) return max < Infinity && max - value <= value - min;
  return gain < 0 && min > -Infinity && value - min <= max - value;
}

/** The duals, with zeros for those that are noise. */
function realDuals(
  { matrix, cost }: LpProblem,
  byRow: SparseMatrix,
  duals: Float64Array,
  inSupport: Uint8Array,
): Float64Array {
  const { rowCount, columnCount, starts, indices, values } = matrix;
  const real = new Float64Array(rowCount);
  const threshold = new Float64Array(columnCount).fill(Infinity);
  const isVouched = new Uint8Array(columnCount);
  const vouched: number[] = [];
  const vouch = (j: number, term: number): void => {
    if (isVouched[j] || Math.abs(term) <= threshold[j]) return;
    vouched.push(j);
    isVouched[j] = 1;
  };
  for (let j = 0; j < columnCount; j++) {
    if (!inSupport[j]) continue;
    let terms = Math.abs(cost[j]);
    for (let k = starts[j]; k < starts[j + 1]; k++) terms += Math.abs(values[k] * duals[indices[k]]);
    threshold[j] = ZERO_MULTIPLIER * terms;
    vouch(j, cost[j]);
  }
  for (const j of vouched) {
    for (let k = starts[j]; k < starts[j + 1]; k++) {
      const i = indices[k];
      if (real[i] !== 0 || inSupport[columnCount + i] || Math.abs(values[k] * duals[i]) <= threshold[j]) continue;
      real[i] = duals[i];
      for (let e = byRow.starts[i]; e < byRow.starts[i + 1]; e++) vouch(byRow.indices[e], byRow.values[e] * duals[i]);
    }
  }
  return real;
}
