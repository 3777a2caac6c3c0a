// The composed map xi (12) applies one range map to each component of a point, and so takes the old box onto the new.
//
// The level's suboptimality estimate (16) is, for estimates E of a support and a point x of the OLD box,
//
//   beta^xi = sum over E_j > 0 of E_j (xi(x_j) - xi(l_j))  +  sum over E_j < 0 of E_j (xi(x_j) - xi(u_j)).
//
// Since xi takes ends to ends, this is the adaptive method's beta at the point xi(x) of the narrowed problem: if xi(x)
// is feasible there, the optimum is at most beta^xi above it. The sum proves nothing about x itself.

import type { RangeMap } from "./range-map.js";

/**
 * The map of a box onto its reduced box, one range map a component.
 *
 * @example
 * const xi = new Xi([lowerMap({ min: 0, max: 4 }, 2), new RangeMap({ min: 0, max: 1 })]);
 * xi.apply([4, 1]); // [2, 1]
 */
export class Xi {
  constructor(readonly maps: readonly RangeMap[]) {}

  /** The image of a point of the old box. */
  apply(point: ArrayLike<number>): number[] {
    checkLength(this, point, "point");
    return this.maps.map((map, j) => map.apply(point[j]));
  }

  /** The point of the old box that has this image. */
  invert(image: ArrayLike<number>): number[] {
    checkLength(this, image, "image");
    return this.maps.map((map, j) => map.invert(image[j]));
  }
}

/**
 * The suboptimality estimate of a maximising level at `xi.apply(point)`. A row's activity counts as one more
 * component, with the identity on its limits.
 *
 * @param point A point of the ranges before the reduction.
 * @param estimates `E_j = y'a_j - c_j`, and 0 on the support.
 * @example betaXi(new Xi([lowerMap({ min: 0, max: 4 }, 2)]), [1], [-3]) // 4.5
 */
export function betaXi(xi: Xi, point: ArrayLike<number>, estimates: ArrayLike<number>): number {
  checkLength(xi, point, "point");
  checkLength(xi, estimates, "estimates");
  let beta = 0;
  for (const [j, map] of xi.maps.entries()) {
    if (estimates[j] === 0) continue;
    const end = estimates[j] > 0 ? map.from.min : map.from.max;
    beta += estimates[j] * (map.apply(point[j]) - map.apply(end));
  }
  return beta;
}

function checkLength({ maps }: Xi, vector: ArrayLike<number>, name: string): void {
  if (vector.length === maps.length) return;
  throw new RangeError(`xi has ${maps.length} components, but the ${name} has ${vector.length}`);
}
