/*
 * One row of A_B^-1 [A I], over the variables off the support: the product of a row of A_B^-1 with A.
 *
 * A is kept by row, each row with its off-support entries first. The product then touches only the rows that the
 * sparse factor names, and only the entries that matter.
 */
import { type Arena, type SparseMatrix, scatter, type WorkVector, withRoom } from "@echelon-lp/linalg";
import { DROP } from "../tolerances.js";

/** Added to each sum so that none cancels to zero, which stands for "not yet listed". */
const MARK = 1e-100;
/** With more terms than this for each column, scanning all the sums is faster than listing them as they arise. */
const SCAN_SHARE = 0.6;

export class PivotRow {
  /** The first `count` entries of these two are the row's non-zeros. */
  readonly variables: Int32Array;
  readonly values: Float64Array;
  count = 0;
  private readonly sums: Float64Array;
  /** Row i is `starts[i] <= slot < starts[i + 1]`; from `splits[i]` on, its columns are in the support. */
  private readonly starts: Int32Array;
  private readonly splits: Int32Array;
  private columns: Int32Array;
  private entries: Float64Array;
  /** Where each entry by column stands by row, and the reverse. */
  private slots: Int32Array;
  private origins: Int32Array;

  /** @param positions By variable; negative off the support. */
  constructor(
    private readonly matrix: SparseMatrix,
    private readonly positions: Int32Array,
    arena: Arena,
  ) {
    const { rowCount, columnCount, starts } = matrix;
    const size = starts[columnCount];
    this.variables = arena.integers(rowCount + columnCount + 1);
    this.values = arena.floats(rowCount + columnCount + 1);
    this.sums = arena.floats(columnCount);
    this.starts = arena.integers(rowCount + 1);
    this.splits = arena.integers(rowCount);
    this.columns = arena.integers(size);
    this.entries = arena.floats(size);
    this.slots = arena.integers(size);
    this.origins = arena.integers(size);
    this.load();
  }

  /** Takes up the entries that the matrix has now. */
  load(): void {
    const { rowCount, columnCount, starts, indices, values } = this.matrix;
    const size = starts[columnCount];
    this.columns = withRoom(this.columns, size);
    this.entries = withRoom(this.entries, size);
    this.slots = withRoom(this.slots, size);
    this.origins = withRoom(this.origins, size);
    const { starts: rowStarts, splits, columns, entries, slots, origins, positions } = this;
    rowStarts.fill(0);
    for (let k = 0; k < size; k++) rowStarts[indices[k] + 1]++;
    // Each row fills from both ends. The array of the result is free to hold the far ones.
    const ends = this.variables;
    for (let i = 0; i < rowCount; i++) {
      splits[i] = rowStarts[i];
      ends[i] = rowStarts[i + 1] += rowStarts[i];
    }
    for (let j = 0; j < columnCount; j++) {
      const inSupport = positions[j] >= 0;
      for (let k = starts[j], end = starts[j + 1]; k < end; k++) {
        const slot = inSupport ? --ends[indices[k]] : splits[indices[k]]++;
        columns[slot] = j;
        entries[slot] = values[k];
        slots[k] = slot;
        origins[slot] = k;
      }
    }
  }

  /** Notes that `entering` has taken the position of `leaving`. */
  exchange(entering: number, leaving: number): void {
    const { positions } = this;
    positions[entering] = positions[leaving];
    positions[leaving] = -1;
    this.moveColumn(entering, true);
    this.moveColumn(leaving, false);
  }

  /** Notes that a variable has joined the support (`joins`) or left it. */
  private moveColumn(j: number, joins: boolean): void {
    const { columnCount, starts, indices } = this.matrix;
    if (j >= columnCount) return;
    const { splits, columns, entries, slots, origins } = this;
    for (let k = starts[j], end = starts[j + 1]; k < end; k++) {
      const from = slots[k];
      const to = joins ? --splits[indices[k]] : splits[indices[k]]++;
      const value = entries[from];
      columns[from] = columns[to];
      entries[from] = entries[to];
      origins[from] = origins[to];
      slots[origins[to]] = from;
      columns[to] = j;
      entries[to] = value;
      origins[to] = k;
      slots[k] = to;
    }
  }

