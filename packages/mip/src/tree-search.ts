// Branch and bound for a minimum. It knows nothing of what a node means: a `Branching` turns a node into children that
// between them hold every solution of the node that beats the incumbent.
//
// The open node with the least bound is taken first, which raises the proven bound fastest, and the search then dives
// through each best child, which finds solutions. Once the queue is at its capacity, the subtree of the node taken is
// searched depth first to its end, so memory stays bounded however long the search runs.

import { unlessFailed } from "./node-lp.js";
import { NodeQueue, type TreeNode } from "./node-queue.js";
import { TIE, TIE_SHARE } from "./tolerances.js";

/** Values of a scaled objective that are this near to `value` tie with it. */
export function tieWithin(value: number): number {
  return TIE + TIE_SHARE * Math.abs(value);
}

/** The value that an objective must be below to count as better than `value`. */
export function improvementOn(value: number): number {
  return Number.isFinite(value) ? value - tieWithin(value) : value;
}

/** The relative gap between the value of a point, `NaN` without one, and a bound. */
export function gapBetween(objective: number, bound: number): number {
  return Number.isNaN(objective) ? Infinity : Math.abs(objective - bound) / Math.max(1, Math.abs(objective));
}

/** The best solution so far. */
export class Incumbent<Solution> {
  solution: Solution | undefined;
  /** Only values below this are of interest. `-Infinity` once the problem is known to be unbounded. */
  cutoff: number;

  /** @param value Solutions that are no better than this are ignored. */
  constructor(
    public value = Infinity,
    private readonly onImprovement?: (solution: Solution) => void,
  ) {
    this.cutoff = improvementOn(value);
  }

  offer(value: number, solution: Solution): void {
    if (value >= this.cutoff) return;
    this.value = value;
    this.cutoff = improvementOn(value);
    this.solution = solution;
    this.onImprovement?.(solution);
  }
}

export interface Branching<Node extends TreeNode> {
  readonly root: Node;
  /** How many open nodes may be kept. */
  readonly capacity: number;
  /** The children of a node, the best first. Offers the incumbent any solution that it meets. */
  expand(node: Node): Node[];
  /** Whether to go on with a best child at once, given the least bound of the queue. Default: always. */
  divesInto?(child: Node, least: number): boolean;
}

/**
 * Finds the least solution below a root, for an objective scaled so that values within 1e-9 are the same.
 *
 * @example
 * const incumbent = new Incumbent<number[]>();
 * new TreeSearch({ root, capacity: 1e5, expand }, incumbent).run(); // `expand` calls `incumbent.offer`
 */
export class TreeSearch<Node extends TreeNode> {
  private readonly queue = new NodeQueue<Node>();
  /** The nodes to take before the queue's, the next one last. A node stays here while it is expanded. */
  private readonly dive: Node[];
  /** The least bound of the nodes that ended in a numerical failure. */
  private failed = Infinity;

  constructor(
    private readonly branching: Branching<Node>,
    private readonly incumbent: Pick<Incumbent<unknown>, "value" | "cutoff">,
  ) {
    this.dive = [branching.root];
  }

  /** No solution is below this. It holds at any moment, also after `run` has thrown. */
  get bound(): number {
    let bound = Math.min(this.incumbent.value, this.queue.bound, this.failed);
    for (const node of this.dive) bound = Math.min(bound, node.bound);
    return bound;
  }

  /** Whether the incumbent is proved optimal or, if there is none, the problem infeasible. */
  get complete(): boolean {
    return this.bound >= this.incumbent.cutoff;
  }

  /** Searches to the end, or until `isGoodEnough`. */
  run(isGoodEnough?: () => boolean): void {
    const { dive, queue, incumbent } = this;
    while (dive.length > 0 || queue.bound < incumbent.cutoff) {
      if (isGoodEnough?.()) return;
      if (dive.length === 0) dive.push(queue.pop() as Node);
      const children = this.childrenOf(dive[dive.length - 1]);
      dive.pop();
      const depthFirst = dive.length > 0 || queue.size >= this.branching.capacity;
      for (let k = children.length - 1; k >= 0; k--) {
        if (depthFirst || (k === 0 && this.branching.divesInto?.(children[0], queue.bound) !== false))
          dive.push(children[k]);
        else queue.push(children[k]);
      }
    }
  }

  private childrenOf(node: Node): Node[] {
    if (node.bound >= this.incumbent.cutoff) return [];
    return unlessFailed(
      () => this.branching.expand(node),
      () => {
        this.failed = Math.min(this.failed, node.bound);
        return [];
      },
    );
  }
}
