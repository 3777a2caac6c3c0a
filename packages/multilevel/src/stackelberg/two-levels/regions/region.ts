// A region of a group's linking columns, and what its corners say of the blocks.
//
// A block's value is convex, so it lies above its tangent at the centre, and by no more than it does at some corner.
// At any reply that the block accepts, that excess is the sum of the tangent's multipliers times their slacks. So where
// the excess is 0, those inequalities bind throughout the region, and the block is *settled*.

import { failure } from "@echelon-lp/mip/internal";
import { BINDING } from "../../search/index.js";
import { type Group, MOST_CORNERS } from "./group.js";
import { type HalfSpace, type Polyhedron, product, weightOf } from "./polyhedron.js";

/** A region that splits have left with this many times the corners of a first one is given up. */
const GROWTH = 2;
/** So many cuts in a row mean that the blocks' domain has too many facets to be of use. */
const MOST_DOMAIN_CUTS = 100;

export interface Region {
  readonly group: Group;
  readonly shape: Polyhedron;
  /** The blocks that are not settled, by their places in the group. */
  readonly open: readonly number[];
  /** Whether each of them has a value at every corner, and was tested. */
  readonly isExamined: boolean;
}

export interface Examination {
  region: Region;
  /** What was cut off, since a block has no reply there. */
  cuts: HalfSpace[];
  /** The inequalities that bind because of the blocks that were settled. */
  tight: number[];
}

/**
 * Nothing if no choice in the region leaves every block a reply.
 * @throws Halt with a numerical failure, if the region is too intricate.
 */
export function examine({ group, shape: first, open }: Region): Examination | undefined {
  const cuts: HalfSpace[] = [];
  let shape: Polyhedron | undefined = first;
  for (let cut = evaluateCorners(group, shape, open); cut; cut = evaluateCorners(group, shape, open)) {
    const rest: Polyhedron | undefined = shape.cut(cut);
    if (!rest) return undefined;
    if (rest === shape || cuts.push(cut) > MOST_DOMAIN_CUTS) throw failure();
    shape = rest;
  }
  const { centre, positions } = shape;
  const values = positions.map((corner) => group.valuesAt(corner));
  const tight: number[] = [];
  const stillOpen = open.filter((b) => {
    const tangent = group.tangent(b, centre);
    let excess = 0;
    for (const [c, corner] of positions.entries()) {
      excess = Math.max(excess, (values[c][b] - product(tangent, corner)) / (weightOf(corner) || 1));
    }
    const certificate = group.blocks[b].certificate();
    if (excess > BINDING || certificate.some(({ multiplier }) => excess > BINDING * multiplier)) return true;
    for (const { inequality } of certificate) tight.push(inequality);
    return false;
  });
  return { region: { group, shape, open: stillOpen, isExamined: true }, cuts, tight };
}

export function isIntricate(shape: Polyhedron): boolean {
  return shape.cornerCount > GROWTH * MOST_CORNERS;
}

/** Fills in the values at the corners, up to the first at which a block has no reply. Returns a cut for that one. */
function evaluateCorners(group: Group, shape: Polyhedron, open: readonly number[]): HalfSpace | undefined {
  if (isIntricate(shape)) throw failure();
  const rows = shape.positions.map((corner) => group.valuesAt(corner));
  for (const b of open) {
    for (const [c, values] of rows.entries()) {
      if (Number.isFinite(values[b])) continue;
      values[b] = group.solve(b, shape.positions[c]);
      if (values[b] === Infinity) return group.domain(b);
    }
  }
  return undefined;
}
