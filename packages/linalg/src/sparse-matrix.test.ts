import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fromColumns, LuFactor, mapEntries, stack, submatrix, WorkVector } from "./index.js";

const SETTINGS = { seed: 1, numRuns: 100 };
const times = (count, make = (k) => k) => Array.from({ length: count }, (_, k) => make(k));
const entry = fc.constantFrom(0, 0, 0, 0, 0, 1, -1, 2, -3);
const listOf = (item, length) => fc.array(item, { minLength: length, maxLength: length });
const rowsOf = (columnCount, maxLength = 6) => fc.array(listOf(entry, columnCount), { maxLength, size: "max" });

function sparse(rows, columnCount) {
  const columns = times(columnCount, (j) => {
    const indices = times(rows.length).filter((i) => rows[i][j] !== 0);
    return { indices, values: indices.map((i) => rows[i][j]) };
  });
  return fromColumns(rows.length, columns);
}

describe("a matrix from others", () => {
  it("stack puts one below the other, or into its empty last rows", () => {
    const property = fc.property(rowsOf(5), rowsOf(5), fc.nat(8), (top, bottom, spare) => {
      const empty = (count) => times(count, () => times(5, () => 0));
      expect(stack(sparse(top, 5), sparse(bottom, 5))).toEqual(sparse([...top, ...bottom], 5));
      expect(stack(sparse([...top, ...empty(spare)], 5), sparse(bottom, 5), top.length)).toEqual(
        sparse([...top, ...bottom, ...empty(Math.max(0, spare - bottom.length))], 5),
      );
    });
    fc.assert(property, SETTINGS);
  });

  it("submatrix picks columns in any order, and moves or drops rows", () => {
    const picks = [listOf(listOf(entry, 5), 6), fc.array(fc.nat(4)), fc.subarray(times(6))];
    const property = fc.property(...picks, (rows, columns, kept) => {
      const places = Int32Array.from(rows, (_, i) => kept.indexOf(i));
      const expected = kept.map((i) => columns.map((j) => rows[i][j]));
      expect(submatrix(sparse(rows, 5), columns, places, kept.length)).toEqual(sparse(expected, columns.length));
    });
    fc.assert(property, SETTINGS);
  });

  it("mapEntries changes the entries of a copy, and drops those that become 0", () => {
    const change = (value, i, j) => value * (i - 2 * j);
    const property = fc.property(rowsOf(5), (rows) => {
      const matrix = sparse(rows, 5);
      const expected = rows.map((row, i) => row.map((value, j) => change(value, i, j)));
      expect(mapEntries(matrix, change)).toEqual(sparse(expected, 5));
      expect(matrix).toEqual(sparse(rows, 5));
    });
    fc.assert(property, SETTINGS);
  });
});

describe("LuFactor.fillRow", () => {
  const [FULL, SPARE, COLUMNS] = [12, 4, 20];
  const SIZE = FULL + SPARE;

  /** The largest entry of B x - b and of B'y - b, for each unit vector b. */
  function residual(rows, columns, factor) {
    const at = (i, position) => rows[i][columns[position]] ?? Number(columns[position] === COLUMNS + i);
    const errors = times(SIZE).flatMap((unit) => {
      const [x, y] = [new WorkVector(SIZE), new WorkVector(SIZE)];
      for (const vector of [x, y]) vector.add(unit, 1);
      factor.solve(x);
      factor.solveTransposed(y);
      return times(SIZE).flatMap((i) => [
        x.values.reduce((sum, value, position) => sum + at(i, position) * value, -Number(i === unit)),
        y.values.reduce((sum, value, row) => sum + at(row, i) * value, -Number(i === unit)),
      ]);
    });
    return Math.max(...errors.map(Math.abs));
  }

  function bringIn(entering, columns, factor) {
    const column = new WorkVector(SIZE);
    factor.solveEntering(entering, column);
    const sizes = column.values.map(Math.abs);
    const position = sizes.indexOf(Math.max(...sizes));
    if (sizes[position] < 0.1) return;
    factor.solveLeaving(position, new WorkVector(SIZE));
    expect(factor.replace(position, column.values[position])).toBe(true);
    columns[position] = entering;
  }

  it("keeps both solves right, between replacements of columns", () => {
    const choices = [
      listOf(listOf(entry, COLUMNS), SIZE),
      listOf(fc.array(fc.nat(COLUMNS - 1), { maxLength: 3 }), SPARE),
    ];
    const property = fc.property(...choices, (allRows, entering) => {
      const rows = allRows.map((row, i) => (i < FULL ? row : row.map(() => 0)));
      const matrix = sparse(rows, COLUMNS);
      const factor = new LuFactor(matrix);
      const columns = Int32Array.from(times(SIZE, (i) => (i < FULL ? i : COLUMNS + i)));
      factor.factorize(columns);
      for (let i = FULL; i < SIZE; i++) {
        rows[i] = allRows[i];
        Object.assign(matrix, sparse(rows, COLUMNS));
        const entries = new WorkVector(SIZE);
        for (const [position, j] of columns.entries()) if (rows[i][j]) entries.add(position, rows[i][j]);
        expect(factor.fillRow(i, entries)).toBe(true);
        for (const j of entering[i - FULL]) bringIn(j, columns, factor);
        expect(residual(rows, columns, factor)).toBeLessThan(1e-8);
      }
    });
    fc.assert(property, { ...SETTINGS, numRuns: 30 });
  });

  it("counts as an update, and refuses at the limit of those", () => {
    const factor = new LuFactor(sparse([[1], [0], [0]], 1));
    factor.factorize(Int32Array.of(0, 2, 3));
    for (let k = 1; k < factor.updateLimit; k++) {
      const column = new WorkVector(3);
      factor.solveEntering(k % 2, column);
      factor.solveLeaving(0, new WorkVector(3));
      factor.replace(0, column.values[0]);
    }
    expect([1, 2].map((row) => factor.fillRow(row, new WorkVector(3)))).toEqual([true, false]);
  });
});
