/*
 * Row and column factors that bring the entries near 1: a few rounds that divide each row and column by the geometric
 * mean of its extreme entries, then one that makes each column's largest entry 1. Factors are powers of two, so
 * scaling rounds nothing.
 */
import type { SparseMatrix } from "@echelon-lp/linalg";

const ROUND_LIMIT = 8;
/** Rounds end once no row's entries differ by more than this factor, or the widest such spread stops shrinking. */
const NARROW = 1e4;
/** Entries within this factor of 1 are left as they are. */
const WELL_SCALED = 16;

/** A cost below this share of the largest says nothing about the problem's scale. */
const NOISE_SHARE = 1e-14;

const BITS = new DataView(new ArrayBuffer(8));

/** A power of two within a factor of about 1.4 of a positive number. */
export function nearestPowerOfTwo(value: number): number {
  BITS.setFloat64(0, Math.min(Math.max(value * Math.SQRT2, 1e-150), 1e150));
  // Without the bits of its fraction, a number is the power of two below it.
  BITS.setInt32(0, BITS.getInt32(0) & 0x7ff00000);
  BITS.setInt32(4, 0);
  return BITS.getFloat64(0);
}

/**
 * Whether a positive number could be what is left where terms cancel. That is a small multiple of their last digit, so
 * it has only a few binary digits. Most often it is a power of two, which is known also when printed as 5.55e-17.
 */
export function looksCancelled(value: number): boolean {
  const digits = (256 * value) / nearestPowerOfTwo(value);
  return Number.isInteger(digits) || Math.abs(digits - 256) < 0.1;
}

/**
 * The geometric mean of the magnitudes, to within a factor of 2; 1 if there are none. It leaves out those that
 * beside the largest look like a zero with a rounding error.
 */
export function typicalSize(values: Float64Array, count = values.length): number {
  let largest = 0;
  for (let k = 0; k < count; k++) if (Math.abs(values[k]) > largest) largest = Math.abs(values[k]);
  const noise = NOISE_SHARE * largest;
  let product = 1;
  let logarithm = 0;
  let terms = 0;
  for (let k = 0; k < count; k++) {
    const size = Math.abs(values[k]);
    if (size <= noise) continue;
    product *= size / largest;
    if (++terms % 16 !== 0) continue;
    logarithm += Math.log2(product);
    product = 1;
  }
  return terms === 0 ? 1 : nearestPowerOfTwo(largest * 2 ** ((logarithm + Math.log2(product)) / terms));
}

/** A unit for each column and then each row, such that the entries a_ij u_j / u_i are near 1. */
export function balanceEntries(matrix: SparseMatrix): Float64Array {
  const { rowCount, columnCount, starts, indices, values } = matrix;
  // Until the last step, a row's place holds the reciprocal of its unit.
  const factors = new Float64Array(columnCount + rowCount).fill(1);
  if (isWellScaled(values, starts[columnCount])) return factors;
  const least = new Float64Array(rowCount);
  const most = new Float64Array(rowCount);
  for (let round = 0, before = Infinity; round < ROUND_LIMIT; round++) {
    for (let i = 0; i < rowCount; i++) {
      least[i] = Infinity;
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
    let spread = 1;
    for (let i = 0; i < rowCount; i++) {
      if (most[i] === 0) continue;
      factors[columnCount + i] = 1 / (Math.sqrt(least[i]) * Math.sqrt(most[i]));
      if (most[i] > spread * least[i]) spread = most[i] / least[i];
    }
    if (spread <= NARROW || 4 * spread > before) break;
    before = spread;
  }
  for (let i = 0; i < rowCount; i++) factors[columnCount + i] = nearestPowerOfTwo(factors[columnCount + i]);
  for (let j = 0; j < columnCount; j++) factors[j] = nearestPowerOfTwo(columnFactor(matrix, j, factors, 1));
  for (let v = columnCount; v < factors.length; v++) factors[v] = 1 / factors[v];
  return factors;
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
  let least = Infinity;
  let most = 0;
  for (let k = starts[j], end = starts[j + 1]; k < end; k++) {
    const size = Math.abs(values[k]) * factors[columnCount + indices[k]];
    if (size < least) least = size;
    if (size > most) most = size;
  }
  if (most === 0) return 1;
  return share === 1 ? 1 / most : 1 / (Math.sqrt(least) * Math.sqrt(most));
}
