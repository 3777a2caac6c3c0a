// All of these apply to the scaled model.

/** An inequality binds when the point is this close to it. Vertices are computed far more closely. */
export const BINDING = 1e-9;

/** The share of a large limit that is added to that. It is small, since a shifted origin adds to a limit's size. */
const BINDING_SHARE = 1e-11;

/** A smaller multiplier is rounding noise, and does not ask its inequality to bind. */
export const ZERO_MULTIPLIER = 1e-10;

/** A smaller component of a ray, a tableau row or a slope is rounding noise. */
export const ZERO_RATE = 1e-11;

/** An inequality is out of reach only if a tableau row falls short of it by more: above the kernel's tolerance. */
export const OUT_OF_REACH = 1e-6;

/**
 * A strict inequality is imposed with this margin. It is above the kernel's feasibility tolerance, so that the kernel
 * sees the two sides as different, and far above a tie of two objectives, so that crossing it shows in the middle level's.
 */
export const STRICT_MARGIN = 1e-6;

/** Whether a variable at `value` is at the finite `limit`. */
export function binds(value: number, limit: number): boolean {
  return Number.isFinite(limit) && Math.abs(value - limit) <= BINDING + BINDING_SHARE * Math.abs(limit);
}
