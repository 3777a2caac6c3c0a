// Each is relative to the size of the numbers compared.

/** Two values of a level differ only beyond this. It is well above the kernel's rounding, so noise makes no finding. */
export const SAME_OBJECTIVE = 1e-7;

/** A row this near its limit binds, and a level that loses this little loses nothing: the kernel's own accuracy. */
export const KERNEL_ACCURACY = 1e-9;

/** What a few operations on doubles leave. A limit that is off by no more counts as met, and as a round figure. */
export const NOISE = 1e-12;

/** The default of `checkPoint`: a point copied from a report, with seven digits, still passes. */
export const TYPED_POINT = 1e-6;

/** A corner of a projection that stands out less than this share of the picture is left out: far below a pixel. */
export const CORNER = 1e-7;
