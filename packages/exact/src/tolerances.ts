// No proof rests on these. They only say which exact point a floating-point one stands for. Each is relative, so that
// a verdict does not depend on the model's units.

/** A reported number stands for an exact one within this relative distance: the accuracy that results promise. */
export const AGREEMENT = 1e-6;

/** The share of a variable's size that rounding may leave in it. A solve can lose six of a double's 16 digits. */
export const NOISE = 1e-10;

/** A reported value this near a limit, relative to its size, is tried at that limit first. Well above rounding. */
export const AT_LIMIT = 1e-9;

/** A reported value that no equation determines is replaced by the simplest fraction within this share of its noise. */
export const SIMPLIFYING = 0.01;

/** Whether a reported number stands for `exact`, from which rounding may have moved it by `noise`. False for `NaN`. */
export function agrees(reported: number, exact: number, noise: number): boolean {
  return Math.abs(reported - exact) <= AGREEMENT * Math.abs(exact) + noise;
}
