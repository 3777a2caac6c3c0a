// All of these apply to the scaled hierarchy, in which typical coefficients, costs and values are near 1.

/** A limit binds when the point is this close to it, relative to its size. Vertices are computed far more closely. */
export const BINDING = 1e-9;

/** A smaller multiplier is rounding noise, and does not ask its limit to bind. */
export const ZERO_MULTIPLIER = 1e-10;

/** A smaller component of a ray, a support row or a slope is rounding noise. */
export const ZERO_RATE = 1e-11;

/** One objective value is better than another only by more than this, relative to its size. */
export const TIE = 1e-9;

/** A limit is out of reach only if a support row falls short of it by more than this: above the kernel's tolerance. */
export const OUT_OF_REACH = 1e-6;

/**
 * A strict inequality is imposed with this margin. It is above the kernel's feasibility tolerance, so that the kernel
 * sees the two sides as different, and well above `TIE`, so that crossing it shows in the middle level's objective.
 */
export const STRICT_MARGIN = 1e-6;

/** The last check of a point allows this relative error in a row, a bound or the last level's objective. */
export const CONFIRMATION = 1e-7;

/** A value this close to a bound or to 0 is that number but for rounding. */
export const SNAP = 1e-13;

/** The value that an objective must be below to count as better than `value`. */
export function improvementOn(value: number): number {
  return Number.isFinite(value) ? value - TIE * Math.max(1, Math.abs(value)) : value;
}

/** Whether a variable at `value` is at the finite `limit`. */
export function binds(value: number, limit: number): boolean {
  return Number.isFinite(limit) && Math.abs(value - limit) <= BINDING * Math.max(1, Math.abs(limit));
}

export function within(value: number, min: number, max: number): boolean {
  return (value >= min || binds(value, min)) && (value <= max || binds(value, max));
}
