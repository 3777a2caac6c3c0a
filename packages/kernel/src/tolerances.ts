// The iteration works on the scaled problem, where entries, costs and bounds are near 1.

/** A support variable may lie this far outside its bounds. */
export const FEASIBILITY = 1e-9;

/** A violation that no pivot can mend is put down to rounded data up to this size, and proves infeasibility above. */
export const ROUNDED_DATA = 1e-7;

/** An estimate may have the wrong sign by this much at an optimum. */
export const OPTIMALITY = 1e-9;

/** While costs are perturbed anyway, estimates may go this far wrong to buy a larger pivot (Harris 1973). */
export const HARRIS = 1e-7;

/** Smaller entries of a pivot row or column count as zero. */
export const ZERO_PIVOT = 1e-9;

/** A smaller pivot is taken only when nothing else is left: it makes the support nearly singular. */
export const SMALL_PIVOT = 1e-6;

/** The pivot, found once from its row and once from its column, must agree to this share. */
export const PIVOT_AGREEMENT = 1e-7;

/** The relative size of the perturbations that break ties: well above `HARRIS`, and too small to move most optima. */
export const PERTURBATION = 5e-7;

/** A sum this small against the size of its terms is rounding noise. */
export const CANCELLATION = 1e-12;

/** Smaller entries of a pivot row are not kept. */
export const DROP = 1e-14;

// The checks work on the user's problem, with errors relative to the size of each row and column.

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
