/** Reads mathjs matrices through their own methods, so that they may come from any instance of mathjs. */
import { ModelError } from "@echelon-lp/kernel";

// The parts of mathjs's types that are used, declared here so that this package needs no mathjs.
interface Fraction {
  s: bigint;
  n: bigint;
  d: bigint;
}

interface BigNumber {
  toNumber(): number;
}

interface MathjsMatrix {
  size(): number[];
  storage(): string;
  toArray(): unknown[];
  forEach(visit: (entry: unknown, index: number[]) => void, skipZeros?: boolean): void;
}

type Scalar = number | bigint | Fraction | BigNumber;

/** A dense or sparse mathjs matrix, an array of rows, or a vector. */
export type MatrixInput = MathjsMatrix | readonly Scalar[] | readonly (readonly Scalar[] | MathjsMatrix)[];

export interface SparseRows {
  /** The non-zero entries, by column. */
  rows: Map<number, number>[];
  columnCount: number;
}

function isMatrix(value: unknown): value is MathjsMatrix {
  return typeof value === "object" && value !== null && "isMatrix" in value;
}

/** A vector is read as one row. */
export function readMatrix(input: MatrixInput, path: string): SparseRows {
  if (isMatrix(input) && input.storage() === "sparse") return readSparse(input, path);
  const array: unknown = isMatrix(input) ? input.toArray() : input;
  if (!Array.isArray(array) || array.length === 0) {
    throw new ModelError(path, "expected a mathjs matrix or an array, with at least one entry");
  }
  const nested = Array.isArray(array[0]) || isMatrix(array[0]);
  const lines: unknown[] = nested ? Array.from(array, (row) => (isMatrix(row) ? row.toArray().flat() : row)) : [array];
  const columnCount = (lines[0] as unknown[]).length;
  const rows = lines.map((line, i) => {
    const place = nested ? `${path}[${i}]` : path;
    if (!Array.isArray(line) || line.length !== columnCount) {
      throw new ModelError(place, `expected a row of ${columnCount} entries, like the first`);
    }
    const entries = Array.from(line, (value, j): [number, number] => [j, readScalar(value, `${place}[${j}]`)]);
    return new Map(entries.filter(([, value]) => value !== 0));
  });
  return { rows, columnCount };
}

/** Reads a vector, or a matrix of one row or one column. */
export function readVector(input: MatrixInput, path: string): number[] {
  const { rows, columnCount } = readMatrix(input, path);
  if (columnCount === 1) return rows.map((row) => row.get(0) ?? 0);
  if (rows.length === 1) return Array.from({ length: columnCount }, (_, j) => rows[0].get(j) ?? 0);
  throw new ModelError(path, `expected a vector, but found ${rows.length} rows of ${columnCount} entries`);
}

function readSparse(matrix: MathjsMatrix, path: string): SparseRows {
  const [rowCount, columnCount] = matrix.size();
  const rows = Array.from({ length: rowCount }, () => new Map<number, number>());
  const skipZeros = true;
  matrix.forEach((entry: unknown, [i, j]: number[]) => {
    const value = readScalar(entry, `${path}[${i}][${j}]`);
    if (value !== 0) rows[i].set(j, value);
  }, skipZeros);
  return { rows, columnCount };
}

/** A numerator or a denominator can be too large for a double, so both are first cut to at most 1,000 bits. */
function fractionValue({ s, n, d }: Fraction): number {
  const excess = BigInt(Math.max(0, n.toString(2).length - 1000, d.toString(2).length - 1000));
  return (Number(s) * Number(BigInt(n) >> excess)) / Number(BigInt(d) >> excess);
}

function readScalar(value: unknown, path: string): number {
  let number = typeof value === "number" || typeof value === "bigint" ? Number(value) : NaN;
  if (typeof value === "object" && value !== null) {
    if ("isFraction" in value) number = fractionValue(value as unknown as Fraction);
    else if ("isBigNumber" in value) number = (value as unknown as BigNumber).toNumber();
  }
  if (Number.isFinite(number)) return number;
  const found = typeof value === "string" ? JSON.stringify(value) : String(value);
  throw new ModelError(path, `expected a finite real number, but found ${found}`);
}
