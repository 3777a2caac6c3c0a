// Where to split a region. The interpolation errs because the blocks' values bend inside it, and two tangents meet
// where they do: exactly so, if there is one kink between their points. One tangent is taken at the LP's optimum, and
// the other near the corner of the mixture that the first misses most.
//
// While many blocks err, their values are added up at the leader's prices. The sum is nearly smooth, and the plane then
// halves the region where it bends most. One block alone has finitely many kinks, so the splitting ends.

import { largestOf } from "@echelon-lp/kernel/internal";
import { combination, type HalfSpace, halfSpace, type Position, product, weightOf } from "./polyhedron.js";
import type { Region } from "./region.js";

/** A tangent is taken this share of the way to the centre. On the boundary it might belong to the region next door. */
const INWARD = 1e-3;
/** The share for a kink that cuts off less than that. */
const BARELY_INWARD = 1e-7;
/** A block with this share of the whole error is split along its own kink. */
const LARGE_SHARE = 0.2;

export class Kink {
  /** What the leader gains by the interpolation's errors, at the LP's prices. */
  readonly error: number;
  private readonly here: Position;
  /** By open block: its tangent at `here`, and its part of `error`. */
  private readonly tangents: Float64Array[];
  private readonly errors: number[];

  /**
   * @param shares By corner: its share of the mixture that gives `point`.
   * @param prices By open block: what the leader gains for each unit that it pays more.
   */
  constructor(
    private readonly region: Region,
    point: Float64Array,
    private readonly shares: number[],
    private readonly prices: number[],
  ) {
    const { group, open } = region;
    this.here = this.inward(group.positionOf(point), INWARD);
    this.tangents = open.map((b) => group.tangent(b, this.here));
    const used = [...shares.keys()].filter((c) => shares[c] > 0);
    this.errors = open.map((_, k) => used.reduce((sum, c) => sum + this.missed(k, c), 0));
    this.error = this.errors.reduce((sum, one) => sum + one, 0);
  }

  /** The planes to try, the best first. */
  *planes(): Generator<HalfSpace | undefined> {
    const { errors, error } = this;
    const worst = largestAt(errors);
    if (errors[worst] < LARGE_SHARE * error) yield this.meetingOf([...errors.keys()].filter((k) => errors[k] > 0));
    yield this.meetingOf([worst]);
    const plane = this.fromCentre(worst);
    yield plane;
    yield plane && this.nearestAxis(plane);
  }

  /** What the tangent of an open block misses at a corner, in the leader's terms. */
  private missed(k: number, c: number): number {
    return this.prices[k] * this.shares[c] * Math.max(0, this.excess(k, this.tangents[k], c));
  }

  private excess(k: number, tangent: Float64Array, c: number): number {
    const { group, shape, open } = this.region;
    return group.valuesAt(shape.positions[c])[open[k]] - product(tangent, shape.positions[c]);
  }

  private meetingOf(members: number[]): HalfSpace | undefined {
    const { region, shares, tangents, prices } = this;
    const misses = shares.map((share, c) => (share > 0 ? members.reduce((sum, k) => sum + this.missed(k, c), 0) : 0));
    const there = this.inward(region.shape.positions[largestAt(misses)], INWARD);
    const difference = new Float64Array(there.length);
    let size = 0;
    for (const k of members) {
      const tangent = region.group.tangent(region.open[k], there);
      for (let j = 0; j < there.length; j++) difference[j] += prices[k] * (tangent[j] - tangents[k][j]);
      size += prices[k] * largestOf(tangent.subarray(0, -1));
    }
    return halfSpace(difference, size);
  }

  /** A block is open because its tangent at the centre misses some corner, so a kink lies between the two. */
  private fromCentre(k: number): HalfSpace | undefined {
    const { group, shape, open } = this.region;
    const first = group.tangent(open[k], shape.centre);
    const corner = shape.positions[largestAt(shape.positions.map((_, c) => this.excess(k, first, c)))];
    const second = group.tangent(open[k], this.inward(corner, BARELY_INWARD));
    return halfSpace(
      second.map((a, j) => a - first[j]),
      largestOf(first.subarray(0, -1)),
    );
  }

  /** Halves the coordinate along which a plane rises most. That adds the fewest corners. */
  private nearestAxis(plane: HalfSpace): HalfSpace {
    const { positions, centre } = this.region.shape;
    const middle = centre.map((value) => value / weightOf(centre));
    const spread = (j: number): number =>
      positions.reduce((sum, at) => sum + Math.abs(at[j] - middle[j] * weightOf(at)), 0);
    const axis = largestAt(Array.from(plane.subarray(0, -1), (slope, j) => Math.abs(slope) * spread(j)));
    return plane.map((_, j) => (j === axis ? 1 : j === plane.length - 1 ? -middle[axis] : 0));
  }

  private inward(position: Position, share: number): Position {
    return combination([position, this.region.shape.centre], (k) => (k === 0 ? 1 : share));
  }
}

function largestAt(values: readonly number[]): number {
  return values.reduce((best, value, k) => (value > values[best] ? k : best), 0);
}
