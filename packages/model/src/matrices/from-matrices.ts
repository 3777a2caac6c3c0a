import { type Constraint, ModelError, type Sense, type Terms } from "@echelon-lp/kernel";
import { checkKeys } from "@echelon-lp/kernel/internal";
import { checkList, checkType } from "../checks.js";
import { compileModel } from "../compile/index.js";
import type { Level, MultilevelModel } from "../model.js";
import { type MatrixInput, readMatrix, readVector, type SparseRows } from "./read-matrix.js";

/** Level `p` optimises `c[p] x` with `A x <= b` and `x >= 0`. Each of the three is a mathjs matrix or an array. */
export interface MatrixForm {
  A: MatrixInput;
  /** A vector, a row or a column. */
  b: MatrixInput;
  /** A row for each level, the leader first. For one level, also a vector or a column. */
  c: MatrixInput;
  /** How many variables each level controls, in the order of the columns. Needed for two levels or more. */
  levelSizes?: readonly number[] | undefined;
  /** One for all levels, or one for each. Default `max`. */
  sense?: Sense | readonly Sense[] | undefined;
  /** Default `x1`, `x2`, ... */
  variableNames?: readonly string[] | undefined;
  /** Whether the values must be whole: one answer for all variables, or one for each. Default false. */
  integer?: boolean | readonly boolean[] | undefined;
}

/**
 * Turns the matrices of a textbook or a paper into a model, with rows `c1`, `c2`, ... Dense and sparse matrices both
 * work, and their entries may be numbers, fractions, big numbers or bigints. A model holds doubles, so `prove` gets an
 * entry back exactly if it has at most 15 digits, or is a fraction of small terms.
 *
 * @throws ModelError where the sizes disagree or an entry is not a finite real number.
 * @example
 * const model = fromMatrices({ A: sparse([[1, 1]]), b: [4], c: [[1, 0], [0, 1]], levelSizes: [1, 1] });
 */
export function fromMatrices(form: MatrixForm): MultilevelModel {
  checkKeys(form, ["A", "b", "c", "levelSizes", "sense", "variableNames", "integer"], "matrices");
  const A = readMatrix(form.A, "A");
  const b = readVector(form.b, "b");
  const n = A.columnCount;
  expectCount("b", b.length, A.rows.length, "entries, one for each row of A");
  const c = readObjectives(form.c, n);
  const { sense = "max", variableNames: names = Array.from({ length: n }, (_, j) => `x${j + 1}`) } = form;
  expectCount("variableNames", new Set(names).size, n, "different names, one for each column of A");
  const senses = typeof sense === "string" ? c.rows.map(() => sense) : sense;
  expectCount("sense", senses.length, c.rows.length, "senses, one for each row of c");
  const sizes = checkSizes(form.levelSizes ?? (c.rows.length === 1 ? [n] : []), c.rows.length, n);
  const terms = (row: Map<number, number>): Terms =>
    Object.fromEntries([...row].map(([j, value]) => [names[j], value]));
  const unowned = [...names];
  const whole = readIntegers(form.integer ?? false, names);
  const model = {
    ...(whole.length > 0 && { variables: Object.fromEntries(whole.map((name) => [name, { integer: true }])) }),
    levels: c.rows.map(
      (row, p): Level => ({ sense: senses[p], controls: unowned.splice(0, sizes[p]), objective: terms(row) }),
    ),
    constraints: A.rows.map((row, i): Constraint => ({ name: `c${i + 1}`, terms: terms(row), max: b[i] })),
  };
  compileModel(model);
  return model;
}

function readObjectives(input: MatrixInput, columnCount: number): SparseRows {
  const c = readMatrix(input, "c");
  if (c.columnCount === 1 && columnCount > 1) return readObjectives(readVector(input, "c"), columnCount);
  expectCount("c", c.columnCount, columnCount, "columns, as A has");
  return c;
}

/** The names of the integer variables. */
function readIntegers(integer: boolean | readonly boolean[], names: readonly string[]): readonly string[] {
  if (typeof integer === "boolean") return integer ? names : [];
  checkList(integer, "integer", "booleans");
  expectCount("integer", integer.length, names.length, "booleans, one for each column of A");
  for (const [j, flag] of integer.entries()) checkType(flag, "boolean", `integer[${j}]`);
  return names.filter((_, j) => integer[j]);
}

function checkSizes(sizes: readonly number[], levelCount: number, columnCount: number): readonly number[] {
  expectCount("levelSizes", sizes.length, levelCount, "sizes, one for each row of c");
  const bad = sizes.findIndex((size) => !Number.isInteger(size) || size < 0);
  if (bad >= 0) throw new ModelError(`levelSizes[${bad}]`, `expected a whole number from 0, but found ${sizes[bad]}`);
  const total = sizes.reduce((sum, size) => sum + size, 0);
  expectCount("levelSizes", total, columnCount, "variables in all, one for each column of A");
  return sizes;
}

function expectCount(path: string, found: number, expected: number, what: string): void {
  if (found !== expected) throw new ModelError(path, `expected ${expected} ${what}, but found ${found ?? "none"}`);
}
