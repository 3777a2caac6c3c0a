/** A point that was copied from a report, with seven digits, passes with this tolerance. */
export const TYPED_POINT = 1e-6;

/** Two values of a level differ only beyond this share. It is well above the kernel's rounding. */
export const SAME_OBJECTIVE = 1e-7;

/** A scaled value this close to a bound or to 0 may be that number but for rounding. Each is tried in turn. */
export const SNAPS = [1e-11, 1e-9, 1e-7];
