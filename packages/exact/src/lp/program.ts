/**
 * A linear program in rational numbers: maximise `cost'z` with `M z = 0` and `min <= z <= max`.
 *
 * `z` is the model's columns and then its rows' activities, as the kernel numbers them, so `M = [A | -I]`. Each row of
 * `M` is multiplied by its common denominator, which makes it integer and changes nothing else.
 */
import type { LpProblem } from "@echelon-lp/kernel";
import { type Fraction, lcm, numeratorOf, quotient, toNumber, type Vector } from "../arithmetic/fraction.js";
import type { IntegerColumn } from "../arithmetic/modular-lu.js";

/** `null` is an infinite bound. */
export type Bound = Fraction | null;

export type Bounds = [min: Bound, max: Bound];

export type ColumnEntry = [row: number, value: Fraction];

export interface Matrix {
  rowCount: number;
  /** The number of columns of `A`. */
  columnCount: number;
  /** The columns of `A`, as given. */
  entries: ColumnEntry[][];
  /** The columns of `M`. */
  columns: IntegerColumn[];
  /** `A` in floating point. */
  rounded: LpProblem["matrix"];
}

/** The points `z` with `M z = 0` and `min <= z <= max`. */
export interface Polyhedron {
  matrix: Matrix;
  min: Bound[];
  max: Bound[];
}

export interface Program extends Polyhedron {
  /** One entry for each column of `A`. */
  cost: Vector;
}

export function createMatrix(entries: ColumnEntry[][], rowCount: number): Matrix {
  const all = entries.flat();
  const scales = new Array<bigint>(rowCount).fill(1n);
  for (const [row, value] of all) scales[row] = lcm(scales[row], value.d);
  const columns = entries.map((column) => ({
    rows: column.map(([row]) => row),
    values: column.map(([row, value]) => numeratorOf(value) * (scales[row] / value.d)),
  }));
  for (const [row, scale] of scales.entries()) columns.push({ rows: [row], values: [-scale] });
  const starts = new Int32Array(entries.length + 1);
  for (const [j, column] of entries.entries()) starts[j + 1] = starts[j] + column.length;
  const indices = Int32Array.from(all, ([row]) => row);
  const values = Float64Array.from(all, ([, value]) => toNumber(value));
  const shape = { rowCount, columnCount: entries.length };
  return { ...shape, entries, columns, rounded: { ...shape, starts, indices, values } };
}

/** The polyhedron of a matrix `A`, given by columns, with the bounds of its columns and of its rows. */
export function createPolyhedron(entries: ColumnEntry[][], columns: Bounds[], rows: Bounds[]): Polyhedron {
  const bounds = [...columns, ...rows];
  const matrix = createMatrix(entries, rows.length);
  return { matrix, min: bounds.map(([min]) => min), max: bounds.map(([, max]) => max) };
}

/** The bounds of each entry of `z`. */
export function boundsOf({ min, max }: Polyhedron): Bounds[] {
  return min.map((low, k) => [low, max[k]]);
}

/** A copy that has its own bounds and shares the matrix. */
export function copyPolyhedron({ matrix, min, max }: Polyhedron): Polyhedron {
  return { matrix, min: [...min], max: [...max] };
}

export function pin(polyhedron: Polyhedron, variable: number, value: Bound): void {
  polyhedron.min[variable] = value;
  polyhedron.max[variable] = value;
}

export function isPinned({ min, max }: Polyhedron, variable: number): boolean {
  const [low, high] = [min[variable], max[variable]];
  return low !== null && high !== null && low.n === high.n && low.d === high.d && low.s === high.s;
}

/** The cost of maximising (`direction` 1) or minimising (-1) one column; with 0, of finding any point. */
export function unitCost(matrix: Matrix, column: number, direction: bigint): Vector {
  return { numerators: matrix.entries.map((_, j) => (j === column ? direction : 0n)), denominator: 1n };
}

/** The program rounded to doubles, for the kernel to solve. */
export function roundProgram({ matrix, min, max, cost }: Program): LpProblem {
  const low = Float64Array.from(min, (bound) => (bound ? toNumber(bound) : -Infinity));
  const high = Float64Array.from(max, (bound) => (bound ? toNumber(bound) : Infinity));
  const n = matrix.columnCount;
  return {
    sense: "max",
    cost: Float64Array.from(cost.numerators, (numerator) => quotient(numerator, cost.denominator)),
    matrix: matrix.rounded,
    columnMin: low.slice(0, n),
    columnMax: high.slice(0, n),
    rowMin: low.slice(n),
    rowMax: high.slice(n),
  };
}
