/**
 * Exact solutions of a square integer system, by p-adic lifting (Dixon's method).
 *
 * Elimination in fractions spends its time on the gcds of numbers with thousands of digits. Instead, `B` is factorised
 * once modulo a prime `p`. Starting from `r = b`, each pass finds one more digit of `x` in base `p`:
 *
 *     digit = B^-1 r (mod p),    r = (r - B digit) / p.
 *
 * After `k` passes `x` is known modulo `p^k`. At most one fraction with numerator and denominator below `sqrt(p^k / 2)`
 * has a given residue, and the extended Euclidean algorithm finds it. A candidate is accepted only if `B x = b`. By
 * Cramer's rule the solution has finitely many digits, so the loop ends, and a short solution is found early.
 */
import type { Limits } from "@echelon-lp/kernel/internal";
import { abs, bitLength, type Vector } from "./fraction.js";
import { type IntegerColumn, ModularLu, PRIMES, residue } from "./modular-lu.js";

/** The number of digits grows by this share between two reconstructions, to balance failed tries and spare digits. */
const GROWTH = 0.3;

export function innerProduct({ rows, values }: IntegerColumn, vector: readonly bigint[]): bigint {
  let sum = 0n;
  for (let k = 0; k < rows.length; k++) sum += values[k] * vector[rows[k]];
  return sum;
}

/** `target += times * column`. */
export function addColumn(target: bigint[], { rows, values }: IntegerColumn, times: bigint): void {
  if (times === 0n) return;
  for (let k = 0; k < rows.length; k++) target[rows[k]] += values[k] * times;
}

export function zeros(length: number): bigint[] {
  return new Array<bigint>(length).fill(0n);
}

export class LinearSystem {
  private constructor(
    private readonly columns: readonly IntegerColumn[],
    private readonly lu: ModularLu,
    private readonly limits: Limits,
  ) {}

  /** Returns `undefined` if the matrix is singular modulo every one of the primes. */
  static factorize(columns: readonly IntegerColumn[], limits: Limits): LinearSystem | undefined {
    for (const prime of PRIMES) {
      const lu = new ModularLu(columns, columns.length, prime, limits);
      if (lu.pivots.length === columns.length) return new LinearSystem(columns, lu, limits);
    }
    return undefined;
  }

  /** Solves `B x = b`. */
  solve(b: readonly bigint[]): Vector {
    return this.lift(b, false);
  }

  /** Solves `B' y = c`. */
  solveTransposed(c: readonly bigint[]): Vector {
    return this.lift(c, true);
  }

  private multiply(x: readonly bigint[], transposed: boolean): bigint[] {
    if (transposed) return this.columns.map((column) => innerProduct(column, x));
    const product = zeros(x.length);
    for (let j = 0; j < x.length; j++) addColumn(product, this.columns[j], x[j]);
    return product;
  }

  private lift(b: readonly bigint[], transposed: boolean): Vector {
    const residual = [...b];
    const known = zeros(b.length);
    let modulus = 1n;
    for (let digitCount = 0; ; ) {
      const count = Math.max(2, Math.ceil(digitCount * GROWTH));
      const block = this.nextDigits(residual, count, transposed);
      for (let k = 0; k < known.length; k++) known[k] += block[k] * modulus;
      modulus *= BigInt(this.lu.prime) ** BigInt(count);
      digitCount += count;
      const x = reconstruct(known, modulus);
      if (x && this.multiply(x.numerators, transposed).every((value, k) => value === b[k] * x.denominator)) return x;
    }
  }

  /** The next `count` digits of each unknown, as one number. Updates `residual`. */
  private nextDigits(residual: bigint[], count: number, transposed: boolean): bigint[] {
    const size = residual.length;
    const prime = BigInt(this.lu.prime);
    const [residues, solution] = [new Float64Array(size), new Float64Array(size)];
    const [block, digits] = [zeros(size), zeros(size)];
    for (let pass = 0, place = 1n; pass < count; pass++, place *= prime) {
      this.limits.check();
      for (let k = 0; k < size; k++) residues[k] = residue(Number(residual[k] % prime), this.lu.prime);
      if (transposed) this.lu.solveTransposed(residues, solution);
      else this.lu.solve(residues, solution);
      for (let k = 0; k < size; k++) digits[k] = BigInt(solution[k]);
      const product = this.multiply(digits, transposed);
      for (let k = 0; k < size; k++) {
        residual[k] = (residual[k] - product[k]) / prime;
        block[k] += digits[k] * place;
      }
    }
    return block;
  }
}

/**
 * Rational reconstruction: finds small fractions with these residues, if there are any. They share most of their
 * denominator, so each residue is first multiplied by the denominator found so far, which usually leaves an integer.
 */
function reconstruct(residues: readonly bigint[], modulus: bigint): Vector | undefined {
  const bound = 1n << BigInt(bitLength(modulus) / 2 - 3);
  let denominator = 1n;
  let numerators: bigint[] = [];
  for (const value of residues) {
    let [a, b, s, t] = [modulus, (value * denominator) % modulus, 0n, 1n];
    while (b > bound) {
      const times = a / b;
      [a, b, s, t] = [b, a - times * b, t, s - times * t];
    }
    const factor = abs(t);
    denominator *= factor;
    if (denominator > bound) return undefined;
    if (factor !== 1n) numerators = numerators.map((numerator) => numerator * factor);
    numerators.push(t < 0n ? -b : b);
  }
  return { numerators, denominator };
}
