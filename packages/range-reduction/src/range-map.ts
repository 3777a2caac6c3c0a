// An increasing affine map from one range onto a part of it:
//
//   [l, u] -> [l', u'],   x -> l' + (x - l) (u' - l') / (u - l).
//
// The maps (7) to (10) of Kaci and Radjef all have this form, and differ only in their l' and u'.

/** A closed interval. An open end is infinite. */
export interface Range {
  min: number;
  max: number;
}

/**
 * The map of a range onto its reduced range. Ends go to ends exactly, and an unchanged range has the identity.
 *
 * @example
 * const map = lowerMap({ min: 0, max: 4 }, 1);
 * map.apply(2); // 0.5
 * map.invert(0.5); // 2
 */
export class RangeMap {
  /** @throws RangeError unless `to` is a range within `from`. */
  constructor(
    readonly from: Range,
    readonly to: Range = from,
  ) {
    if (!(from.min <= to.min && to.min <= to.max && to.max <= from.max)) {
      throw new RangeError(`${showRange(to)} is not a range within ${showRange(from)}`);
    }
  }

  /** The factor by which lengths shrink. `NaN` for an infinite range that changes: it has no affine map. */
  get slope(): number {
    const { from, to } = this;
    if (from.min === to.min && from.max === to.max) return 1;
    const width = from.max - from.min;
    return width < Infinity ? (to.max - to.min) / width : NaN;
  }

  /** Whether `apply` and `invert` both exist. They do unless the range is infinite or shrinks to a single value. */
  get bijective(): boolean {
    return this.slope > 0;
  }

  /** The image of a value of the old range. @throws RangeError if there is no affine map. */
  apply(value: number): number {
    if (Number.isNaN(this.slope)) throw new RangeError(`the infinite range ${showRange(this.from)} has no affine map`);
    return carry(value, this.from, this.to);
  }

  /** The value of the old range that has this image. @throws RangeError unless the map is bijective. */
  invert(image: number): number {
    if (!this.bijective) throw new RangeError(`no bijection takes ${showRange(this.from)} to ${showRange(this.to)}`);
    return carry(image, this.to, this.from);
  }
}

/** Measures from the nearer end, so that rounding neither moves an end nor leaves the target. */
function carry(value: number, source: Range, target: Range): number {
  if (source.min === target.min && source.max === target.max) return value;
  const ratio = (target.max - target.min) / (source.max - source.min);
  const above = value - source.min;
  const below = source.max - value;
  return above <= below ? target.min + above * ratio : target.max - below * ratio;
}

export function showRange({ min, max }: Range): string {
  return `[${min}, ${max}]`;
}
