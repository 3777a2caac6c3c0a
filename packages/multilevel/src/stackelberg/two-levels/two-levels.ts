// Two levels. A point is valid when it meets all rows and bounds and the follower's complementarity conditions hold
// (Bard & Moore 1990).
// A node whose relaxation ends at such a point is solved; any other is split on a clause. Each child decides at least
// one more inequality, so the tree is finite. A relaxation that is unbounded is examined inside its ray: if the follower
// accepts that point it accepts the whole ray, and otherwise the node is split like any other.

import { type Limits, withBounds } from "@echelon-lp/kernel/internal";
import type { Branching, Incumbent } from "@echelon-lp/mip";
import type { CompiledModel } from "@echelon-lp/model";
import type { ScaledModel } from "@echelon-lp/model/internal";
import {
  type Candidate,
  Complementarity,
  candidateAt,
  HeuristicSchedule,
  Multipliers,
  type Node,
  Relaxation,
  ROOT,
} from "../search/index.js";
import { searchFaces } from "./points/index.js";
import { WholeChoices } from "./whole-choices.js";

/** So many fruitless pivots halve the share of the search over faces, which mostly succeeds at its first tries or never. */
const BACK_OFF_PIVOTS = 200;

export class TwoLevels {
  readonly relaxation: Relaxation;
  readonly follower: Complementarity;
  readonly choices: WholeChoices | undefined;

  /** @param scaled What `model` is part of. It is needed if the leader has integer columns. */
  constructor(
    model: CompiledModel,
    private readonly limits: Limits,
    readonly scaled?: ScaledModel,
  ) {
    this.relaxation = new Relaxation(model, limits);
    this.follower = new Complementarity(this.relaxation, new Multipliers(model, 1, limits));
    this.choices = scaled && model.integer && new WholeChoices(this.relaxation, scaled);
  }

  /** The model with the limits that the relaxation has now, which a three-level search replaces for each choice. */
  get model(): CompiledModel {
    const { model, bounds } = this.relaxation;
    return this.choices ? model : { ...model, ...withBounds(model.matrix, bounds) };
  }

  /** One search. Several may follow each other, each starting from the supports that the last one left. */
  branching(incumbent: Incumbent<Candidate>, localSearch: boolean, root = ROOT): Branching<Node> {
    const { relaxation, follower, choices, limits } = this;
    const heuristic = localSearch ? new HeuristicSchedule(limits, { pivots: BACK_OFF_PIVOTS, incumbent }) : undefined;
    const expand = (node: Node): Node[] => {
      if (node.depth === 0) limits.countNode();
      choices?.narrow(node);
      relaxation.load(node);
      if (!relaxation.solve(incumbent.cutoff)) return [];
      // The root's bound is known only now.
      if (node.depth === 0) return [{ ...node, depth: 1, bound: relaxation.value }];
      relaxation.readPoint();
      if (heuristic?.isDue) {
        const again = { ...node, start: relaxation.solver.snapshot() };
        choices?.fixNearest(relaxation.point.slice());
        heuristic.run(() => searchFaces(relaxation, follower.multipliers, incumbent));
        return [again];
      }
      const children = choices?.split(node, incumbent.cutoff);
      if (children) return children;
      if (node.dualStart) follower.multipliers.solver.restore(node.dualStart);
      const clause = follower.findClause(incumbent.cutoff);
      if (clause) return follower.split(node, clause, incumbent.cutoff);
      // Inside a ray an integer column need not be whole. The ray's vertex is valid too.
      if (choices && relaxation.ray) for (const v of relaxation.point.keys()) relaxation.point[v] -= relaxation.ray[v];
      incumbent.offer(relaxation.value, candidateAt(relaxation, follower.multipliers.certificate()));
      return [];
    };
    return { root, capacity: relaxation.capacity, expand };
  }
}
