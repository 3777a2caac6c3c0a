// No proof rests on these. They only say which exact point a floating-point one stands for.

/** A reported number stands for an exact one within this relative distance: the accuracy that results promise. */
const AGREEMENT = 1e-6;

/** The rows pass the error of a point's largest value on to the others, so none counts as smaller than this share of it. */
export const SHARED_ERROR = 1e-5;

/** A reported value this near a limit, relative to its size, is tried at that limit first. Well above rounding. */
export const AT_LIMIT = 1e-9;

/** A reported value that no equation determines is replaced by the simplest fraction within this relative distance. */
export const ROUNDING = 1e-12;

/** Whether a reported number stands for `exact`, where rounding errors go with `scale`. False for `NaN`. */
export function agrees(reported: number, exact: number, scale = 0): boolean {
  return Math.abs(reported - exact) <= AGREEMENT * Math.max(1, Math.abs(exact), scale);
}
