// The vertices of the leader's own region, as a tree. At a vertex no more variables lie strictly between their limits
// than the region has rows. So a column is put at each of its limits and, while there is room, between them. The range
// of a column that is between its limits is split in two, like that of an integer column, which takes no room.

import {
  type Bounds,
  boundsOf,
  type FeasibleSet,
  Propagator,
  transpose,
  withBounds,
} from "@echelon-lp/kernel/internal";
import { indicesIn } from "@echelon-lp/model/internal";
import { OUT_OF_REACH } from "../../search/index.js";
import { type WholeColumn, wholeLimits } from "../whole-choices.js";
import type { Opposition } from "./opposition.js";

/** A split leaves at least this share of a range on each side. */
const LEAST_PART = 0.1;
/** A range that is down to this share of its first width is split no further. See `choose`. */
const NARROW = 0.05;

/** A list of narrower ranges that relatives share, the latest first. */
export interface RangeList {
  readonly k: number;
  readonly min: number;
  readonly max: number;
  readonly previous: RangeList | undefined;
}

/** A set of vertices. Its variables are those of the opposition's region. */
export interface VertexSet {
  readonly ranges: RangeList | undefined;
  /** The variables that are taken to lie strictly between their limits. */
  readonly between: readonly number[];
}

export class Vertices {
  private readonly matrix: FeasibleSet["matrix"];
  private readonly byRow: FeasibleSet["matrix"];
  /** By column and then by row. */
  private readonly first: Bounds;
  /** The rows that hold a continuous column, as variables. */
  private readonly counted: number[];

  /** @param wholes By place, for the integer columns. */
  constructor(
    { region }: Opposition,
    private readonly wholes: readonly (WholeColumn | undefined)[],
  ) {
    this.matrix = region.matrix;
    this.byRow = transpose(this.matrix);
    this.first = boundsOf(region);
    const { min, max } = this.first;
    for (const [k, whole] of wholes.entries()) if (whole) [min[k], max[k]] = wholeLimits(whole, min[k], max[k]);
    this.counted = [...region.rowMin.keys()]
      .filter((i) => indicesIn(this.byRow, i).some((k) => !wholes[k]))
      .map((i) => wholes.length + i);
  }

  /** Limits on the columns and rows that all these vertices keep to. Nothing if there is no such vertex. */
  boundsOf({ ranges, between }: VertexSet): Bounds | undefined {
    const { first, matrix, wholes } = this;
    const [min, max] = [first.min.slice(), first.max.slice()];
    for (let range = ranges; range; range = range.previous) {
      [min[range.k], max[range.k]] = [Math.max(min[range.k], range.min), Math.min(max[range.k], range.max)];
    }
    const isFull = between.length === this.counted.length;
    for (const v of isFull ? this.counted.filter((row) => !between.includes(row)) : []) {
      if (min[v] === -Infinity) min[v] = max[v];
      else if (max[v] === Infinity) max[v] = min[v];
    }
    // Each round but the last narrows a column to a limit or to a whole number.
    for (let round = 0, isNarrowed = true; isNarrowed && round < matrix.columnCount; round++) {
      const implied = new Propagator(withBounds(matrix, { min, max }), this.byRow);
      implied.tightenColumns(true);
      isNarrowed = false;
      for (let k = 0; k < matrix.columnCount; k++) {
        let [least, most] = [implied.min[k], implied.max[k]];
        if (least > most + OUT_OF_REACH) return undefined;
        if (least === min[k] && most === max[k]) continue;
        const whole = wholes[k];
        const isDiscrete = whole !== undefined || (isFull && !between.includes(k));
        if (whole) [least, most] = wholeLimits(whole, least, most);
        else if (isDiscrete) {
          least = least > min[k] + OUT_OF_REACH ? max[k] : min[k];
          most = most < max[k] - OUT_OF_REACH ? min[k] : max[k];
        } else if (least > most) [least, most] = [most, least];
        if (least > most) return undefined;
        isNarrowed ||= isDiscrete && (least > min[k] || most < max[k]);
        [min[k], max[k]] = [Math.max(min[k], least), Math.min(max[k], most)];
      }
    }
    return { min, max };
  }

  /**
   * The variable to split next, given the column that the bound calls for. Along an edge on which the value is flat,
   * splitting that column's range would never end, so once that is narrow the other variables are decided. If all are,
   * the set holds one vertex at most, and there is nothing to split.
   */
  choose({ between }: VertexSet, { min, max }: Bounds, k: number): number | undefined {
    const { first, wholes, counted } = this;
    if (!between.includes(k) || max[k] - min[k] > NARROW * (first.max[k] - first.min[k])) return k;
    return [...counted, ...wholes.keys()].find((v) => min[v] < max[v] && !between.includes(v));
  }

  /** The parts of a set, given the limits of one of its variables and a value between them that is to be cut off. */
  split(set: VertexSet, k: number, min: number, max: number, value: number): VertexSet[] {
    const { first } = this;
    const within = (min: number, max: number): VertexSet => ({ ...set, ranges: { k, min, max, previous: set.ranges } });
    const whole = this.wholes[k];
    if (whole) {
      const step = 1 / whole.unit;
      const [, at] = wholeLimits(whole, min, Math.min(Math.max(value, min), max - step));
      return [within(min, at), within(...wholeLimits(whole, at + step, max))];
    }
    if (set.between.includes(k)) {
      const margin = LEAST_PART * (max - min);
      const at = Math.min(Math.max(value, min + margin), max - margin);
      return [within(min, at), within(at, max)];
    }
    const ends = [first.min[k], first.max[k]].filter(Number.isFinite).map((end) => within(end, end));
    return set.between.length < this.counted.length ? [...ends, { ...set, between: [...set.between, k] }] : ends;
  }
}
