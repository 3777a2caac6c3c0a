/*
 * Row and column factors that bring the entries near 1: a few rounds that divide each row and column by the geometric
 * mean of its extreme entries, then one that makes each column's largest entry 1. Factors are powers of two, so
 * scaling rounds nothing.
 */
import type { SparseMatrix } from "@echelon-lp/linalg";

const ROUNDS = 4;
/** Entries within this factor of 1 are left as they are. */
const WELL_SCALED = 16;

const bits = new DataView(new ArrayBuffer(8));

/** The power of two nearest to a positive number. */
export function nearestPowerOfTwo(value: number): number {
  bits.setFloat64(0, Math.min(Math.max(value * Math.SQRT2, 1e-150), 1e150));
  bits.setUint32(0, bits.getUint32(0) & 0x7ff00000);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}

/** The geometric mean of the finite, non-zero magnitudes, to within a factor of 2; 1 if there are none. */
export function typicalSize(values: Float64Array, count: number): number {
  let exponents = 0;
  let terms = 0;
  for (let k = 0; k < count; k++) {
    bits.setFloat64(0, values[k]);
    const exponent = (bits.getUint32(0) >>> 20) & 0x7ff;
    if (exponent === 0 || exponent === 0x7ff) continue;
    exponents += exponent - 1023;
    terms++;
  }
  return terms === 0 ? 1 : nearestPowerOfTwo(2 ** Math.round(exponents / terms));
}

/**
 * Fills `factors` with one factor for each column, then one for each row.
 * @param least Workspace, one for each row; so is `most`.
 */
export function findScaling(
  matrix: SparseMatrix,
  factors: Float64Array,
  least: Float64Array,
  most: Float64Array,
): void {
  const { rowCount, columnCount, starts, indices, values } = matrix;
  for (let k = 0; k < columnCount + rowCount; k++) factors[k] = 1;
  if (isWellScaled(values, starts[columnCount])) return;
  for (let round = 0; round < ROUNDS; round++) {
    for (let i = 0; i < rowCount; i++) {
      least[i] = Number.POSITIVE_INFINITY;
      most[i] = 0;
    }
    for (let j = 0; j < columnCount; j++) {
      const factor = round === 0 ? 1 : columnFactor(matrix, j, factors, 0.5);
      for (let k = starts[j], end = starts[j + 1]; k < end; k++) {
        const i = indices[k];
        const size = Math.abs(values[k]) * factor;
        if (size < least[i]) least[i] = size;
        if (size > most[i]) most[i] = size;
      }
    }
    for (let i = 0; i < rowCount; i++) {
      if (most[i] > 0) factors[columnCount + i] = 1 / (Math.sqrt(least[i]) * Math.sqrt(most[i]));
    }
  }
  for (let i = 0; i < rowCount; i++) factors[columnCount + i] = nearestPowerOfTwo(factors[columnCount + i]);
  for (let j = 0; j < columnCount; j++) factors[j] = nearestPowerOfTwo(columnFactor(matrix, j, factors, 1));
}

function isWellScaled(values: Float64Array, count: number): boolean {
  for (let k = 0; k < count; k++) {
    const size = Math.abs(values[k]);
    if (size > WELL_SCALED || size * WELL_SCALED < 1) return false;
  }
  return true;
}

/** One over the column's largest entry (`share` 1), or over the geometric mean of its extremes (`share` 0.5). */
function columnFactor(matrix: SparseMatrix, j: number, factors: Float64Array, share: number): number {
  const { columnCount, starts, indices, values } = matrix;
  let least = Number.POSITIVE_INFINITY;
  let most = 0;
  for (let k = starts[j], end = starts[j + 1]; k < end; k++) {
    const size = Math.abs(values[k]) * factors[columnCount + indices[k]];
    if (size < least) least = size;
    if (size > most) most = size;
  }
  if (most === 0) return 1;
  return share === 1 ? 1 / most : 1 / (Math.sqrt(least) * Math.sqrt(most));
}
