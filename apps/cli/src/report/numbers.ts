/** Significant digits in a report. The solvers' tolerances leave about this many sure; `--json` has them all. */
const DIGITS = 7;
/** A number this small a share of the largest beside it is what rounding left of a zero... */
const NOISE_SHARE = 1e-12;
/** ...unless it is above this, which a model with very large numbers can still mean. */
const NOISE_CEILING = 1e-9;
/** From here on a double no longer holds every whole number's digits with room to spare. */
const LARGEST_WHOLE = 1e14;

export type Format = (value: number) => string;

/** A number for reading: rounded, but never in its whole part. An unknown one is `-`. */
export function figure(value: number, digits: number = DIGITS): string {
  if (Number.isNaN(value)) return "-";
  if (!Number.isFinite(value)) return value > 0 ? "inf" : "-inf";
  const size = Math.abs(value);
  if (size >= LARGEST_WHOLE) return Number(value.toPrecision(digits)).toExponential();
  return String(size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
}

/** Turns into 0 what is only rounding noise beside `others`. */
export function denoiser(others: readonly number[]): (value: number) => number {
  const largest = others.reduce((most, value) => (Number.isFinite(value) ? Math.max(most, Math.abs(value)) : most), 0);
  const noise = Math.min(NOISE_CEILING, NOISE_SHARE * largest);
  return (value) => (Math.abs(value) < noise ? 0 : value);
}

/** `figure`, for numbers that stand beside `others`. */
export function figuresBeside(others: readonly number[], digits: number = DIGITS): Format {
  const denoise = denoiser(others);
  return (value) => figure(denoise(value), digits);
}

/** A share as a whole percentage. Only a share that is 1 to the solvers' accuracy is called 100%. */
export function wholePercentage(share: number): string {
  if (!Number.isFinite(share)) return "";
  const rounded = Math.round(100 * share);
  return `${rounded === 100 && share < 1 - 10 ** -DIGITS ? 99 : rounded}%`;
}

/** A share as a percentage with three significant digits. */
export function percentage(share: number): string {
  return Number.isFinite(share) ? `${figure(100 * share, 3)}%` : "-";
}
