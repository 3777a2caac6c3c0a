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
    if (count > 64 && 4 * count > this.size) values.fill(0);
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
    this.clear();
    const { values, indices } = this;
    const { values: otherValues, indices: otherIndices, count } = other;
    for (let k = 0; k < count; k++) {
      const i = otherIndices[k];
      indices[k] = i;
      values[i] = otherValues[i];
    }
    this.count = count;
  }

  /** Lists the non-zeros anew after `values` was written directly, and zeroes rounding noise. */
  gather(): void {
    const { values, indices, size } = this;
    const drop = DROP;
    let count = 0;
    for (let i = 0; i < size; i++) {
      // No branch: which entries are zero is as good as random.
      const keep = +(Math.abs(values[i]) > drop);
      values[i] *= keep;
      indices[count] = i;
      count += keep;
    }
    this.count = count;
  }

  /** v'v. */
  squaredNorm(): number {
    const { values, indices, count } = this;
    let sum = 0;
    for (let k = 0; k < count; k++) {
      const value = values[indices[k]];
      sum += value * value;
    }
    return sum;
  }
}
