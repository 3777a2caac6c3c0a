// Several searches of one model, which take turns and share the incumbent. Each is complete by itself, so the best of
// their bounds holds, and the first to end proves the answer. Nothing tells in advance which will be the quickest.
//
// Turns are measured in pivots and nodes, not in time, so that a node limit gives the same answer on every run.

import type { Limits } from "@echelon-lp/kernel/internal";
import { type Branching, type Incumbent, type TreeNode, TreeSearch } from "@echelon-lp/mip";
import { unlessFailed } from "@echelon-lp/mip/internal";
import type { Structure } from "../types.js";
import { HeuristicSchedule } from "./heuristic-schedule.js";

/** The first search works this long alone. Most small models end within it, and never pay for a look at their structure. */
const HEAD_START = 3000;
/** The work of one turn. */
const TURN = 500;
/** However far behind its bound is, a search gets this share of the work of the one that leads. */
const LEAST_SHARE = 1 / 32;
/** The heuristic's share of the pivots while there is no point, and the fruitless pivots that halve its usual share. */
const SHARE_WITHOUT_POINT = 0.6;
const BACK_OFF_PIVOTS = 30_000;

/** What a look at a model's structure adds to its first search. */
export interface Reinforcement {
  /** One that throws a numerical failure at its root gives up. */
  searches: Branching<TreeNode>[];
  /** One step of a search for points. */
  heuristic?: () => void;
}

/** What those searches may tell the portfolio. */
export interface Listener {
  use(structure: Structure): void;
  /** Ends the first search, since another has taken its place. */
  retireFirst(): void;
}

export type Reinforce = (listener: Listener) => Reinforcement;

export class Portfolio implements Listener {
  readonly structure: Structure[] = [];
  /** `due` is the work done so far, each piece divided by the share that the search had then. */
  private readonly members: { tree: TreeSearch<TreeNode>; due: number }[];
  private readonly schedule: HeuristicSchedule;
  private heuristic: Reinforcement["heuristic"];
  private readonly began: number;

  /** @param reinforce Called once, if the head start does not end the search. */
  constructor(
    first: Branching<TreeNode>,
    private readonly incumbent: Pick<Incumbent<unknown>, "value" | "cutoff">,
    private readonly limits: Limits,
    private reinforce?: Reinforce,
    private readonly headStart = HEAD_START,
  ) {
    this.members = [{ tree: new TreeSearch(first, incumbent), due: 0 }];
    this.schedule = new HeuristicSchedule(limits, { pivots: BACK_OFF_PIVOTS, incumbent });
    this.began = limits.iterations + limits.nodes;
  }

  /** The pivots and nodes so far. */
  get work(): number {
    return this.limits.iterations + this.limits.nodes - this.began;
  }

  /** No solution is below this. It holds at any moment. */
  get bound(): number {
    return this.members.reduce((best, { tree }) => Math.max(best, tree.bound), -Infinity);
  }

  get complete(): boolean {
    return this.bound >= this.incumbent.cutoff;
  }

  /** Whether a search that joined later has a better bound than the first. */
  get isLedByStructure(): boolean {
    return this.members[0].tree.bound < this.bound;
  }

  use(structure: Structure): void {
    this.structure.push(structure);
  }

  retireFirst(): void {
    this.members[0].due = Infinity;
  }

  /** Searches to the end, or until `isGoodEnough`. */
  run(isGoodEnough: () => boolean): void {
    const isOver = (): boolean => this.complete || isGoodEnough();
    while (!isOver()) {
      const member = this.members.reduce((next, other) => (other.due < next.due ? other : next));
      if (member.due === Infinity) return;
      const before = this.work;
      const end = before + (this.reinforce ? this.headStart : TURN);
      member.tree.run(() => this.work >= end || isGoodEnough());
      if (isOver()) return;
      // A search that ends short of a proof has met a numerical failure.
      member.due += this.work < end ? Infinity : (this.work - before) / this.shareOf(member.tree);
      if (this.reinforce) this.join(this.reinforce);
      this.runHeuristic(isOver);
    }
  }

  private join(reinforce: Reinforce): void {
    this.reinforce = undefined;
    const { searches, heuristic } = unlessFailed<Reinforcement>(
      () => reinforce(this),
      () => ({ searches: [] }),
    );
    for (const branching of searches) this.members.push({ tree: new TreeSearch(branching, this.incumbent), due: 0 });
    this.heuristic = heuristic;
  }

  /** The nearer that a search is to a proof, beside the one that leads, the more work it gets. */
  private shareOf({ bound }: TreeSearch<TreeNode>): number {
    const { value } = this.incumbent;
    const ratio = (value - this.bound) / (value - bound);
    return Number.isNaN(ratio) ? 1 : Math.max(LEAST_SHARE, ratio ** 2);
  }

  private runHeuristic(isOver: () => boolean): void {
    const { heuristic, schedule, incumbent } = this;
    while (heuristic && schedule.isDue && !isOver()) {
      schedule.run(heuristic, incumbent.value === Infinity ? SHARE_WITHOUT_POINT : undefined);
    }
  }
}
