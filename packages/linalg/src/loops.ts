/*
 * The innermost loops, unrolled by hand.
 *
 * At each turn of a loop, the V8 of Node 20 checks every typed array's class and loads its length and address again,
 * which takes several times the instructions of the arithmetic. Within one turn it does so only once.
 */

/** x[indices[k]] += factor × values[k], for start <= k < end. */
export function scatter(
  x: Float64Array,
  indices: Int32Array,
  values: Float64Array,
  start: number,
  end: number,
  factor: number,
): void {
  for (let k = start; k < end; k++) {
    x[indices[k]] += factor * values[k];
    if (++k === end) return;
    x[indices[k]] += factor * values[k];
    if (++k === end) return;
    x[indices[k]] += factor * values[k];
    if (++k === end) return;
    x[indices[k]] += factor * values[k];
  }
}

/** The sum of x[indices[k]] × values[k], for start <= k < end. */
export function dot(x: Float64Array, indices: Int32Array, values: Float64Array, start: number, end: number): number {
  let sum = 0;
  for (let k = start; k < end; k++) {
    sum += x[indices[k]] * values[k];
    if (++k === end) break;
    sum += x[indices[k]] * values[k];
    if (++k === end) break;
    sum += x[indices[k]] * values[k];
    if (++k === end) break;
    sum += x[indices[k]] * values[k];
  }
  return sum;
}

/** `scatter`, for indices of which only the bits of `mask` count. */
export function scatterMasked(
  x: Float64Array,
  indices: Int32Array,
  mask: number,
  values: Float64Array,
  start: number,
  end: number,
  factor: number,
): void {
  for (let k = start; k < end; k++) {
    x[indices[k] & mask] += factor * values[k];
    if (++k === end) return;
    x[indices[k] & mask] += factor * values[k];
    if (++k === end) return;
    x[indices[k] & mask] += factor * values[k];
    if (++k === end) return;
    x[indices[k] & mask] += factor * values[k];
  }
}

/** x[low] -= values[k] × x[high] for the two halves of each `pairs[k]`, from k = count - 1 down to 0. */
export function propagateDown(x: Float64Array, pairs: Int32Array, values: Float64Array, count: number): void {
  let k = count - 1;
  for (; k >= 7; k -= 8) {
    subtractFromLow(x, pairs[k], values[k]);
    subtractFromLow(x, pairs[(k - 1) | 0], values[(k - 1) | 0]);
    subtractFromLow(x, pairs[(k - 2) | 0], values[(k - 2) | 0]);
    subtractFromLow(x, pairs[(k - 3) | 0], values[(k - 3) | 0]);
    subtractFromLow(x, pairs[(k - 4) | 0], values[(k - 4) | 0]);
    subtractFromLow(x, pairs[(k - 5) | 0], values[(k - 5) | 0]);
    subtractFromLow(x, pairs[(k - 6) | 0], values[(k - 6) | 0]);
    subtractFromLow(x, pairs[(k - 7) | 0], values[(k - 7) | 0]);
  }
  for (; k >= 0; k--) subtractFromLow(x, pairs[k], values[k]);
}

/** The transpose: x[high] -= values[k] × x[low], from k = 0 up. */
export function propagateUp(x: Float64Array, pairs: Int32Array, values: Float64Array, count: number): void {
  let k = 0;
  for (; k + 3 < count; k += 4) {
    subtractFromHigh(x, pairs[k], values[k]);
    subtractFromHigh(x, pairs[(k + 1) | 0], values[(k + 1) | 0]);
    subtractFromHigh(x, pairs[(k + 2) | 0], values[(k + 2) | 0]);
    subtractFromHigh(x, pairs[(k + 3) | 0], values[(k + 3) | 0]);
  }
  for (; k < count; k++) subtractFromHigh(x, pairs[k], values[k]);
}

function subtractFromLow(x: Float64Array, pair: number, value: number): void {
  x[pair & 0xffff] -= value * x[pair >>> 16];
}

function subtractFromHigh(x: Float64Array, pair: number, value: number): void {
  x[pair >>> 16] -= value * x[pair & 0xffff];
}

/** x[to + k] -= factor × x[from + k], for 0 <= k < count. */
export function subtractRun(x: Float64Array, to: number, from: number, count: number, factor: number): void {
  const end = to + count;
  let k = to;
  for (let j = from; k + 3 < end; k += 4, j += 4) {
    x[k] -= factor * x[j];
    x[(k + 1) | 0] -= factor * x[(j + 1) | 0];
    x[(k + 2) | 0] -= factor * x[(j + 2) | 0];
    x[(k + 3) | 0] -= factor * x[(j + 3) | 0];
  }
  for (; k < end; k++) x[k] -= factor * x[k - to + from];
}

/** The largest magnitude; 0 if there is none. */
export function largestOf(values: Float64Array): number {
  let largest = 0;
  for (let k = 0; k < values.length; k++) if (Math.abs(values[k]) > largest) largest = Math.abs(values[k]);
  return largest;
}
