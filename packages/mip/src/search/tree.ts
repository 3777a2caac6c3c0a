/* What a node of the integer search is, and how it is turned into its children. */
import type { Snapshot } from "@echelon-lp/kernel";
import { ACCEPTABLE_ERROR, FEASIBILITY, Halt } from "@echelon-lp/kernel/internal";
import { roundWithinLocks } from "../heuristics/index.js";
import { failure, unlessFailed } from "../node-lp.js";
import type { TreeNode } from "../node-queue.js";
import { literalValue, type Subproblem } from "../problem/index.js";
import { AT_BOUND } from "../tolerances.js";
import type { Branching } from "../tree-search.js";
import { BranchingRule, type Split } from "./branching.js";
import type { Pseudocosts } from "./pseudocosts.js";
import { ReducedCosts } from "./reduced-costs.js";
import type { Root } from "./root.js";

/** The bounds that a node and those above it have set, as pairs of a literal and a value. Propagation gives the rest. */
interface Path {
  decisions: readonly number[];
  above: Path | undefined;
  /** Of all the pairs. */
  length: number;
}

/** Where the search stood when it split a node. */
interface Parent {
  path: Path | undefined;
  snapshot: Snapshot;
  objective: number;
}

export interface Node extends TreeNode {
  parent: Parent | undefined;
  /** The branch: this literal is at least `value`, which is `distance` above its value at the parent. */
  literal: number;
  value: number;
  distance: number;
}

export interface TreeSettings {
  pseudocosts: Pseudocosts;
  /** Whether this is a short search for a point, within another. */
  isNested: boolean;
  /** Called at each node with a fractional LP. Returns whether it has used the LP. */
  lookForPoints(): boolean;
  /** Called where the LP has a whole point that does not pass its check. */
  onDoubt(): void;
}

/** Open nodes may take this many bytes. Each takes some for itself, besides its parent's arrays. */
const MEMORY = 1.5e8;
const NODE_BYTES = 900;
/**
 * Integer columns without bounds can lead a dive away for ever. Beyond this many levels more than twice their number, the
 * search therefore goes breadth first and branches by chance, and it gives up after so many such nodes.
 */
const EXTRA_DEPTH = 30;
const DEEP_NODES = 50_000;
/** A dive ends once it has used up this share of the room between the least bound and the cutoff. */
const DIVE_SHARE = 0.5;
/** A node is solved again at most this many times after its bounds have tightened. */
const TURN_LIMIT = 20;
/** After this many nodes whose LP could not be solved, no more are split blindly. */
const FAILURE_LIMIT = 1000;

export class Tree implements Branching<Node> {
  readonly root: Node;
  capacity = Infinity;
  nodes = 0;
  /** The share of the integer columns that are fixed throughout. */
  fixedShare = 0;
  private readonly rule: BranchingRule;
  /** The bounds that the node being expanded has set, as in a `Path`. */
  private decisions: number[] = [];
  /** The last node to be split, while the domain and the LP still have its state. */
  private current: Parent | undefined = undefined;
  private rootMark: number;
  private failures = 0;
  private readonly depthLimit: number;
  private deepNodes = 0;

  constructor(
    private readonly subproblem: Subproblem,
    private readonly top: Root,
    private readonly settings: TreeSettings,
  ) {
    this.root = { bound: top.bound, depth: 0, parent: undefined, literal: 0, value: 0, distance: 0 };
    this.rule = new BranchingRule(subproblem, settings.pseudocosts, !settings.isNested);
    const { domain, problem } = subproblem;
    this.rootMark = domain.trail.length;
    const isBounded = problem.integers.every((j) => domain.upper(j) - domain.lower(j) < Infinity);
    this.depthLimit = isBounded ? Infinity : 2 * problem.integers.length + EXTRA_DEPTH;
  }

  divesInto({ bound, depth }: Node, least: number): boolean {
    if (depth < 0) return false;
    const { cutoff } = this.subproblem;
    if (bound <= least + AT_BOUND) return true;
    if (this.rule.isFlat) return false;
    return cutoff === Infinity || bound - least <= DIVE_SHARE * (cutoff - least);
  }

  expand(node: Node): Node[] {
    if (!this.settings.isNested) this.subproblem.limits.countNode();
    if (node.depth < 0 && ++this.deepNodes > DEEP_NODES) throw new Halt("iteration-limit");
    this.nodes++;
    if (!this.enter(node)) return [];
    return unlessFailed(
      () => this.solve(node),
      () => {
        if (++this.failures > FAILURE_LIMIT) throw failure();
        return this.splitBlindly(node, node.bound);
      },
    );
  }

  /** Gives the domain the root's bounds. Returns false if they leave no better point. */
  backToRoot(): boolean {
    this.subproblem.domain.undo(this.rootMark);
    this.current = undefined;
    const isOpen = this.top.tighten();
    this.markRoot();
    return isOpen;
  }

  /** Declares that the domain's bounds hold throughout. */
  private markRoot(): void {
    const { domain, conflicts } = this.subproblem;
    if (domain.trail.length > this.rootMark) this.fixedShare = this.top.fixedShare;
    this.rootMark = domain.trail.length;
    conflicts.markRoot();
  }

