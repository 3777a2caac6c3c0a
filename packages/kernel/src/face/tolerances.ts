// A face is explored in scaled units.
import { CANCELLATION, FEASIBILITY } from "../tolerances.js";

/** What rounding may leave in a value that should be 0. */
export const NOISE_FLOOR = 1e-10;

/** A multiplier below this share of the terms that it was computed from is a zero that cancelled inexactly. */
export const ZERO_MULTIPLIER = 1e-10;

/** Beyond this size a value owes its digits to a shifted origin, and its tolerance grows only as rounding does. */
const LARGEST_TYPICAL = 1e3;

/** What rounding alone may have added to a value. */
export function noiseAt(value: number): number {
  return NOISE_FLOOR + CANCELLATION * Math.abs(value);
}

/** Scaled values of this size are the same if they differ by no more. It allows for ill-conditioned supports. */
export function sameWithin(value: number): number {
  return FEASIBILITY * Math.min(Math.abs(value), LARGEST_TYPICAL) + 10 * noiseAt(value);
}
