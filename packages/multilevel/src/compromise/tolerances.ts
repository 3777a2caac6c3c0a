/** The share of a number that a chain of well-conditioned solves may lose to rounding. */
export const ROUNDING = 1e-12;

/** Values that agree to this share are the same to the rules. It leaves room for ill-conditioned supports. */
export const SAME_VALUE = 1e-9;

/** Near zero there is no share to take: values are the same within this many times the rounding noise. */
export const SAME_NOISE = 10;

/** Noise is reckoned from the largest scaled value, up to this: one huge variable must not blur all the others. */
export const LARGEST_MAGNITUDE = 1e3;

/** A multiplier below this share of the terms that it was computed from is a zero that cancelled inexactly. */
export const ZERO_MULTIPLIER = 1e-10;

/** The kernel does not tell a multiplier from 0 below this share of the scaled costs, even of the least of them. */
export const FAINT_MULTIPLIER = 1e-9;

/** In a model scaled to entries near 1, a smaller rate of one variable against another is rounding noise. */
export const ZERO_RATE = 1e-9;

/** A smaller pivot would make the support nearly singular. */
export const SMALL_PIVOT = 1e-6;

/** A walk that misses a row or a bound by this share of its terms has gone astray. */
export const DRIFT = 1e-8;

/** How far a point chosen among ties may miss a row or the optimum, as a share of the terms: the kernel's own limit. */
export const ACCEPTED_ERROR = 1e-7;
