/*
 * B = L R^-1 U for a square choice B of the columns of [A I], up to permutations.
 *
 * `factorize` finds L and U and puts each column at the position of its pivot row, so that no solve has to permute.
 * `replace` is the update of Forrest & Tomlin (1972): the *spike* R L^-1 a of the new column takes the old one's place
 * in U, its pivot moves to the end of the order, and one new row transformation in R clears the pivot's row. Both come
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
/** Above this share of non-zeros, visiting every pivot is faster than following the non-zeros. */
const SWEEP_DENSITY = 0.15;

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
  /** Entries that the updates have added to U, and the operations that they have added to the solves. */
  private growth = 0;
  private overhead = 0.5;

  /** @param matrix A, whose columns hold no row twice. It is read at each `factorize`, and not copied. */
  constructor(
    private readonly matrix: SparseMatrix,
    arena: Arena = new Arena(),
  ) {
    const size = matrix.rowCount;
    const capacity = Math.min(size * size, matrix.starts[matrix.columnCount], 12 * size);
    const spare = Math.min(2000, 50 + size);
    this.updateLimit = spare;
    this.pivots = new Pivots(size, capacity, arena);
    this.singletons = new Singletons(matrix, this.pivots, capacity, arena);
    this.dense = new DenseElimination(this.pivots, Math.min(size, TINY_NUCLEUS) ** 2, arena);
    this.reciprocals = arena.floats(size);
    const ones = arena.floats(size).fill(1);
    const reached = arena.integers(Triangle.reachedLength(size + spare));
    this.lower = new Triangle(size, 0, capacity >> 1, ones, reached, arena);
    this.lowerTransposed = new Triangle(size, 0, capacity >> 1, ones, reached, arena);
    this.upper = new Triangle(size, spare, 2 * capacity, this.reciprocals, reached, arena);
    this.upperTransposed = new Triangle(size, spare, 2 * capacity + 4 * size, this.reciprocals, reached, arena);
    this.etas = new RowEtas(spare, capacity, arena);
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
      this.markowitz ??= new Markowitz(matrix, pivots);
      this.markowitz.eliminate(columns, this.threshold, this.dense);
    } else if (pivots.count < pivots.size) this.dense.eliminateColumns(matrix, columns);
    const dependent = pivots.count < pivots.size ? this.completeWithUnitColumns(columns) : [];
    this.arrange(columns);
    this.updates = this.etas.count = this.growth = this.overhead = 0;
    return dependent;
  }

  /**
   * Whether a new factorisation now pays: the updates have cost the solves as much as it takes.
   * @param extraWork The operations that the caller adds to each factorisation.
   */
  isStale(extraWork: number): boolean {
    return this.updates >= this.updateLimit || this.overhead > this.pivots.work + extraWork;
  }

  /** v = B^-1 v. */
  solve(vector: WorkVector): void {
    const sparse = this.solveLower(vector);
    this.finish(this.upper, vector, sparse);
  }

  /** v = B^-T v. */
  solveTransposed(vector: WorkVector): void {
    const sparse = isSparse(vector);
    if (sparse) this.upperTransposed.follow(vector);
    else this.upperTransposed.sweep(vector.values);
    this.solveLowerTransposed(vector, sparse);
  }

  /** v = B^-1 a, for the column a of [A I] that the next `replace` brings in. */
  solveEntering(column: number, vector: WorkVector): void {
    vector.clear();
    vector.addColumn(this.matrix, column, 1);
    const sparse = this.solveLower(vector);
    if (!sparse) vector.gather();
    this.spike.copy(vector);
    this.finish(this.upper, vector, sparse);
  }

  /** v = B^-T e_position, for the position that the next `replace` fills. */
  solveLeaving(position: number, vector: WorkVector): void {
    vector.clear();
    vector.add(position, 1);
    this.upperTransposed.follow(vector);
    this.etas.draft(position, vector);
    this.solveLowerTransposed(vector, isSparse(vector));
  }

  /**
   * Puts the column of the last `solveEntering` at the position of the last `solveLeaving`.
   * @param pivot That position's entry in the result of `solveEntering`.
   * @returns False if accuracy was lost: factorise again before the next solve.
   */
  replace(position: number, pivot: number): boolean {
    if (this.updates >= this.updateLimit) return false;
    const columns = this.upper.lists;
    const rows = this.upperTransposed.lists;
    const { indices, values, count } = this.spike;
    const columnEnd = columns.ends[position];
    const rowEnd = rows.ends[position];
    this.growth += count - 1 - (columnEnd - columns.starts[position]) - (rowEnd - rows.starts[position]);
    for (let k = columns.starts[position]; k < columnEnd; k++) rows.remove(columns.indices[k], position);
    for (let k = rows.starts[position]; k < rowEnd; k++) columns.remove(rows.indices[k], position);
    rows.ends[position] = rows.starts[position];
    columns.open(position, count);
    for (let k = 0; k < count; k++) {
      const i = indices[k];
      if (i === position) continue;
      columns.push(position, i, values[i]);
      rows.reserve(i, 1);
      rows.push(i, position, values[i]);
    }
    this.upper.moveToFront(position);
    this.upperTransposed.moveToBack(position);
    const expected = pivot / this.reciprocals[position];
    const diagonal = this.etas.commit(position, values);
    this.reciprocals[position] = 1 / expected;
    this.updates++;
    return Math.abs(diagonal - expected) < UPDATE_AGREEMENT * Math.abs(expected);
  }

  private solveLower(vector: WorkVector): boolean {
    const sparse = isSparse(vector);
    if (!sparse) this.lower.sweep(vector.values);
    else if (this.pivots.lower.count > 0) this.lower.follow(vector);
    this.etas.apply(vector, sparse);
    this.overhead += this.etas.entries + 4 * this.etas.count;
    return sparse;
  }

  private solveLowerTransposed(vector: WorkVector, sparse: boolean): void {
    this.etas.applyTransposed(vector, sparse);
    this.finish(this.lowerTransposed, vector, sparse);
  }

  private finish(triangle: Triangle, vector: WorkVector, sparse: boolean): void {
    if (sparse) triangle.follow(vector);
    else {
      triangle.sweep(vector.values);
      vector.gather();
    }
    const density = vector.count / (vector.size + 1);
    vector.density += 0.1 * (density - vector.density);
    this.overhead += this.growth * Math.min(1, 2 * density);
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
    const slots = upper.columns;
    for (let k = 0; k < upper.count; k++) slots[k] = rowOfSlot[slots[k]];
    for (let i = 0; i < size; i++) {
      this.reciprocals[i] = 1 / diagonal[i];
      slotOfRow[i] = columns[slotOfRow[i]];
    }
    for (let i = 0; i < size; i++) columns[i] = slotOfRow[i];
    this.lower.build(order, false, 0, lower.columns, lower.rows, lower.values, lower.count);
    this.lowerTransposed.build(order, true, 0, lower.rows, lower.columns, lower.values, lower.count);
    this.upper.build(order, true, 0, upper.columns, upper.rows, upper.values, upper.count);
    this.upperTransposed.build(order, false, 4, upper.rows, upper.columns, upper.values, upper.count);
    this.pivots.work += 20 * size + 8 * (lower.count + upper.count);
  }
}

function isSparse(vector: WorkVector): boolean {
  return vector.density < SWEEP_DENSITY && vector.count < SWEEP_DENSITY * vector.size;
}
