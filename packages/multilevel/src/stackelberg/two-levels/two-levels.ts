// Two levels. A point is valid when it meets all rows and bounds and the follower's complementarity conditions hold.
// A node whose relaxation ends at such a point is solved; any other is split on a clause. Each child decides at least
// one more limit, so the tree is finite. A relaxation that is unbounded is examined inside its ray: if the follower
// accepts that point it accepts the whole ray, and otherwise the node is split like any other.

import type { Hierarchy } from "../hierarchy.js";
import { type Candidate, candidateAt } from "../search/candidate.js";
import { Complementarity } from "../search/complementarity.js";
import type { Monitor } from "../search/monitor.js";
import { Multipliers } from "../search/multipliers.js";
import { type Node, ROOT } from "../search/node.js";
import { Relaxation } from "../search/relaxation.js";
import { SideSearch } from "../search/side-search.js";
import type { Branching, Incumbent } from "../search/tree-search.js";
import { searchFaces } from "./face-search.js";

export class TwoLevels {
  readonly relaxation: Relaxation;
  readonly follower: Complementarity;

  constructor(
    hierarchy: Hierarchy,
    private readonly monitor: Monitor,
  ) {
    this.relaxation = new Relaxation(hierarchy, monitor);
    this.follower = new Complementarity(this.relaxation, new Multipliers(hierarchy, 1, monitor));
  }

  /** One search. Several may follow each other, each starting from the supports that the last one left. */
  branching(incumbent: Incumbent<Candidate>, localSearch: boolean, root = ROOT): Branching<Node> {
    const { relaxation, follower, monitor } = this;
    const sideSearch = localSearch ? new SideSearch(monitor) : undefined;
    const expand = (node: Node): Node[] => {
      if (node === root) monitor.countNode();
      relaxation.load(node);
      if (!relaxation.solve(incumbent.cutoff)) return [];
      // The root's bound is known only now.
      if (node === root) return [{ ...root, bound: relaxation.value }];
      relaxation.readPoint();
      if (sideSearch?.isDue) {
        const again = { ...node, start: relaxation.solver.snapshot() };
        sideSearch.run(() => searchFaces(relaxation, follower.multipliers, incumbent));
        return [again];
      }
      if (node.dualStart) follower.multipliers.solver.restore(node.dualStart);
      const clause = follower.findClause(incumbent.cutoff);
      if (clause) return follower.split(node, clause, incumbent.cutoff);
      incumbent.offer(relaxation.value, candidateAt(relaxation, follower.multipliers.certificate()));
      return [];
    };
    return { root, capacity: relaxation.capacity, expand };
  }
}
