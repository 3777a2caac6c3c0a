// Parsers for the values of flags. commander puts the flag and the value before each message.
import type { Concession, Concessions } from "@echelon-lp/multilevel";
import { InvalidArgumentError } from "commander";

const DECIMAL = /^\+?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

function nonNegative(text: string, expected: string): number {
  const value = DECIMAL.test(text.trim()) ? Number(text) : NaN;
  if (!Number.isFinite(value)) throw new InvalidArgumentError(`Expected ${expected}.`);
  return value;
}

export function parseSeconds(text: string): number {
  return nonNegative(text, "a number of seconds, such as 30 or 0.5");
}

export function parseTolerance(text: string): number {
  return nonNegative(text, "a number from 0 up, such as 1e-4");
}

export function parseCount(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("Expected a whole number.");
  return Number(text);
}

/** One number, or one for each level. */
export function parseEpsilon(text: string): number | number[] {
  const values = text.split(",").map((part) => nonNegative(part, "a number from 0 up, or one a level: 0,0.5,0.1"));
  return values.length === 1 ? values[0] : values;
}

/** `0.8` or `80%`. */
function parseShare(text: string, expected: string): number {
  const value = nonNegative(text.replace(/%$/, ""), expected);
  // Dividing leaves 33.3% a last digit away from 0.333, which a proof would take as written.
  return text.endsWith("%") ? Number((value / 100).toPrecision(15)) : value;
}

export function parseGap(text: string): number {
  return parseShare(text, "a share or a percentage, such as 0.01 or 1%");
}

/** Adds `LEVEL=SHARE` to the earlier floors. A name may itself hold `=`. */
export function collectFloor(text: string, earlier: Record<string, number> = {}): Record<string, number> {
  const expected = "LEVEL=SHARE, with a share from 0% to 100% such as 80% or 0.8";
  const sign = text.lastIndexOf("=");
  const share = parseShare(text.slice(sign + 1), expected);
  if (sign < 1 || share > 1) throw new InvalidArgumentError(`Expected ${expected}.`);
  return { ...earlier, [text.slice(0, sign)]: share };
}

export function parseAmount(text: string, expected = "an amount or a percentage, such as 0.5 or 10%"): Concession {
  const value = nonNegative(text.replace(/%$/, ""), expected);
  return text.endsWith("%") ? `${value}%` : value;
}

/** Adds `VALUE` or `NAME=VALUE` to the earlier ones. A name may itself hold `=`. */
export function collectConcession(text: string, earlier: readonly Concessions[] = []): Concessions[] {
  const sign = text.lastIndexOf("=");
  const amount = parseAmount(text.slice(sign + 1), "VALUE or NAME=VALUE, with a value from 0 up such as 0.5 or 10%");
  // A concession by name holds wherever it stands among those for all variables.
  return sign < 0
    ? [amount, ...earlier.filter((entry) => typeof entry === "object")]
    : [...earlier, { [text.slice(0, sign)]: amount }];
}
