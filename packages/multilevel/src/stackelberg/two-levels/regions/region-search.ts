// A search over regions of the linking columns, for blocks that have few. The relaxation alone lets the leader choose
// the follower's reply. Here each block may pay no more than the interpolation of its values at the region's corners,
// and that error shrinks with the region however many blocks there are.
//
// A node whose blocks are all settled, or whose regions cannot be split, goes on by complementarity.

import type { Branching } from "@echelon-lp/mip";
import { failure, tieWithin, unlessFailed } from "@echelon-lp/mip/internal";
import { type Branch, type Cut, decide, HeuristicSchedule, type Node, ROOT, TIGHT } from "../../search/index.js";
import type { Replies } from "../points/index.js";
import type { TwoLevels } from "../two-levels.js";
import type { Group } from "./group.js";
import { type Interpolated, Interpolation, type InterpolationStart } from "./interpolation.js";
import { Kink } from "./kink.js";
import { Mixtures } from "./mixtures.js";
import type { HalfSpace } from "./polyhedron.js";
import { examine, isIntricate, type Region } from "./region.js";

/** More splits than this on one path mean that rounding keeps them from settling the blocks. */
const SPLITS_PER_GROUP = 500;

export interface RegionNode extends Node {
  /** Those with open blocks. The node's `cuts` describe them too. */
  readonly regions?: readonly Region[];
  readonly regionStart?: InterpolationStart | undefined;
}

export class RegionSearch implements Branching<RegionNode> {
  readonly root: RegionNode;
  readonly capacity: number;
  private readonly complementarity: Branching<Node>;
  private readonly mixtures: Mixtures | undefined;
  private readonly heuristic: HeuristicSchedule;

  constructor(
    private readonly levels: TwoLevels,
    private readonly groups: readonly Group[],
    private readonly replies: Replies,
    private readonly onBegin: () => void,
  ) {
    const regions = groups.map((group) => ({
      group,
      shape: group.whole,
      open: [...group.blocks.keys()],
      isExamined: false,
    }));
    this.root = { ...ROOT, depth: 1, regions };
    this.complementarity = levels.branching(replies.incumbent, false);
    this.mixtures = groups.length === 1 ? new Mixtures(levels.relaxation, groups[0]) : undefined;
    this.capacity = this.complementarity.capacity;
    this.heuristic = new HeuristicSchedule(levels.relaxation.limits);
  }

  /** Each region gets an LP of its own, so a dive would save nothing. */
  divesInto(child: RegionNode): boolean {
    return !child.regions;
  }

  expand(node: RegionNode): RegionNode[] {
    if (!node.regions) return this.complementarity.expand(node);
    this.levels.relaxation.limits.countNode();
    return unlessFailed(
      () => {
        const examined = this.examined(node);
        const children = examined ? this.split(examined) : [];
        if (node !== this.root) return children;
        if (examined?.regions.length && children.some(({ regions }) => !regions)) throw failure();
        this.onBegin();
        return children;
      },
      () => {
        // At the root there is nothing to add to the search by complementarity, which goes on beside this one.
        if (node === this.root) throw failure();
        return [withoutRegions(node)];
      },
    );
  }

  /** The node with what its new regions settle and cut off. Nothing if one of them is empty. */
  private examined(node: RegionNode): (RegionNode & { regions: Region[] }) | undefined {
    let { decisions, cuts } = node;
    const regions: Region[] = [];
    for (const region of node.regions ?? []) {
      const found = region.isExamined ? { region, cuts: [], tight: [] } : examine(region);
      if (!found) return undefined;
      for (const half of found.cuts) cuts = cutBy(region.group, half, cuts);
      decisions = decide(decisions, found.tight, TIGHT);
      if (found.region.open.length > 0) regions.push(found.region);
    }
    return { ...node, decisions, cuts, regions };
  }

  private split(node: RegionNode & { regions: Region[] }): RegionNode[] {
    const { choices } = this.levels;
    const { incumbent } = this.replies;
    const { regions } = node;
    if (regions.length === 0 || node.depth > SPLITS_PER_GROUP * this.groups.length) return [withoutRegions(node)];
    choices?.narrow(node);
    const { bound, point, shares, prices, start } = this.interpolate(node);
    if (bound >= incumbent.cutoff) return [];
    if (bound === -Infinity) return [withoutRegions(node)];
    const child = { ...node, depth: node.depth + 1, bound: Math.max(node.bound, bound), regionStart: start };
    const kinks = regions.map((region, r) => new Kink(region, point, shares[r], prices[r]));
    const r = kinks.reduce((worst, { error }, k) => (error > kinks[worst].error ? k : worst), 0);
    const both = choices?.branches(node, (j) => point[j]);
    if (this.heuristic.isDue || kinks[r].error <= tieWithin(child.bound)) {
      this.heuristic.run(() => this.replies.tryChoice(point));
      if (child.bound >= incumbent.cutoff) return [];
    }
    if (both) return both.flatMap((branch) => branchedBy(branch, child) ?? []);
    const { group, shape } = regions[r];
    for (const half of kinks[r].planes()) {
      const parts = half && shape.split(half);
      if (!parts || parts.some(isIntricate)) continue;
      return parts.map((part, side) => ({
        ...child,
        cuts: cutBy(group, side === 0 ? half : half.map((a) => -a), node.cuts),
        regions: regions.with(r, { ...regions[r], shape: part, isExamined: false }),
      }));
    }
    return [withoutRegions(child)];
  }

  private interpolate(node: RegionNode & { regions: Region[] }): Interpolated {
    const { relaxation } = this.levels;
    const { cutoff } = this.replies.incumbent;
    const found = this.mixtures?.solve(node.regions[0], node, cutoff);
    if (found) return found;
    relaxation.assume(node.decisions);
    return new Interpolation(relaxation, node.regions, node.regionStart).solve(cutoff);
  }
}

/** The node with a narrower bound on an integer column, in its regions too. Nothing if that empties one. */
function branchedBy(branches: Branch, node: RegionNode & { regions: Region[] }): RegionNode | undefined {
  const { inequality, limit } = branches;
  const sign = inequality & 1 ? -1 : 1;
  const regions: Region[] = [];
  for (const region of node.regions) {
    const { space } = region.group;
    const half = Float64Array.of(...space.map((j) => (j === inequality >> 1 ? sign : 0)), -sign * limit);
    const shape = space.includes(inequality >> 1) ? region.shape.cut(half) : region.shape;
    if (!shape) return undefined;
    regions.push(shape === region.shape ? region : { ...region, shape, isExamined: false });
  }
  return { ...node, branches, regions };
}

function cutBy(group: Group, half: HalfSpace, previous: Cut | undefined): Cut {
  return { row: group.rowOf(half), previous };
}

function withoutRegions({ regions: _, regionStart: __, ...node }: RegionNode): Node {
  return node;
}