  /** Takes up a whole support, and sets the positions to its order. */
  follow(support: Int32Array): void {
    const { positions } = this;
    for (let i = 0; i < support.length; i++) {
      if (positions[support[i]] < 0) this.moveColumn(support[i], true);
      positions[support[i]] = i;
    }
    for (let k = 0; k < positions.length; k++) {
      if (positions[k] < 0 || support[positions[k]] === k) continue;
      positions[k] = -1;
      this.moveColumn(k, false);
    }
  }

  /** Sets `result` to the entries of a row of A in the support's columns, by position. */
  supportEntries(row: number, result: WorkVector): void {
    result.clear();
    for (let slot = this.splits[row]; slot < this.starts[row + 1]; slot++) {
      result.add(this.positions[this.columns[slot]], this.entries[slot]);
    }
  }

  /** Computes `weights'[A I]` off the support. */
  compute(weights: WorkVector): void {
    const { starts, splits, variables, values, positions } = this;
    const { columnCount } = this.matrix;
    const { indices: rows, values: factors, count: rowCount } = weights;
    const dense = SCAN_SHARE * columnCount;
    let work = 0;
    for (let r = 0; r < rowCount && work <= dense; r++) work += splits[rows[r]] - starts[rows[r]];
    let count = work > dense ? this.multiplyDense(weights) : this.multiplySparse(weights);
    for (let r = 0; r < rowCount; r++) {
      const i = rows[r];
      variables[count] = columnCount + i;
      values[count] = factors[i];
      count += positions[columnCount + i] >>> 31;
    }
    this.count = count;
  }

  private multiplySparse({ indices: rows, values: factors, count: rowCount }: WorkVector): number {
    const { starts, splits, columns, entries, sums, variables, values } = this;
    const mark = MARK;
    const drop = DROP;
    let listed = 0;
    for (let r = 0; r < rowCount; r++) {
      const i = rows[r];
      const factor = factors[i];
      for (let slot = starts[i], end = splits[i]; slot < end; slot++) {
        listed = accumulate(sums, variables, columns[slot], factor * entries[slot], listed, mark);
        if (++slot === end) break;
        listed = accumulate(sums, variables, columns[slot], factor * entries[slot], listed, mark);
      }
    }
    let count = 0;
    for (let k = 0; k < listed; k++) {
      count = pack(sums, variables, values, variables[k], count, drop);
      if (++k === listed) break;
      count = pack(sums, variables, values, variables[k], count, drop);
    }
    return count;
  }

  private multiplyDense({ indices: rows, values: factors, count: rowCount }: WorkVector): number {
    const { starts, splits, columns, entries, sums } = this;
    for (let r = 0; r < rowCount; r++) {
      const i = rows[r];
      scatter(sums, columns, entries, starts[i], splits[i], factors[i]);
    }
    return this.packAll();
  }

  private packAll(): number {
    const { sums, variables, values } = this;
    const { columnCount } = this.matrix;
    const drop = DROP;
    let count = 0;
    let j = 0;
    for (; j + 3 < columnCount; j += 4) {
      count = pack(sums, variables, values, j, count, drop);
      count = pack(sums, variables, values, (j + 1) | 0, count, drop);
      count = pack(sums, variables, values, (j + 2) | 0, count, drop);
      count = pack(sums, variables, values, (j + 3) | 0, count, drop);
    }
    for (; j < columnCount; j++) count = pack(sums, variables, values, j, count, drop);
    return count;
  }
}

// These two have no branch to mispredict, and their loops are unrolled for the reason that linalg's loops.ts gives.

/** sums[j] += term, listing j if it is new. Returns the list's new length. */
function accumulate(
  sums: Float64Array,
  list: Int32Array,
  j: number,
  term: number,
  listed: number,
  mark: number,
): number {
  const old = sums[j];
  list[listed] = j;
  sums[j] = old + term + mark;
  return (listed + +(Math.abs(old) <= 0)) | 0;
}

/** Moves sums[j] to the row, unless it is noise. Returns the row's new length. */
function pack(
  sums: Float64Array,
  variables: Int32Array,
  values: Float64Array,
  j: number,
  count: number,
  drop: number,
): number {
  const sum = sums[j];
  sums[j] = 0;
  variables[count] = j;
  values[count] = sum;
  return (count + +(Math.abs(sum) > drop)) | 0;
}