  /** Gives the domain and the LP the state of the node's parent. Returns false if that has no better point. */
  private enter({ parent }: Node): boolean {
    const isCurrent = parent === this.current;
    this.current = undefined;
    this.decisions = [];
    if (parent === undefined || isCurrent) return true;
    if (!this.backToRoot()) return false;
    const paths: Path[] = [];
    for (let path = parent.path; path !== undefined; path = path.above) paths.push(path);
    for (const { decisions } of paths.reverse()) {
      for (let k = 0; k < decisions.length; k += 2) this.subproblem.domain.raise(decisions[k], decisions[k + 1]);
    }
    this.subproblem.relaxation.solver.restore(parent.snapshot);
    return this.subproblem.propagate();
  }

  private readonly decide = (literal: number, bound: number): void => {
    const { domain } = this.subproblem;
    if (bound <= domain.bounds[literal]) return;
    this.decisions.push(literal, bound);
    domain.raise(literal, bound);
  };

  private solve(node: Node): Node[] {
    const { subproblem, rule, settings } = this;
    const { domain, relaxation, problem } = subproblem;
    const mark = domain.trail.length;
    if (node.parent) this.decide(node.literal, node.value);
    for (let turn = 0; ; turn++) {
      const status = subproblem.solve();
      if (status === "unbounded") throw failure();
      if (turn === 0 && node.parent && node.distance > 0) {
        const gain = status === "optimal" ? relaxation.objective - node.parent.objective : Infinity;
        rule.record(node.literal, node.distance, gain, domain.trail.length - mark - 1);
      }
      if (status !== "optimal") return [];
      if (relaxation.fractional.length === 0) return this.closeOrSplit(node);
      roundWithinLocks(subproblem);
      if (turn === 0 && settings.lookForPoints()) continue;
      const { cutoff } = subproblem;
      new ReducedCosts(relaxation, problem.integers, domain, cutoff).apply(cutoff, this.decide);
      if (!subproblem.propagate()) return [];
      const { x, fractional } = relaxation;
      const mayRepeat = turn < TURN_LIMIT;
      if (mayRepeat && fractional.some((j) => x[j] < domain.lower(j) || x[j] > domain.upper(j))) continue;
      const snapshot = relaxation.solver.snapshot();
      const split = node.depth < 0 ? rule.chooseByChance(this.nodes) : rule.choose(mayRepeat ? snapshot : undefined);
      if (split.second < Infinity) return this.children(node, split, snapshot, relaxation.objective);
      this.decide(split.literal, split.bound);
    }
  }

  /** For an LP whose point is whole within the tolerance. If that point holds up once it is rounded, nothing is left. */
  private closeOrSplit(node: Node): Node[] {
    const { subproblem } = this;
    const { x, objective, solver } = subproblem.relaxation;
    const loss = subproblem.offer(x) - objective;
    if (objective > subproblem.cutoff) return [];
    let column = -1;
    let farthest = 0;
    for (const j of subproblem.problem.integers) {
      if (Math.abs(x[j] - Math.round(x[j])) > farthest) [column, farthest] = [j, Math.abs(x[j] - Math.round(x[j]))];
    }
    const size = Math.max(1, Math.abs(objective));
    if (loss <= (column < 0 ? ACCEPTABLE_ERROR : FEASIBILITY) * size) return [];
    if (column < 0) {
      this.settings.onDoubt();
      const isLeaf = subproblem.problem.integers.every((j) => subproblem.domain.isFixed(j));
      return isLeaf && !Number.isNaN(loss) ? [] : this.splitBlindly(node, objective);
    }
    const split = { literal: 2 * column, bound: Math.ceil(x[column]), first: objective, second: objective };
    return this.children(node, split, solver.snapshot(), objective, false);
  }

  /** Splits any column that is not fixed, where the LP is no guide. */
  private splitBlindly(node: Node, objective: number): Node[] {
    const { domain, problem, relaxation } = this.subproblem;
    const column = problem.integers.find((j) => !domain.isFixed(j));
    if (column === undefined) throw failure();
    const bound = Math.min(Math.max(Math.round(relaxation.x[column]), domain.lower(column) + 1), domain.upper(column));
    const split = { literal: 2 * column, bound, first: objective, second: objective };
    return this.children(node, split, relaxation.solver.snapshot(), objective, false);
  }

  /** @param updatesPseudocosts Whether the children tell anything about branching on this column. */
  private children(node: Node, split: Split, snapshot: Snapshot, objective: number, updatesPseudocosts = true): Node[] {
    const { subproblem } = this;
    const above = node.parent?.path;
    const path = { decisions: this.decisions.slice(), above, length: (above?.length ?? 0) + this.decisions.length };
    const bytes = NODE_BYTES + 8 * path.length + snapshot.sides.buffer.byteLength;
    this.capacity = Math.min(this.capacity, MEMORY / bytes);
    // A dive keeps a node at each depth, whatever the capacity, so the deep ones share a support.
    const start = node.parent && Math.abs(node.depth) > this.capacity ? node.parent.snapshot : snapshot;
    const parent = { path: node.parent && path, snapshot: start, objective };
    if (node.parent === undefined) this.markRoot();
    this.current = parent;
    // The queue takes the deepest of equal nodes first, so the levels beyond the limit count down from -1.
    const depth = node.depth < 0 || node.depth >= this.depthLimit ? Math.min(node.depth, 0) - 1 : node.depth + 1;
    const child = (literal: number, value: number, bound: number): Node => ({
      bound: Math.max(node.bound, subproblem.roundUp(bound)),
      depth,
      parent,
      literal,
      value,
      distance: updatesPseudocosts ? value - literalValue(subproblem.relaxation.x, literal) : 0,
    });
    return [child(split.literal, split.bound, split.first), child(split.literal ^ 1, 1 - split.bound, split.second)];
  }
}
