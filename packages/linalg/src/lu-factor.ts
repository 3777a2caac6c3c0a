/*
 * B = L R^-1 U D for a square choice B of the columns of [A I], up to permutations. L and U have unit diagonals.
 *
 * `factorize` finds L and U and puts each column at the position of its pivot row, so that no solve has to permute.
 * `replace` is the update of Forrest & Tomlin (1972): the *spike* R L^-1 a of the new column takes the old one's place
 * in U D, its pivot moves to the end of the order, and one new row transformation in R clears the pivot's row. Both come
 * as by-products of the two solves that an LP iteration makes anyway (Huangfu & Hall 2018).
 */
import { Arena } from "./arena.js";
import { DenseElimination } from "./dense-elimination.js";
import { Markowitz } from "./markowitz.js";
import { Pivots } from "./pivots.js";
import { RowEtas } from "./row-etas.js";
import { Singletons } from "./singletons.js";
import type { SparseMatrix } from "./sparse-matrix.js";
import { PIVOT_THRESHOLD, UPDATE_AGREEMENT } from "./tolerances.js";
import { Triangle } from "./triangle.js";
import { WorkVector } from "./work-vector.js";

/** Up to this order, setting up the sparse search takes longer than eliminating densely. */
const TINY_NUCLEUS = 16;
/** The time that a solve spends on an added entry, in the factorisation's units of work. */
const OVERHEAD_WEIGHT = 1;
/** Spare entries in each row of U, for the updates. */
const ROW_ROOM = 2;
/** The weight of the latest solve in a running density. */
const SMOOTHING = 0.1;
/** Of a solve's non-zeros, about this share is there after L. */
const LOWER_SHARE = 0.6;
/** A transposed sweep is slower, since each sum needs those before it. So `follow` wins up to a higher density. */
const TRANSPOSED_SHARE = 0.6;

/**
 * A sparse LU factorisation that follows changes of one column at a time.
 *
 * @example
 * const factor = new LuFactor(matrix);
 * const columns = Int32Array.of(0, 1);
 * factor.factorize(columns); // [] where they are independent
 * const v = new WorkVector(2);
 * v.add(0, 1);
 * factor.solve(v); // v.values[i] is the weight of column columns[i]
 */
export class LuFactor {
  /** A pivot's least share of the largest entry in its column. Raise it, up to 1, for accuracy. */
  threshold = PIVOT_THRESHOLD;
  /** Replacements since the last `factorize`. */
  updates = 0;
  /** `replace` may be called this often between factorisations. */
  readonly updateLimit: number;
  private readonly pivots: Pivots;
  private readonly singletons: Singletons;
  private readonly dense: DenseElimination;
  private markowitz: Markowitz | undefined = undefined;
  private readonly reciprocals: Float64Array;
  private readonly lower: Triangle;
  private readonly lowerTransposed: Triangle;
  private readonly upper: Triangle;
  private readonly upperTransposed: Triangle;
  private readonly etas: RowEtas;
  private readonly spike: WorkVector;
  /** Entries that the updates have added to U, and the operations that these have added to the solves. */
  private growth = 0;
  private overhead = NaN;
  /** The running share of non-zeros in a row of U^-1, which is far sparser than one of B^-1. */
  private upperRowDensity = 0.01;

  /** @param matrix A, whose columns hold no row twice. It is read at each `factorize`, and not copied. */
  constructor(
    private readonly matrix: SparseMatrix,
    private readonly arena: Arena = new Arena(),
  ) {
    const size = matrix.rowCount;
    const capacity = Math.min(size * size, matrix.starts[matrix.columnCount], 4 * size + 64);
    const spare = Math.min(2000 + (size >> 2), 50 + size);
    this.updateLimit = spare;
    this.pivots = new Pivots(size, capacity, arena);
    this.singletons = new Singletons(matrix, this.pivots, capacity, arena);
    this.dense = new DenseElimination(this.pivots, Math.min(size, TINY_NUCLEUS) ** 2, arena);
    this.reciprocals = arena.floats(size);
    const reached = arena.integers(Triangle.reachedLength(size + spare));
    this.lower = new Triangle(size, 0, capacity >> 2, reached, arena);
    this.lowerTransposed = new Triangle(size, 0, capacity >> 2, reached, arena);
    this.upper = new Triangle(size, spare, 2 * capacity, reached, arena);
    this.upperTransposed = new Triangle(size, spare, 2 * capacity + ROW_ROOM * size, reached, arena);
    this.etas = new RowEtas(size, spare, capacity, arena);
    this.spike = new WorkVector(size, arena);
  }

