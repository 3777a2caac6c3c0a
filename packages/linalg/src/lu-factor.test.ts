import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { LuFactor, multiply, multiplyTransposed, transpose, WorkVector } from "./index.js";

function generator(seed) {
  let state = (seed % 2147483646) + 1;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

function fromColumns(rowCount, columns) {
  const starts = [0];
  for (const column of columns) starts.push(starts.at(-1) + column.size);
  return {
    rowCount,
    columnCount: columns.length,
    starts: Int32Array.from(starts),
    indices: Int32Array.from(columns.flatMap((column) => [...column.keys()])),
    values: Float64Array.from(columns.flatMap((column) => [...column.values()])),
  };
}

function randomMatrix(random, size, perColumn) {
  const columns = Array.from({ length: 2 * size }, (_, j) => {
    const column = new Map([[j % size, 2 + random()]]);
    for (let k = 0; k < perColumn * random(); k++) column.set(Math.floor(random() * size), 2 * random() - 1);
    return column;
  });
  return fromColumns(size, columns);
}

/** The largest entry of B x - b and of B'y - b, against the size of the solution. */
function residual(matrix, columns, factor, random, entries) {
  const size = matrix.rowCount;
  const [b, x, y, work] = Array.from({ length: 4 }, () => new WorkVector(size));
  for (let k = 0; k < entries; k++) b.add(Math.floor(random() * size), random() + 0.5);
  x.copy(b);
  y.copy(b);
  factor.solve(x);
  factor.solveTransposed(y);
  for (const vector of [x, y]) {
    const listed = [...vector.indices.subarray(0, vector.count)].sort((p, q) => p - q);
    expect(listed).toEqual([...vector.values.keys()].filter((i) => vector.values[i] !== 0));
  }
  let worst = 0;
  for (let i = 0; i < size; i++) {
    work.clear();
    work.addColumn(matrix, columns[i], 1);
    let dot = 0;
    for (const row of work.indices.subarray(0, work.count)) dot += work.values[row] * y.values[row];
    worst = Math.max(worst, Math.abs(dot - b.values[i]));
  }
  for (let i = 0; i < size; i++) b.addColumn(matrix, columns[i], -x.values[i]);
  return Math.max(worst, ...b.values.map(Math.abs)) / Math.sqrt(1 + x.squaredNorm() + y.squaredNorm());
}

/** Brings in a random column, at its largest pivot. */
function replaceOne(factor, columns, random, [column, row]) {
  const entering = Math.floor(random() * 3 * columns.length);
  factor.solveEntering(entering, column);
  const larger = (a, b) => (Math.abs(column.values[a]) >= Math.abs(column.values[b]) ? a : b);
  const position = column.indices.subarray(0, column.count).reduce(larger);
  factor.solveLeaving(position, row);
  expect(factor.replace(position, column.values[position])).toBe(true);
  columns[position] = entering;
}

const shapes = [fc.nat(), fc.integer({ min: 1, max: 120 }), fc.constantFrom(1, 3, 8, 60)];

describe("LuFactor", () => {
  it("solves both ways with a small residual, for sparse and dense right-hand sides", () => {
    fc.assert(
      fc.property(...shapes, (seed, size, perColumn) => {
        const random = generator(seed);
        const matrix = randomMatrix(random, size, perColumn);
        const columns = Int32Array.from({ length: size }, (_, i) => (random() < 0.2 ? 2 * size + i : i));
        const factor = new LuFactor(matrix);
        factor.factorize(columns);
        expect(residual(matrix, columns, factor, random, 1)).toBeLessThan(1e-11);
        expect(residual(matrix, columns, factor, random, size)).toBeLessThan(1e-11);
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  it("keeps a small residual through replacements", () => {
    fc.assert(
      fc.property(...shapes, (seed, size, perColumn) => {
        const random = generator(seed);
        const matrix = randomMatrix(random, size, perColumn);
        const columns = Int32Array.from({ length: size }, (_, i) => i);
        const factor = new LuFactor(matrix);
        factor.factorize(columns);
        const work = [new WorkVector(size), new WorkVector(size)];
        for (let step = 0; step < 30; step++) replaceOne(factor, columns, random, work);
        expect(residual(matrix, columns, factor, random, 1)).toBeLessThan(1e-9);
        expect(residual(matrix, columns, factor, random, size)).toBeLessThan(1e-9);
      }),
      { seed: 2, numRuns: 150 },
    );
  });

  it("follows a sparse right-hand side through thousands of rows and replacements", () => {
    const random = generator(3);
    const matrix = randomMatrix(random, 5000, 1);
    const work = [new WorkVector(5000), new WorkVector(5000)];
    const columns = Int32Array.from({ length: 5000 }, (_, i) => i);
    const factor = new LuFactor(matrix);
    factor.factorize(columns);
    for (let step = 0; step < 3000; step++) replaceOne(factor, columns, random, work);
    expect(residual(matrix, columns, factor, random, 20)).toBeLessThan(1e-11);
  });

  it.each([0x10000, 0x10001])(
    "solves for a dense right-hand side at the order %i, where an index outgrows 16 bits",
    (size) => {
      const random = generator(size);
      const entries = (j) => [
        [j, 2 + random()],
        [Math.floor(j * random()), random()],
      ];
      const matrix = fromColumns(
        size,
        Array.from({ length: size }, (_, j) => new Map(entries(j).slice(0, j > 0 ? 2 : 1))),
      );
      const columns = new Int32Array(size).map((_, j) => j);
      const factor = new LuFactor(matrix);
      expect(factor.factorize(columns)).toEqual([]);
      expect(residual(matrix, columns, factor, random, size >> 2)).toBeLessThan(1e-12);
    },
  );

  it.each([3, 40])("names the dependent columns of a singular matrix of order %i", (size) => {
    const random = generator(size);
    const column = (j) => new Map([j, j + 1, j + 2].map((i) => [i % size, i === j ? 4 : random()]));
    const columns = Array.from({ length: size - 1 }, (_, j) => column(j));
    const sum = new Map(columns[0]);
    for (const [i, value] of columns[1]) sum.set(i, (sum.get(i) ?? 0) - 2 * value);
    const matrix = fromColumns(size, [...columns, sum]);
    const chosen = Int32Array.from({ length: size }, (_, i) => i);
    const factor = new LuFactor(matrix);
    const dependent = factor.factorize(chosen);
    expect(dependent).toHaveLength(1);
    expect([0, 1, size - 1]).toContain(dependent[0]);
    expect(chosen).not.toContain(dependent[0]);
    expect(residual(matrix, chosen, factor, random, size)).toBeLessThan(1e-11);
  });

  it("reports a repeated unit column and an empty column", () => {
    const matrix = fromColumns(3, [new Map()]);
    const columns = Int32Array.of(1, 1, 0);
    expect(new LuFactor(matrix).factorize(columns)).toEqual([1, 0]);
    expect([...columns]).toEqual([1, 2, 3]);
  });
});

it("multiplies by a transpose as by the matrix transposed", () => {
  const random = generator(5);
  const matrix = randomMatrix(random, 20, 6);
  const y = Float64Array.from({ length: 20 }, random);
  const [direct, stored] = [new Float64Array(40), new Float64Array(40)];
  multiplyTransposed(matrix, y, direct);
  multiply(transpose(matrix), y, stored);
  for (let j = 0; j < 40; j++) expect(stored[j]).toBeCloseTo(direct[j], 12);
  expect(direct.some((value) => value !== 0)).toBe(true);
});
