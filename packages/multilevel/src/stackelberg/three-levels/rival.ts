// A rival is a reply of the middle and bottom levels as an affine function r(x) of the leader's choice. It comes from a
// support of the middle level's LP on a face that the bottom level accepts: the variables off the support keep their
// values, and the others follow x. The middle level can play r(x) wherever r(x) meets the lower levels' limits, which
// is a polyhedron of choices, the rival's *region*. So a valid point has its x outside the region, or is at least as
// good for the middle level as r(x).

import type { LpRow } from "@echelon-lp/kernel";
import type { Hierarchy } from "../hierarchy.js";
import { BINDING, ZERO_RATE } from "../tolerances.js";
import { dot, nonZeros } from "../vectors.js";

export class Rival {
  /** The rows in the leader's columns that describe the region, less those that the leader's bounds imply. */
  readonly facets: LpRow[];
  /** The row "at least as good for the middle level as this reply". No point is, if the reply is unbounded. */
  readonly match: LpRow | undefined;

  /**
   * @param origin The reply, by variable, to the choice at which it was found.
   * @param slopes For each column of the leader: the rate at which every variable follows it.
   * @param face The limits that must bind for the bottom level to accept the reply.
   * @param unbounded From this reply the middle level gains without end, so no choice in the region is valid.
   */
  constructor(
    private readonly hierarchy: Hierarchy,
    private readonly origin: Float64Array,
    private readonly slopes: readonly Float64Array[],
    face: readonly number[],
    unbounded: boolean,
  ) {
    this.facets = this.listFacets(face);
    this.match = unbounded ? undefined : this.matchRow();
  }

  /** About how many numbers it holds. */
  get size(): number {
    return (this.slopes.length + 1) * (this.origin.length + 2 * this.facets.length);
  }

  /** The reply to the leader's choice in `point`. */
  at(point: Float64Array): Float64Array {
    const reply = this.origin.slice();
    for (const [j, slope] of this.slopes.entries()) {
      for (let v = 0; v < reply.length; v++) reply[v] += slope[v] * (point[j] - this.origin[j]);
    }
    return reply;
  }

  private matchRow(): LpRow {
    const cost = this.hierarchy.costs[1];
    const coefficients = cost.map((c) => -c);
    for (const [j, slope] of this.slopes.entries()) coefficients[j] = withoutNoise(dot(cost, slope));
    return { ...nonZeros(coefficients), min: dot(coefficients, this.origin), max: Infinity };
  }

  private listFacets(face: readonly number[]): LpRow[] {
    const { level, min, max } = this.hierarchy;
    const rows: LpRow[] = [];
    for (let v = 0; v < level.length; v++) {
      if (level[v] === 0) continue;
      const least = face.includes(2 * v + 1) ? max[v] : min[v];
      const most = face.includes(2 * v) ? min[v] : max[v];
      if (least > -Infinity) this.addFacet(rows, v, 1, this.origin[v] - least);
      if (most < Infinity) this.addFacet(rows, v, -1, most - this.origin[v]);
    }
    return rows;
  }

  private addFacet(rows: LpRow[], v: number, sign: number, slack: number): void {
    const { min, max } = this.hierarchy;
    const { slopes, origin } = this;
    const indices: number[] = [];
    const gradient: number[] = [];
    // A reply that misses a limit by rounding still counts as inside, or the choice at hand would not be cut off.
    let threshold = -Math.max(0, slack);
    let least = 0;
    let length = 1;
    for (let j = 0; j < slopes.length; j++) {
      const rate = withoutNoise(sign * slopes[j][v]);
      if (rate === 0) continue;
      indices.push(j);
      gradient.push(rate);
      threshold += rate * origin[j];
      least += rate * (rate > 0 ? min[j] : max[j]);
      length = Math.max(length, Math.abs(rate));
    }
    if (least >= threshold - BINDING) return;
    // A margin on this row is then at least as large both in the leader's choice and in the reply's slack.
    rows.push({ indices, values: gradient.map((rate) => rate / length), min: threshold / length, max: Infinity });
  }
}

function withoutNoise(rate: number): number {
  return Math.abs(rate) > ZERO_RATE ? rate : 0;
}
