// No proof rests on these. They only decide which exact point a floating-point point is compared with, and whether the
// two match. Each is relative, so that a verdict does not depend on the model's units.

/** A reported number matches an exact one within this relative distance, which is the accuracy that results promise. */
export const AGREEMENT = 1e-6;

/** The share of a variable's size that rounding may leave in it. A solve can lose six of a double's 16 digits. */
export const NOISE = 1e-10;

/** A reported value this near a bound, relative to its size, is first assumed to be at that bound. */
export const AT_BOUND = 1e-9;

/** A reported value that no equation determines is replaced by the simplest fraction within this share of its noise. */
export const SIMPLIFYING = 0.01;

/**
 * The tie rule may treat a least value as missing if it is this many of the column's units below both 0 and the
 * reported value. The solver does so from ten times as far, measured from a point that a result does not report.
 */
export const FAR_BELOW = 1e9;

/** Whether a reported number matches `exact`, from which rounding may have moved it by `noise`. False for `NaN`. */
export function agrees(reported: number, exact: number, noise: number): boolean {
  return Math.abs(reported - exact) <= AGREEMENT * Math.abs(exact) + noise;
}
