/*
 * The one scaling: a unit for each variable, in which its values are moderate and absolute tolerances have a meaning.
 *
 * Balancing the entries leaves one factor open in each independent block of the matrix. The block's limits decide it,
 * or else its costs. A unit that is too small costs a few digits, but one that is too large hides the model below the
 * tolerances. So the smallest limits count most, and a *stand-in* for infinity, such as 1e9, has no say.
 */
import { mapEntries, type SparseMatrix, transpose } from "@echelon-lp/linalg";
import { boundsOf, type FeasibleSet, joined, maxOf, minOf, withBounds } from "../feasible-set.js";
import { keepCompiled } from "../keep-compiled.js";
import { STAND_IN } from "../tolerances.js";
import { balanceEntries, nearestPowerOfTwo } from "./balance.js";
import { Blocks, ONLY_STAND_INS } from "./blocks.js";

export interface Scaling {
  /** By variable: the user's value is the scaled value times this power of two. */
  units: Float64Array;
  /** Whether limits or costs show the size of a variable. If not, its unit is only right relative to its block. */
  isSized(variable: number): boolean;
}

/** @param costs Each objective, by column. */
export function findScaling(set: FeasibleSet, costs: readonly Float64Array[]): Scaling {
  const { rowCount, columnCount, starts, indices } = set.matrix;
  const ignored = new Uint8Array(rowCount);
  for (let i = 0; i < rowCount; i++) ignored[i] = +(set.rowMin[i] <= -STAND_IN && set.rowMax[i] >= STAND_IN);
  const scaling = scaleWithout(set, costs, ignored);
  // A row with huge limits may be a real one in large units. It counts where nothing else gives a column its size.
  let recalled = false;
  for (let j = 0, any = ignored.includes(1); any && j < columnCount; j++) {
    if (scaling.isSized(j)) continue;
    for (let k = starts[j]; k < starts[j + 1]; k++) {
      recalled ||= ignored[indices[k]] === 1;
      ignored[indices[k]] = 0;
    }
  }
  return recalled ? scaleWithout(set, costs, ignored) : scaling;
}

function scaleWithout(set: FeasibleSet, costs: readonly Float64Array[], ignored: Uint8Array): Scaling {
  const any = ignored.includes(1);
  const matrix = any ? mapEntries(set.matrix, (value, i) => (ignored[i] ? 0 : value)) : set.matrix;
  const units = balanceEntries(matrix);
  const blocks = new Blocks(matrix, boundsOf(set), units);
  // A second round passes a size on from a later objective to an earlier one.
  for (const cost of costs.length > 1 ? [...costs, ...costs] : costs) blocks.compareCosts(cost);
  blocks.applyFactors();
  keepCompiled(units.length, [blocks]);
  const { columnCount } = matrix;
  const ownUnits = any ? rowUnits(set.matrix, units) : undefined;
  const isIgnored = (v: number): boolean => v >= columnCount && ignored[v - columnCount] === 1;
  for (let v = columnCount; ownUnits && v < units.length; v++) if (isIgnored(v)) units[v] = ownUnits[v - columnCount];
  return { units, isSized: (v) => isIgnored(v) || blocks.evidenceOf(v) < ONLY_STAND_INS };
}

/** For each row, the unit in which its largest entry is near 1, given the units of the columns. */
export function rowUnits(
  { rowCount, columnCount, starts, indices, values }: SparseMatrix,
  units: Float64Array,
): Float64Array {
  const largest = new Float64Array(rowCount);
  for (let j = 0; j < columnCount; j++) {
    for (let k = starts[j], end = starts[j + 1]; k < end; k++) {
      largest[indices[k]] = Math.max(largest[indices[k]], Math.abs(values[k]) * units[j]);
    }
  }
  return largest.map((size) => nearestPowerOfTwo(size || 1));
}

/** Units in which each dual is near 1, and so is each column's largest entry. A dual of 0 counts as the least. */
export function unitsOfDuals(matrix: SparseMatrix, duals: Float64Array): Float64Array {
  const least = duals.reduce((a, y) => Math.min(a, Math.abs(y) || 1), 1);
  const weights = duals.map((y) => nearestPowerOfTwo(Math.abs(y) || least));
  return joined(rowUnits(transpose(matrix), weights), weights).map((size) => 1 / size);
}

/** The feasible set in these units. Nothing is rounded, since they are powers of two. */
export function inUnits(set: FeasibleSet, units: Float64Array): FeasibleSet {
  const n = set.matrix.columnCount;
  const min = units.map((unit, v) => minOf(set, v) / unit);
  const max = units.map((unit, v) => maxOf(set, v) / unit);
  const matrix = mapEntries(set.matrix, (value, i, j) => (value * units[j]) / units[n + i]);
  return { ...withBounds(matrix, { min, max }), floors: 1 };
}