  /**
   * Factorises the given columns of [A I], one for each row, and reorders them: from now on `columns[i]` is position i.
   * An index past the last column of [A I] leaves its place open.
   * @returns The columns that depend on the others. Unit columns have taken their places in `columns`.
   */
  factorize(columns: Int32Array): number[] {
    const { matrix, pivots } = this;
    pivots.reset();
    this.singletons.eliminate(columns);
    if (pivots.size - pivots.count > TINY_NUCLEUS) {
      this.markowitz ??= new Markowitz(matrix, pivots, this.arena);
      this.markowitz.eliminate(columns, this.threshold, this.dense);
    } else if (pivots.count < pivots.size) this.dense.eliminateColumns(matrix, columns);
    const dependent = pivots.count < pivots.size ? this.completeWithUnitColumns(columns) : [];
    this.arrange(columns);
    this.etas.clear();
    this.updates = this.growth = this.overhead = 0;
    return dependent;
  }

  /**
   * Whether a new factorisation now pays: the updates have cost the solves as much as it takes.
   * @param extraWork The operations that the caller adds to each factorisation.
   */
  isStale(extraWork: number): boolean {
    return (
      this.updates >= this.updateLimit ||
      OVERHEAD_WEIGHT * (this.overhead + this.etas.work) > this.pivots.work + extraWork
    );
  }

  /** v = B^-1 v. */
  solve(vector: WorkVector): void {
    this.solveUpper(vector, this.solveLower(vector));
  }

  /** v = B^-T v. */
  solveTransposed(vector: WorkVector): void {
    this.solveUpperTransposed(vector, expectedDensity(vector));
    this.solveLowerTransposed(vector);
  }

  /** v = B^-1 a, for the column a of [A I] that the next `replace` brings in. */
  solveEntering(column: number, vector: WorkVector): void {
    vector.clear();
    vector.addColumn(this.matrix, column, 1);
    if (!this.solveLower(vector)) vector.gather();
    this.spike.copy(vector);
    this.solveUpper(vector, true);
  }

  /** v = B^-T e_position, for the position that the next `replace` fills. */
  solveLeaving(position: number, vector: WorkVector): void {
    this.prepareLeaving(position, vector);
    this.solveLowerTransposed(vector);
  }

  /** The part of `solveLeaving` that `replace` needs, for a caller that has no use for the row. It overwrites `vector`. */
  prepareLeaving(position: number, vector: WorkVector): void {
    vector.clear();
    vector.add(position, 1);
    this.solveUpperTransposed(vector, this.upperRowDensity);
    this.upperRowDensity += SMOOTHING * (vector.count / vector.size - this.upperRowDensity);
    this.etas.draft(position, vector);
  }

  /**
   * Puts the column of the last `solveEntering` at the position of the last `solveLeaving`.
   * @param pivot That position's entry in the result of `solveEntering`.
   * @returns False if accuracy was lost: factorise again before the next solve.
   */
  replace(position: number, pivot: number): boolean {
    if (this.updates >= this.updateLimit) return false;
    const { upper, upperTransposed, spike } = this;
    const expected = pivot / this.reciprocals[position];
    const diagonal = this.etas.commit(position, spike.values);
    this.reciprocals[position] = 1 / expected;
    this.growth += spike.count - 1 - upperTransposed.detach(position, upper);
    upper.detach(position, upperTransposed);
    upper.prepend(position, spike, 1 / expected, upperTransposed);
    this.updates++;
    return Math.abs(diagonal - expected) < UPDATE_AGREEMENT * Math.abs(expected);
  }

