/**
 * Sparse Gaussian elimination modulo a prime.
 *
 * Nothing is rounded and no number grows, so any non-zero entry is a safe pivot, and pivots are chosen for sparsity
 * alone. Columns that are independent modulo the prime are independent over the rationals.
 */
import type { Limits } from "@echelon-lp/kernel/internal";

/** A sparse column of integers. */
export interface IntegerColumn {
  rows: number[];
  values: bigint[];
}

/** Primes below 2^26, so that a double holds the product of two residues exactly. */
export const PRIMES = [67108859, 67108837, 67108819, 67108777] as const;

interface Pivot {
  row: number;
  column: number;
  inverse: number;
  /** The multiple of the pivot row that was taken from each other row. */
  lowerRows: number[];
  lowerValues: number[];
  /** The rest of the pivot row. */
  upperColumns: number[];
  upperValues: number[];
}

export function residue(value: number, prime: number): number {
  return value - Math.floor(value / prime) * prime;
}

/** The inverse modulo the prime, by the extended Euclidean algorithm. */
function invert(value: number, prime: number): number {
  let [a, b, s, t] = [prime, value, 0, 1];
  while (b !== 0) {
    const times = Math.floor(a / b);
    [a, b, s, t] = [b, a - times * b, t, s - times * t];
  }
  return residue(s, prime);
}

/** The part of the matrix that is still to be eliminated. */
class ActiveMatrix {
  private readonly columns: Map<number, number>[];
  private readonly rows: Set<number>[];

  constructor(
    columns: readonly IntegerColumn[],
    rowCount: number,
    private readonly prime: number,
  ) {
    const modulus = BigInt(prime);
    this.rows = Array.from({ length: rowCount }, () => new Set());
    this.columns = columns.map(() => new Map());
    for (const [j, { rows, values }] of columns.entries()) {
      for (const [k, i] of rows.entries()) this.set(i, j, residue(Number(values[k] % modulus), prime));
    }
  }

  /** Picks a pivot among the first `columnCount` columns: a singleton, or else the shortest column's shortest row. */
  choose(columnCount: number): [row: number, column: number] | undefined {
    let column = -1;
    let least = Infinity;
    for (let j = 0; j < columnCount && least > 1; j++) {
      const { size } = this.columns[j];
      if (size > 0 && size < least) [column, least] = [j, size];
    }
    if (column < 0) return undefined;
    for (let i = 0; i < this.rows.length && least > 1; i++) {
      if (this.rows[i].size !== 1) continue;
      const [only] = this.rows[i];
      if (only < columnCount) return [i, only];
    }
    let row = -1;
    for (const i of this.columns[column].keys()) if (row < 0 || this.rows[i].size < this.rows[row].size) row = i;
    return [row, column];
  }

  eliminate(row: number, column: number): Pivot {
    const { prime } = this;
    const inverse = invert(this.take(row, column), prime);
    const lowerRows = [...this.columns[column].keys()];
    const lowerValues = lowerRows.map((i) => residue(this.take(i, column) * inverse, prime));
    const upperColumns = [...this.rows[row]];
    const upperValues = upperColumns.map((j) => this.take(row, j));
    for (const [u, j] of upperColumns.entries()) {
      for (let l = 0; l < lowerRows.length; l++) {
        const before = this.columns[j].get(lowerRows[l]) ?? 0;
        this.set(lowerRows[l], j, residue(before - lowerValues[l] * upperValues[u], prime));
      }
    }
    return { row, column, inverse, lowerRows, lowerValues, upperColumns, upperValues };
  }

  private set(row: number, column: number, value: number): void {
    if (value === 0) {
      this.take(row, column);
      return;
    }
    this.columns[column].set(row, value | 0);
    this.rows[row].add(column);
  }

  private take(row: number, column: number): number {
    const value = this.columns[column].get(row) ?? 0;
    this.columns[column].delete(row);
    this.rows[row].delete(column);
    return value;
  }
}

export class ModularLu {
  /** Their number is the rank of the matrix modulo the prime. */
  readonly pivots: Pivot[] = [];

  /** Takes as many pivots as it can from the first `preferred` columns before it takes any from the others. */
  constructor(
    columns: readonly IntegerColumn[],
    rowCount: number,
    readonly prime: number,
    limits: Limits,
    preferred = 0,
  ) {
    const active = new ActiveMatrix(columns, rowCount, prime);
    for (const columnCount of [preferred, columns.length]) {
      for (let next = active.choose(columnCount); next; next = active.choose(columnCount)) {
        limits.check();
        this.pivots.push(active.eliminate(...next));
      }
    }
  }

  /** Solves `B x = b` for a square `B` of full rank. Overwrites `b`. */
  solve(b: Float64Array, x: Float64Array): void {
    const { pivots, prime } = this;
    for (const { row, lowerRows, lowerValues } of pivots) scatter(b, lowerRows, lowerValues, b[row], prime);
    for (let k = pivots.length - 1; k >= 0; k--) {
      const { row, column, inverse, upperColumns, upperValues } = pivots[k];
      x[column] = residue(gather(x, upperColumns, upperValues, b[row], prime) * inverse, prime);
    }
  }

  /** Solves `B' y = c` for a square `B` of full rank. Overwrites `c`. */
  solveTransposed(c: Float64Array, y: Float64Array): void {
    const { pivots, prime } = this;
    for (const { row, column, inverse, upperColumns, upperValues } of pivots) {
      y[row] = residue(c[column] * inverse, prime);
      scatter(c, upperColumns, upperValues, y[row], prime);
    }
    for (let k = pivots.length - 1; k >= 0; k--) {
      const { row, lowerRows, lowerValues } = pivots[k];
      y[row] = gather(y, lowerRows, lowerValues, y[row], prime);
    }
  }
}

/** `target[indices] -= times * values`. */
function scatter(target: Float64Array, indices: number[], values: number[], times: number, prime: number): void {
  if (times === 0) return;
  for (let k = 0; k < indices.length; k++) target[indices[k]] = residue(target[indices[k]] - times * values[k], prime);
}

/** `start - values' source[indices]`. */
function gather(source: Float64Array, indices: number[], values: number[], start: number, prime: number): number {
  let sum = start;
  for (let k = 0; k < indices.length; k++) sum = residue(sum - values[k] * source[indices[k]], prime);
  return sum;
}
