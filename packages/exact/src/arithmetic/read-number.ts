/**
 * Recovers the number that the user wrote from the double that it was rounded to.
 *
 * Two decimals of at most 15 significant digits never share a double, so the shortest decimal that prints a double is
 * the one that was typed. A double that needs more digits was computed, most often as a quotient such as 2/3. The
 * convergents of its continued fraction are the only candidates for that quotient.
 */
import { type Fraction, fraction } from "./fraction.js";

const WRITTEN_DIGITS = 15;

/** A double that prints with this many digits may be a quotient whose last digits happened to round to zeros. */
const QUOTIENT_DIGITS = 13;

/** A fraction `p/q` is simple if `p q` is below this. Only about one random double in ten million matches one. */
const SIMPLE_PRODUCT = 1e9;

/** The mantissa's digits and the power of ten of the shortest decimal that prints `value`. */
function decimalParts(value: number): { digits: string; exponent: number } {
  const [mantissa, power] = Math.abs(value).toExponential().split("e");
  const digits = mantissa.replace(".", "");
  return { digits, exponent: Number(power) - digits.length + 1 };
}

/** Whether a double looks computed, so that its shortest decimal may not be the number that the user meant. */
export function isComputed(value: number): boolean {
  if (!Number.isFinite(value) || Number.isSafeInteger(value)) return false;
  return decimalParts(value).digits.length > WRITTEN_DIGITS || !readNumber(value).equals(readDecimal(value));
}

/** Reads a finite number as its shortest decimal or, if it is long, as a simple fraction that rounds to it. */
export function readNumber(value: number): Fraction {
  if (Number.isSafeInteger(value)) return fraction(BigInt(value));
  const mayBeQuotient = decimalParts(value).digits.length >= QUOTIENT_DIGITS;
  return (mayBeQuotient ? simpleFraction(value, 0) : undefined) ?? readDecimal(value);
}

function readDecimal(value: number): Fraction {
  const { digits, exponent } = decimalParts(value);
  const mantissa = BigInt(digits) * BigInt(Math.sign(value));
  const power = 10n ** BigInt(Math.abs(exponent));
  return exponent < 0 ? fraction(mantissa, power) : fraction(mantissa * power);
}

/** Reads a bound of a row or a column. An infinite one is `null`. */
export function readBound(value: number): Fraction | null {
  return Number.isFinite(value) ? readNumber(value) : null;
}

/** Reads a finite value of a result, as a simple fraction if one lies within `tolerance` of it. */
export function readComputed(value: number, tolerance: number): Fraction {
  return simpleFraction(value, tolerance) ?? readNumber(value);
}

/** The first convergent within `tolerance` of `value`, if it is simple. */
function simpleFraction(value: number, tolerance: number): Fraction | undefined {
  const size = Math.abs(value);
  let [previousP, previousQ, p, q] = [1, 0, Math.floor(size), 1];
  let rest = size - p;
  while (Math.max(p, 1) * q <= SIMPLE_PRODUCT) {
    if (Math.abs(p / q - size) <= tolerance) return fraction(BigInt(Math.sign(value) * p), BigInt(q));
    const term = Math.floor(1 / rest);
    rest = 1 / rest - term;
    [previousP, previousQ, p, q] = [p, q, term * p + previousP, term * q + previousQ];
  }
  return undefined;
}
