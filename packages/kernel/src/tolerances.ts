// The iteration works on the scaled problem, where entries, costs and bounds are near 1.

/** A support variable may lie this far outside its bounds. */
export const FEASIBILITY = 1e-9;

/** Two bounds closer than this are one. */
export const SAME_BOUND = 1e-14;

/** A violation that no pivot can mend is put down to rounded data up to this size, and proves infeasibility above. */
export const ROUNDED_DATA = 1e-7;

/** An estimate may have the wrong sign by this much at an optimum. */
export const OPTIMALITY = 1e-9;

/** While costs are perturbed anyway, estimates may go this far wrong to buy a larger pivot (Harris 1973). */
export const HARRIS = 5e-9;

/** Smaller entries of a pivot row or column count as zero. */
export const ZERO_PIVOT = 1e-9;

/** A smaller pivot is taken only when nothing else is left: it makes the support nearly singular. */
export const SMALL_PIVOT = 1e-6;

/** The pivot, found once from its row and once from its column, must agree to this share. */
export const PIVOT_AGREEMENT = 1e-7;

/** The relative size of the cost perturbation. Far above `HARRIS`, or the long step would still see ties as ties. */
export const PERTURBATION = 1e-6;

/** The relative amount by which the primal simplex method widens bounds when it stalls: well above `FEASIBILITY`. */
export const WIDENING = 5e-7;

/** A sum this small against the size of its terms is rounding noise. */
export const CANCELLATION = 1e-12;

/** The rounding noise of a solve: smaller entries of a pivot row or a certificate mean nothing. */
export const DROP = 1e-14;

/** A smaller value or multiplier of a finished solve is a zero with a rounding error. */
export const ROUNDING_NOISE = 1e-11;

/** A larger bound is left out until the answer would break it, since values of its size round the others away. */
export const FAR = 1e7;

// The checks work on the user's problem, with errors relative to the size of each row and column.

/** A limit this large that does not force a value away from 0 probably stands in for infinity. */
export const STAND_IN = 1e9;

/** A smaller limit probably stands in for "positive", or is rounding noise. It gives a size only where no other does. */
export const TINY_LIMIT = 1e-8;

/** The share of a sum's largest term that counts as its size, however much of it cancels. */
export const TERM_SHARE = 1e-4;

/** No check tells a smaller error from none. */
export const NEGLIGIBLE_ERROR = 1e-9;

/** A solution with a larger error is refined. */
export const GOOD_ERROR = 1e-8;

/** A solution with a larger error after refining is a numerical failure. */
export const ACCEPTABLE_ERROR = 1e-6;

/** In a certificate or a ray, a sum this small against the size of its terms counts as zero. */
export const CERTIFICATE_ZERO = 1e-9;

// Presolve works on the user's numbers, relative to the size of each row.

/** Limits this close count as equal. */
export const PRESOLVE_EQUAL = 1e-10;

/** A variable is eliminated through an entry only if that is at least this share of the largest in its row. */
export const PRESOLVE_PIVOT = 0.01;