  /**
   * Gives entries to a row that was empty but for its own unit column. This is one more row transformation: with the
   * entries a, it takes a'(U D)^-1 v from the row's component.
   * @param entries By position. It is overwritten.
   * @returns False if the update limit is reached: factorise again before the next solve.
   */
  fillRow(row: number, entries: WorkVector): boolean {
    if (this.updates >= this.updateLimit) return false;
    this.solveUpperTransposed(entries, expectedDensity(entries));
    entries.add(row, -1);
    this.etas.draft(row, entries);
    this.etas.commit(row, entries.values);
    this.updates++;
    return true;
  }

  /** Returns whether the non-zeros are still listed. */
  private solveLower(vector: WorkVector): boolean {
    const { lower, etas } = this;
    const listed = lower.entries === 0 || lower.favoursFollowing(LOWER_SHARE * expectedDensity(vector));
    if (!listed) lower.sweep(vector.values);
    else if (lower.entries > 0) lower.follow(vector);
    etas.apply(vector, listed);
    return listed;
  }

  private solveUpper(vector: WorkVector, listed: boolean): void {
    this.finish(this.upper, vector, listed && this.upper.favoursFollowing(expectedDensity(vector)));
    vector.scale(this.reciprocals);
  }

  private solveUpperTransposed(vector: WorkVector, density: number): void {
    vector.scale(this.reciprocals);
    const { upper, upperTransposed } = this;
    if (upper.favoursFollowing(upper.isFlat ? TRANSPOSED_SHARE * density : density)) upperTransposed.follow(vector);
    else {
      if (upper.isFlat) upper.sweepTransposed(vector.values);
      else upperTransposed.sweepLists(vector.values);
      vector.gather();
    }
  }

  private solveLowerTransposed(vector: WorkVector): void {
    const following = this.lowerTransposed.favoursFollowing(expectedDensity(vector));
    this.etas.applyTransposed(vector, following);
    this.finish(this.lowerTransposed, vector, following);
  }

  private finish(triangle: Triangle, vector: WorkVector, following: boolean): void {
    if (following) triangle.follow(vector);
    else {
      triangle.sweep(vector.values);
      vector.gather();
    }
    const density = vector.count / (vector.size + 1);
    vector.density += SMOOTHING * (density - vector.density);
    this.overhead += this.growth * (following ? Math.min(1, 4 * density) : 1);
  }

  private completeWithUnitColumns(columns: Int32Array): number[] {
    const { pivots } = this;
    const { upper, rowOfSlot, slotOfRow } = pivots;
    const count = upper.count;
    upper.count = 0;
    for (let k = 0; k < count; k++) {
      if (rowOfSlot[upper.columns[k]] >= 0) upper.push(upper.rows[k], upper.columns[k], upper.values[k]);
    }
    const dependent: number[] = [];
    for (let slot = 0, row = 0; slot < pivots.size; slot++) {
      if (rowOfSlot[slot] >= 0) continue;
      while (slotOfRow[row] >= 0) row++;
      dependent.push(columns[slot]);
      columns[slot] = this.matrix.columnCount + row;
      pivots.add(row, slot, 1);
    }
    return dependent;
  }

  /** Names each column by its pivot row, and stores both factors for both directions of solve. */
  private arrange(columns: Int32Array): void {
    const { size, order, slotOfRow, rowOfSlot, diagonal, lower, upper } = this.pivots;
    const { columns: slots, values } = upper;
    const { reciprocals } = this;
    for (let i = 0; i < size; i++) {
      reciprocals[i] = 1 / diagonal[i];
      slotOfRow[i] = columns[slotOfRow[i]];
    }
    columns.set(slotOfRow);
    for (let k = 0; k < upper.count; k++) {
      const pivot = rowOfSlot[slots[k]];
      slots[k] = pivot;
      values[k] *= reciprocals[pivot];
    }
    this.lower.build(order, false, 0, lower.columns, lower.rows, lower.values, lower.count);
    this.lowerTransposed.build(order, true, 0, lower.rows, lower.columns, lower.values, lower.count);
    this.upper.build(order, true, 0, upper.columns, upper.rows, upper.values, upper.count);
    this.upperTransposed.build(order, false, ROW_ROOM, upper.rows, upper.columns, upper.values, upper.count);
    this.pivots.work += 20 * size + 8 * (lower.count + upper.count);
  }
}

function expectedDensity(vector: WorkVector): number {
  return Math.max(vector.density, vector.count / (vector.size + 1));
}
