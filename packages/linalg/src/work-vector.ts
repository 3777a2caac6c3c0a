import { Arena } from "./arena.js";
import type { SparseMatrix } from "./sparse-matrix.js";
import { CANCELLED, DROP } from "./tolerances.js";

/** Dense values with a list of where they are not zero, so that work follows the non-zeros. */
export class WorkVector {
  readonly values: Float64Array;
  /** The first `count` are the places of the non-zeros, in any order. */
  readonly indices: Int32Array;
  count = 0;
  /** The running share of non-zeros after a solve. It predicts the next, so keep one vector for each purpose. */
  density = 0.01;

  constructor(
    readonly size: number,
    arena: Arena = new Arena(0),
  ) {
    this.values = arena.floats(size);
    this.indices = arena.integers(size);
  }

  clear(): void {
    const { values, indices, count } = this;
    if (16 * count > this.size + 200) values.fill(0);
    else for (let k = 0; k < count; k++) values[indices[k]] = 0;
    this.count = 0;
  }

  /** v[index] += value. */
  add(index: number, value: number): void {
    const old = this.values[index];
    if (old === 0) this.indices[this.count++] = index;
    const sum = old + value;
    this.values[index] = sum === 0 ? CANCELLED : sum;
  }

  /** v += factor × a column of [A I]. */
  addColumn(matrix: SparseMatrix, column: number, factor: number): void {
    if (column >= matrix.columnCount) {
      this.add(column - matrix.columnCount, factor);
      return;
    }
    const { starts, indices, values } = matrix;
    for (let k = starts[column], end = starts[column + 1]; k < end; k++) this.add(indices[k], factor * values[k]);
  }

  /** v = other. */
  copy(other: WorkVector): void {
    const { values, indices } = this;
    const { values: otherValues, indices: otherIndices, count } = other;
    if (8 * (count + this.count) > this.size + 100) {
      values.set(otherValues);
      indices.set(otherIndices);
    } else {
      this.clear();
      for (let k = 0; k < count; k++) {
        const i = otherIndices[k];
        indices[k] = i;
        values[i] = otherValues[i];
      }
    }
    this.count = count;
  }

  /** Lists the non-zeros anew after `values` was written directly, and zeroes rounding noise. */
  gather(): void {
    const { values, indices, size } = this;
    const drop = DROP;
    let count = 0;
    let i = 0;
    for (; i + 3 < size; i += 4) {
      count = sift(values, indices, i, count, drop);
      count = sift(values, indices, (i + 1) | 0, count, drop);
      count = sift(values, indices, (i + 2) | 0, count, drop);
      count = sift(values, indices, (i + 3) | 0, count, drop);
    }
    for (; i < size; i++) count = sift(values, indices, i, count, drop);
    this.count = count;
  }

  /** v[i] *= factors[i]. */
  scale(factors: Float64Array): void {
    const { values, indices, count } = this;
    for (let k = 0; k < count; k++) {
      const i = indices[k];
      values[i] *= factors[i];
      if (++k === count) break;
      const next = indices[k];
      values[next] *= factors[next];
    }
  }

  /** v'v. */
  squaredNorm(): number {
    const { values, indices, count } = this;
    let sum = 0;
    for (let k = 0; k < count; k++) {
      const value = values[indices[k]];
      sum += value * value;
      if (++k === count) break;
      const next = values[indices[k]];
      sum += next * next;
    }
    return sum;
  }
}

/** Lists entry i or zeroes it, and returns the new count. No branch: which entries are zero is as good as random. */
function sift(values: Float64Array, indices: Int32Array, i: number, count: number, drop: number): number {
  const value = values[i];
  const keep = +(Math.abs(value) > drop);
  values[i] = value * keep;
  indices[count] = i;
  return (count + keep) | 0;
}
