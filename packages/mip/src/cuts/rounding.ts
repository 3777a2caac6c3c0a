/*
 * Mixed-integer rounding (Nemhauser & Wolsey 1990). Divide a knapsack set's inequality by some d, and let f be the
 * fraction of its limit and f_k that of coefficient k. Then
 *
 *   sum of (floor(a_k / d) + max(0, f_k - f) / (1 - f)) y_k - s / (d (1 - f)) <= floor(limit / d).
 *
 * The search for d and for the variables to complement is Marchand & Wolsey's (2001).
 */
import { FAR } from "@echelon-lp/kernel/internal";
import { INTEGRALITY, LEAST_COEFFICIENT, LEAST_EFFICACY, LEAST_FRACTION } from "../tolerances.js";
import type { Knapsack, KnapsackCut } from "./knapsack.js";

/** How many divisors are tried, and how many variables are tried from their other bound. */
const DIVISOR_LIMIT = 8;
const COMPLEMENT_LIMIT = 12;
/** A divisor is at least this share of the largest weight, so that the cut's coefficients stay in a usable range. */
const LEAST_DIVISOR = 100 * LEAST_COEFFICIENT;
/** Divisors within this share of each other give the same cut. */
const SAME_DIVISOR = 1e-9;
/** A cut replaces the best so far only if its efficacy is this factor higher, and so not by rounding alone. */
const BETTER = 1 + 1e-6;

/** The best rounding that is found, if it is violated. It leaves the knapsack complemented to suit. */
export function roundKnapsack(knapsack: Knapsack, coefficients: Float64Array): KnapsackCut | undefined {
  const { weights, values, ranges, count } = knapsack;
  const inside: number[] = [];
  const divisors: number[] = [];
  let largest = 0;
  for (let k = 0; k < count; k++) {
    largest = Math.max(largest, Math.abs(weights[k]));
    if (values[k] > INTEGRALITY) inside.push(k);
  }
  inside.sort((a, b) => values[b] - values[a]);
  for (const k of inside) {
    const d = Math.abs(weights[k]);
    if (d < LEAST_DIVISOR * largest || divisors.some((other) => Math.abs(other - d) <= SAME_DIVISOR * d)) continue;
    if (divisors.push(d) === DIVISOR_LIMIT) break;
  }
  let best = LEAST_EFFICACY;
  let divisor = 0;
  const improves = (d: number): boolean => {
    const efficacy = efficacyFor(knapsack, inside, d);
    if (!(efficacy > best * BETTER)) return false;
    best = efficacy;
    divisor = d;
    return true;
  };
  for (const d of divisors) improves(d);
  if (divisor === 0) return undefined;
  for (let d = divisor / 2, halvings = 0; halvings < 3; d /= 2, halvings++) improves(d);
  for (const k of inside.slice(0, COMPLEMENT_LIMIT)) {
    if (ranges[k] === Infinity) continue;
    const { limit } = knapsack;
    knapsack.complement(k);
    if (improves(divisor)) continue;
    knapsack.complement(k);
    knapsack.limit = limit;
  }
  const limit = Math.floor(knapsack.limit / divisor);
  const fraction = knapsack.limit / divisor - limit;
  for (let k = 0; k < count; k++) coefficients[k] = rounded(weights[k] / divisor, fraction, 1 / (1 - fraction));
  return { coefficients, share: 1 / (divisor * (1 - fraction)), limit, efficacy: best };
}

function rounded(a: number, fraction: number, stretch: number): number {
  const whole = Math.floor(a);
  const excess = a - whole - fraction;
  return excess > 0 ? whole + excess * stretch : whole;
}

/** @param inside The terms whose values are not 0. */
function efficacyFor(knapsack: Knapsack, inside: readonly number[], divisor: number): number {
  const { weights, values, count } = knapsack;
  const factor = 1 / divisor;
  const limit = Math.floor(knapsack.limit * factor);
  const fraction = knapsack.limit * factor - limit;
  if (fraction < LEAST_FRACTION || fraction > 1 - LEAST_FRACTION || Math.abs(limit) > FAR) return 0;
  const stretch = 1 / (1 - fraction);
  let violation = -limit - factor * stretch * knapsack.continuous;
  for (const k of inside) violation += rounded(weights[k] * factor, fraction, stretch) * values[k];
  if (violation <= LEAST_EFFICACY) return 0;
  let squares = (factor * stretch) ** 2 * knapsack.continuousSquares;
  for (let k = 0; k < count; k++) {
    const a = rounded(weights[k] * factor, fraction, stretch);
    if (a < 0 || values[k] > INTEGRALITY) squares += a * a;
  }
  return violation / Math.sqrt(squares);
}
