// The four maps of Kaci and Radjef, by the range onto which each takes [l, u]:
//
//   L  (7)  [l, t]        L^alpha  (9)   [l, u - alpha]
//   U  (8)  [t, u]        U^alpha  (10)  [l + alpha, u]
//
// Here t is a value within the range, and the concession alpha lies in [0, u - l).

import { type Range, RangeMap, showRange } from "./range-map.js";

/**
 * `L`: keeps the part of the range below `anchor`.
 * @example lowerMap({ min: 0, max: 4 }, 1).to // { min: 0, max: 1 }
 */
export function lowerMap(range: Range, anchor: number): RangeMap {
  return new RangeMap(range, { min: range.min, max: anchor });
}

/**
 * `U`: keeps the part of the range above `anchor`.
 * @example upperMap({ min: 0, max: 4 }, 1).to // { min: 1, max: 4 }
 */
export function upperMap(range: Range, anchor: number): RangeMap {
  return new RangeMap(range, { min: anchor, max: range.max });
}

/**
 * `L^alpha`: gives up `concession` at the top of the range.
 * @throws RangeError unless the concession is at least 0 and less than the width of the range.
 * @example lowerAlphaMap({ min: 0, max: 4 }, 1).to // { min: 0, max: 3 }
 */
export function lowerAlphaMap(range: Range, concession: number): RangeMap {
  checkFits(range, concession);
  return new RangeMap(range, { min: range.min, max: range.max - concession });
}

/**
 * `U^alpha`: gives up `concession` at the bottom of the range.
 * @throws RangeError unless the concession is at least 0 and less than the width of the range.
 * @example upperAlphaMap({ min: 0, max: 4 }, 1).to // { min: 1, max: 4 }
 */
export function upperAlphaMap(range: Range, concession: number): RangeMap {
  checkFits(range, concession);
  return new RangeMap(range, { min: range.min + concession, max: range.max });
}

function checkFits(range: Range, concession: number): void {
  if (concession >= 0 && concession < range.max - range.min) return;
  throw new RangeError(
    `a concession must be at least 0 and less than the width of ${showRange(range)}, but is ${concession}`,
  );
}
