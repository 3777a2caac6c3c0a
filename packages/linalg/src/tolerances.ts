/** Smaller results of a solve or an elimination are rounding noise; keeping them would only spread fill. */
export const DROP = 1e-14;

/** Stands for a listed entry that cancelled, so that "is zero" still means "is not listed". */
export const CANCELLED = 1e-100;

/** A column with nothing larger left to pivot on depends on the others. Assumes entries scaled to about 1. */
export const SINGULAR = 1e-11;

/** A pivot is at least this share of its column's largest entry: the usual trade of fill against growth. */
export const PIVOT_THRESHOLD = 0.1;

/** An update is unsound when its two ways to the new diagonal entry differ by more than this share. */
export const UPDATE_AGREEMENT = 1e-7;
