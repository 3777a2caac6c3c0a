// Each is relative to the size of the numbers compared.

/** A row this near its limit binds, and a level that loses this little loses nothing: the kernel's own accuracy. */
export const KERNEL_ACCURACY = 1e-9;

/** A corner of a projection that stands out less than this share of the picture is left out: far below a pixel. */
export const CORNER = 1e-7;

/** Two shares closer than this are the same. It allows for the rounding in a level's value, its ideal and its worst. */
export const SAME_SHARE = 1e-9;

/** The error that the last check of a Stackelberg point allows in a row, a bound or a reply: well above the kernel's. */
export const CONFIRMATION = 1e-7;

/** A concession of this share of its range is the whole of it, but for the rounding of the range's ends. */
export const WHOLE_RANGE = 1 - 1e-9;
