import type { Bounds, FeasibleSet } from "@echelon-lp/kernel/internal";

/** Widens ranges until they hold these points, but not beyond the set's bounds, which a point may break by rounding. */
export function enclose({ min, max }: Bounds, points: readonly Float64Array[], set: FeasibleSet): void {
  for (const point of points) {
    for (let j = 0; j < point.length; j++) {
      const value = Math.min(Math.max(point[j], set.columnMin[j]), set.columnMax[j]) + 0;
      min[j] = Math.min(min[j], value);
      max[j] = Math.max(max[j], value);
    }
  }
}
