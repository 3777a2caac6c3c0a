/*
 * Interdiction of one knapsack within one budget, with no LP (Weninger & Fukasawa 2023). The items are decided in
 * falling order of gain for their weight. A node knows what the follower can gain, for each weight, from the items so
 * far.
 *
 * The rest is bounded by a game in which the two take turns at each item. It favours the leader, who sees what the
 * follower has packed, and a table holds its value for each item, budget and capacity left:
 *
 *   game(i, b, c) = min( game(i + 1, b - price_i, c),  max( game(i + 1, b, c),  gain_i + game(i + 1, b, c - weight_i) ) ).
 *
 * Large numbers are counted in coarser units, rounded in the leader's favour too.
 */
import type { Limits } from "@echelon-lp/kernel/internal";
import type { Branching, TreeNode } from "@echelon-lp/mip";
import { byBound, failure } from "@echelon-lp/mip/internal";
import type { Choices } from "../problem/index.js";
import type { KnapsackInterdiction } from "./knapsack.js";

/** A table gives way to one with this many times its entries, once the search has done as much work as that takes. */
const GROWTH = 8;
const LARGEST_TABLE = 3e7;
/** A node takes about as long as this many entries, besides its packings. */
const NODE_WORK = 200;
/** Open nodes may take this many bytes. */
const MEMORY = 1e8;

export interface GameNode extends TreeNode {
  readonly budget: number;
  /** Pairs of a weight and the most that the follower gains with it, both rising. */
  readonly packings: number[];
  readonly closed: Closed | undefined;
}

interface Closed {
  readonly column: number;
  readonly previous: Closed | undefined;
}

export class KnapsackGame implements Branching<GameNode> {
  readonly root: GameNode;
  capacity = Infinity;
  /** By item, and then by budget and capacity in these units. */
  private table: Int32Array[] = [];
  private budgetUnit = NaN;
  private weightUnit = NaN;
  private width = 0;
  /** The most that the next table may have. */
  private entries: number;
  private workLeft = 0;

  constructor(
    private readonly knapsack: KnapsackInterdiction,
    private readonly choices: Choices,
    private readonly limits: Limits,
  ) {
    this.root = { bound: 0, depth: 0, budget: knapsack.budget, packings: [0, 0], closed: undefined };
    // Each item adds a rounding error, so more of them need finer units from the start.
    this.entries = Math.min(4 * knapsack.items.length ** 3, LARGEST_TABLE);
  }

  expand(node: GameNode): GameNode[] {
    const { items, capacity } = this.knapsack;
    const { depth, budget, packings, closed } = node;
    this.limits.countNode();
    this.limits.check();
    if (depth === items.length) return this.confirmLeaf(node);
    if (this.workLeft <= 0) this.refine();
    const { column, price, weight, gain } = items[depth];
    const children = [this.child(node, budget, withItem(packings, weight, gain, capacity), closed)];
    if (price <= budget) children.push(this.child(node, budget - price, packings, { column, previous: closed }));
    this.capacity = Math.min(this.capacity, MEMORY / (300 + 24 * packings.length));
    return children.filter(({ bound }) => bound < this.choices.incumbent.cutoff).sort(byBound);
  }

  private child(parent: GameNode, budget: number, packings: number[], closed: Closed | undefined): GameNode {
    const { capacity, unit } = this.knapsack;
    const depth = parent.depth + 1;
    const game = this.table[depth];
    const first = Math.floor(budget / this.budgetUnit) * this.width;
    let most = 0;
    for (let k = 0; k < packings.length; k += 2) {
      most = Math.max(most, packings[k + 1] + game[first + Math.floor((capacity - packings[k]) / this.weightUnit)]);
    }
    this.workLeft -= NODE_WORK + 4 * packings.length;
    return { bound: Math.max(parent.bound, unit * most), depth, budget, packings, closed };
  }

  /** A leaf's bound is its value, which the follower's own MILP must confirm. */
  private confirmLeaf({ closed, bound }: GameNode): [] {
    const point = this.knapsack.allOpen.slice();
    for (let item = closed; item; item = item.previous) point[item.column] = 1 - point[item.column];
    this.choices.propose(point);
    if (bound < this.choices.incumbent.cutoff) throw failure();
    return [];
  }

  private refine(): void {
    const { items, budget, capacity } = this.knapsack;
    const area = Math.max(4, this.entries / (items.length + 1));
    this.budgetUnit = Math.ceil((budget + 1) / Math.max(Math.sqrt(area), area / (capacity + 1)));
    const height = Math.floor(budget / this.budgetUnit) + 1;
    this.weightUnit = Math.ceil(((capacity + 1) * height) / area);
    const width = Math.floor(capacity / this.weightUnit) + 1;
    const isLast = this.budgetUnit * this.weightUnit === 1 || this.entries === LARGEST_TABLE;
    this.entries = Math.min(this.entries * GROWTH, LARGEST_TABLE);
    this.workLeft = isLast ? Infinity : this.entries;
    this.width = width;
    this.table = [];
    this.table[items.length] = new Int32Array(height * width);
    for (let i = items.length - 1; i > 0; i--) {
      this.limits.check();
      const { price, weight, gain } = items[i];
      const saved = Math.floor(price / this.budgetUnit) * width;
      this.table[i] = turn(this.table[i + 1], width, saved, Math.ceil(weight / this.weightUnit), gain);
    }
  }
}

/** The game's values before an item, from those after it. Closing it goes back `price` entries. */
function turn(after: Int32Array, width: number, price: number, weight: number, gain: number): Int32Array {
  const before = after.slice();
  for (let first = 0; first < after.length; first += width) {
    for (let k = first + weight; k < first + width; k++) before[k] = Math.max(after[k], gain + after[k - weight]);
  }
  for (let k = price; k < after.length; k++) before[k] = Math.min(before[k], after[k - price]);
  return before;
}

/** Merges the packings with and without one more item, and drops those that a lighter one matches. */
function withItem(packings: readonly number[], weight: number, gain: number, capacity: number): number[] {
  const merged: number[] = [];
  let [plain, added, most] = [0, 0, -1];
  for (;;) {
    const without = plain < packings.length ? packings[plain] : Infinity;
    const within = added < packings.length ? packings[added] + weight : Infinity;
    const lighter = Math.min(without, within);
    if (lighter > capacity) return merged;
    let best = -1;
    if (without === lighter) {
      best = packings[plain + 1];
      plain += 2;
    }
    if (within === lighter) {
      best = Math.max(best, packings[added + 1] + gain);
      added += 2;
    }
    if (best > most) merged.push(lighter, best);
    most = Math.max(most, best);
  }
}
