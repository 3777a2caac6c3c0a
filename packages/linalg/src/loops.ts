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

/** x[targets[k]] -= values[k] × x[sources[k]], for `count` values of k from `first` on, `step` apart. */
export function propagate(
  x: Float64Array,
  targets: Int32Array,
  sources: Int32Array,
  values: Float64Array,
  first: number,
  step: number,
  count: number,
): void {
  let k = first;
  for (let left = count >> 3; left > 0; left--) {
    x[targets[k]] -= values[k] * x[sources[k]];
    k = (k + step) | 0;
    x[targets[k]] -= values[k] * x[sources[k]];
    k = (k + step) | 0;
    x[targets[k]] -= values[k] * x[sources[k]];
    k = (k + step) | 0;
    x[targets[k]] -= values[k] * x[sources[k]];
    k = (k + step) | 0;
    x[targets[k]] -= values[k] * x[sources[k]];
    k = (k + step) | 0;
    x[targets[k]] -= values[k] * x[sources[k]];
    k = (k + step) | 0;
    x[targets[k]] -= values[k] * x[sources[k]];
    k = (k + step) | 0;
    x[targets[k]] -= values[k] * x[sources[k]];
    k = (k + step) | 0;
  }
  for (let left = count & 7; left > 0; left--, k += step) x[targets[k]] -= values[k] * x[sources[k]];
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
