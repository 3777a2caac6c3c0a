import { Limits } from "@echelon-lp/kernel/internal";
import { lusolve, fraction as mathFraction } from "mathjs";
import { describe, expect, test } from "vitest";
import { dice } from "../testing/models.js";
import { entry, print, quotient } from "./fraction.js";
import { LinearSystem } from "./linear-system.js";
import { PRIMES } from "./modular-lu.js";
import { readComputed, readNumber } from "./read-number.js";

function factorize(rows) {
  const columns = rows.map((_, j) => {
    const present = [...rows.keys()].filter((i) => rows[i][j] !== 0n);
    return { rows: present, values: present.map((i) => rows[i][j]) };
  });
  return LinearSystem.factorize(columns, new Limits());
}

const printed = (vector) => vector.numerators.map((_, k) => print(entry(vector, k)));

describe("reading numbers", () => {
  test.each([
    [0.1, "1/10"],
    [-2.7671, "-27671/10000"],
    [1e-9, "1/1000000000"],
    [1.5e25, "15000000000000000000000000"],
    [0.333333333333333, "333333333333333/1000000000000000"],
    [2 / 3, "2/3"],
    [-100 / 7, "-100/7"],
    [0.1 + 0.2, "7500000000000001/25000000000000000"],
    [-0, "0"],
  ])("%d is %s", (value, text) => {
    expect(print(readNumber(value))).toBe(text);
  });

  test("every small fraction comes back, also one whose double prints short", () => {
    for (let q = 1; q <= 150; q++) {
      for (let p = 1; p <= 150; p++) expect(print(readNumber(p / q))).toBe(print(mathFraction(p, q)));
    }
  });

  test("a computed value loses its rounding error, and nothing else", () => {
    expect([0.1 + 0.2, -3e-17, 1e-7, 2 / 3 + 1e-15].map((value) => print(readComputed(value, 1e-12)))).toEqual([
      "3/10",
      "0",
      "1/10000000",
      "2/3",
    ]);
  });

  test("a quotient of numbers beyond the range of doubles", () => {
    expect(quotient(-(10n ** 500n), 8n * 10n ** 499n)).toBe(-1.25);
    expect(quotient(10n ** 500n, 10n ** 400n) / 1e100).toBeCloseTo(1, 14);
    expect(quotient(0n, 10n ** 500n)).toBe(0);
  });
});

describe("linear systems", () => {
  test("agree with mathjs's elimination in fractions, transposed too", () => {
    for (let seed = 0; seed < 40; seed++) {
      const roll = dice(seed);
      const size = roll(1, 9);
      const draw = () => BigInt(roll(1, 1e6) * (roll(0, 1) ? 1 : -1));
      const line = () => Array.from({ length: size }, draw);
      const rows = line().map((_, i) =>
        line().map((value, j) => ((i + 1) % size === j || roll(0, 2) === 0 ? value : 0n)),
      );
      const b = line();
      const expected = (matrix) =>
        lusolve(
          matrix.map((row) => row.map((value) => mathFraction(value))),
          b.map((value) => mathFraction(value)),
        ).map(([x]) => print(x));
      const system = factorize(rows);
      expect(printed(system.solve(b))).toEqual(expected(rows));
      expect(printed(system.solveTransposed(b))).toEqual(expected(rows.map((_, j) => rows.map((row) => row[j]))));
    }
  });

  test("a determinant that the first prime divides", () => {
    expect(printed(factorize([[BigInt(PRIMES[0])]]).solve([2n]))).toEqual([`2/${PRIMES[0]}`]);
  });

  test("a right-hand side that looks small modulo the first powers of the prime", () => {
    const b = BigInt(PRIMES[0]) ** 9n + 1n;
    expect(printed(factorize([[1n]]).solve([b]))).toEqual([`${b}`]);
  });

  test("a singular matrix has no factorisation", () => {
    expect(
      factorize([
        [1n, 2n],
        [2n, 4n],
      ]),
    ).toBeUndefined();
  });

  test("the moduli are prime", () => {
    for (const prime of PRIMES)
      expect(Array.from({ length: 8192 }, (_, k) => k + 2).filter((d) => prime % d === 0)).toEqual([]);
  });
});
