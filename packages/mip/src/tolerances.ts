// The search works on the scaled problem. Integer columns keep the user's units, and the others are near 1.

/** An LP's value this near a whole number is taken for it, until the point fails its check. */
export const INTEGRALITY = 1e-6;

/** A variable this near a bound is at it, and a row with no more slack binds. */
export const AT_BOUND = 1e-7;

/** A cut must lie at least this far from the LP's point. */
export const LEAST_EFFICACY = 1e-5;

/** Each step that derives a cut relaxes it by this share of its terms, so that rounding cannot make it invalid. */
export const CUT_ROUNDING = 3e-14;

/** A cut's coefficient below this share of its largest is relaxed away, since it would spoil the LP's accuracy. */
export const LEAST_COEFFICIENT = 1e-6;

/** A right-hand side is rounded only if it is this far from a whole number, since errors grow by one over that distance. */
export const LEAST_FRACTION = 0.01;

/** Values of the objective tie within this, plus a share of their size. That is small, since a shifted origin adds to the size. */
export const TIE = 1e-9;
export const TIE_SHARE = 1e-11;

/** A bound may miss a multiple of the objective's step by this share of the step, through rounding. */
export const STEP_SHARE = 1e-5;

/** Added to a cost in a heuristic's score, so that the other factors still rank the columns that cost nothing. */
export const TOKEN_COST = 1e-6;
