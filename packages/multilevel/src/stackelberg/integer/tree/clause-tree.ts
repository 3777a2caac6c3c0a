/*
 * Branching on clauses. Where the LP's point breaks a clause that every valid point meets, child i takes its literal i,
 * and the opposite of those before it. A fractional column gives the clause "down or up", and an `Oracle` knows the
 * others. Of all these, the tree takes the one whose children are expected to raise the bound most for their number. As
 * in reliability branching (Achterberg, Koch & Martin 2005), a literal is tried out until its pseudocost can be
 * trusted.
 */
import { Halt } from "@echelon-lp/kernel/internal";
import type { Branching, TreeNode } from "@echelon-lp/mip";
import { cutoffFor, literalValue, Pseudocosts, ReducedCosts, roundUp } from "@echelon-lp/mip/internal";
import type { NodeLp, SavedSupport } from "./node-lp.js";
import type { BoundClause } from "./program.js";

/** A separation oracle. It knows what the tree does not: which points are valid. */
export interface Oracle {
  /** The best valid point's value. */
  readonly value: number;
  /**
   * Looks at the solved LP, and may find a better point. Returns clauses that hold at each better point of the node,
   * or nothing if it has added cuts. Each must narrow the node, and unless a column is fractional there must be one.
   */
  inspect(isUnbounded: boolean): BoundClause[] | undefined;
}

/** A list of bounds that nodes share with their relatives, the latest first. */
interface Path {
  readonly literal: number;
  readonly bound: number;
  readonly previous: Path | undefined;
  readonly length: number;
}

export interface ClauseNode extends TreeNode {
  readonly path: Path | undefined;
  readonly start: SavedSupport | undefined;
  /** The parent's LP value, and how far the path's last literal lay from its point; 0 if there is nothing to learn. */
  readonly from: number;
  readonly distance: number;
}

/** One literal of a clause, with what its child is expected to gain, and is known to be no better than. */
interface Option {
  literal: number;
  bound: number;
  distance: number;
  gain: number;
  proved: number;
}

/** Open nodes may take this many bytes. Each takes some for itself and for each new bound, besides its support. */
const MEMORY = 2e8;
const NODE_BYTES = 900;
const BOUND_BYTES = 100;
/** Only integer columns without bounds can lead deeper than this many levels beyond their number. */
const EXTRA_DEPTH = 20_000;
/** A node is put back as its own child once it has a first bound, or after this many rounds, so that limits apply. */
const ROUND_LIMIT = 100;
/** A literal's pseudocost is trusted after this many branches. */
const RELIABILITY = 2;
/** Trying out ends after this many clauses in a row that are no better. */
const LOOKAHEAD = 4;
/**
 * A smaller share of the usual gain counts as this, and so does a smaller distance, so that none outweighs all else.
 */
const LEAST_GAIN = 1e-4;
const LEAST_DISTANCE = 1e-3;

export class ClauseTree implements Branching<ClauseNode> {
  capacity = Infinity;
  root: ClauseNode = { bound: -Infinity, depth: 0, path: undefined, start: undefined, from: 0, distance: 0 };
  private readonly pseudocosts: Pseudocosts;
  private readonly integers: Int32Array;
  /** The bounds that the LP has, the earliest first, each with the mark that takes it back. */
  private readonly entered: Path[] = [];
  private readonly marks: number[] = [];
  private lastStart: SavedSupport | undefined = undefined;
  private splits = 0;
  private bytes = 0;

  constructor(
    private readonly lp: NodeLp,
    private readonly oracle: Oracle,
    private readonly reliability = RELIABILITY,
  ) {
    this.pseudocosts = new Pseudocosts(lp.point.length);
    this.integers = Int32Array.from(lp.program.integer.keys()).filter((j) => lp.whole[j] === 1);
  }

  /** Makes the root a part of the program, given by pairs of a literal and a bound. */
  restrict(bounds: readonly number[]): void {
    // The first bound says nothing. It makes the next search take back all that the last has concluded.
    let path = extend(undefined, 0, -Infinity);
    for (let k = 0; k < bounds.length; k += 2) path = extend(path, bounds[k], bounds[k + 1]);
    this.root = { ...this.root, path };
  }

  expand(node: ClauseNode): ClauseNode[] {
    const { lp, oracle } = this;
    lp.limits.countNode();
    if (node.depth > 2 * lp.point.length + EXTRA_DEPTH) throw new Halt("iteration-limit");
    this.enter(node.path);
    if (node.start && node.start !== this.lastStart) lp.restore(node.start);
    this.lastStart = undefined;
    for (let round = 0; ; round++) {
      const status = lp.solve(this.cutoff);
      if (round === 0 && node.path) this.record(node.path.literal, node.distance, node.from, status === "closed");
      if (status === "closed") return [];
      const { value } = lp;
      if (round === ROUND_LIMIT || (node.bound === -Infinity && value > -Infinity)) {
        const bound = Math.max(node.bound, value);
        return [{ ...node, bound, depth: node.depth + 1, path: this.entered.at(-1), start: undefined, distance: 0 }];
      }
      const clauses = oracle.inspect(status === "unbounded");
      if (value > this.cutoff) return [];
      if (clauses === undefined) continue;
      if (status === "optimal") this.fixByReducedCosts();
      for (const j of lp.fractional) clauses.push([2 * j, Math.ceil(lp.point[j]), 2 * j + 1, -Math.floor(lp.point[j])]);
      const options = this.choose(clauses, value);
      if (options.length === 0) return [];
      if (options.length > 1) return this.children(node, options, value);
      this.push(extend(this.entered.at(-1), options[0].literal, options[0].bound));
    }
  }

  private get cutoff(): number {
    return cutoffFor(this.lp.program, this.oracle.value);
  }

  /** Takes back the bounds that a path does not share, and imposes the rest of it. */
  private enter(path: Path | undefined): void {
    const { entered, marks } = this;
    const missing: Path[] = [];
    let shared = path;
    for (; shared && entered[shared.length - 1] !== shared; shared = shared.previous) missing.push(shared);
    const kept = shared?.length ?? 0;
    if (kept < entered.length) this.lp.undo(marks[kept]);
    entered.length = marks.length = kept;
    for (let k = missing.length - 1; k >= 0; k--) this.push(missing[k]);
  }

  private push(path: Path): void {
    this.entered.push(path);
    this.marks.push(this.lp.mark);
    this.lp.decide(path.literal, path.bound);
  }

  private fixByReducedCosts(): void {
    const { lp, cutoff } = this;
    const solved = { solver: lp.solver, x: lp.point, objective: lp.value };
    new ReducedCosts(solved, this.integers, lp.domain, cutoff).apply(cutoff, (literal, bound) =>
      this.push(extend(this.entered.at(-1), literal, bound)),
    );
  }

  /** The literals of the best clause that can hold. */
  private choose(clauses: readonly BoundClause[], value: number): Option[] {
    const { lp } = this;
    const { gains } = this.pseudocosts;
    const room = this.cutoff - value;
    const candidates: { options: Option[]; score: number }[] = [];
    for (const clause of clauses) {
      const options: Option[] = [];
      for (let k = 0; k < clause.length; k += 2) {
        const literal = clause[k];
        const bound = clause[k + 1];
        if (!lp.allows(literal, bound)) continue;
        const distance = Math.max(0, bound - literalValue(lp.point, literal)) / lp.norms[literal >> 1];
        options.push({ literal, bound, distance, gain: gains.of(literal) * distance, proved: value });
      }
      if (options.length < 2) return options;
      candidates.push({ options, score: this.score(options, room) });
    }
    candidates.sort((a, b) => b.score - a.score);
    const isDoubtful = ({ literal, distance }: Option): boolean =>
      distance > 0 && gains.counts[literal] < this.reliability && value > -Infinity;
    let best = candidates[0].options;
    let bestScore = -Infinity;
    let start: SavedSupport | undefined;
    for (let k = 0, misses = 0; k < candidates.length && misses < LOOKAHEAD; k++) {
      let { options, score } = candidates[k];
      if (options.some(isDoubtful)) {
        start ??= lp.save();
        for (const option of options) if (isDoubtful(option)) this.tryOut(option, value, start);
        options = options.filter(({ proved }) => proved < Infinity);
        if (options.length < 2) return options;
        score = this.score(options, room);
      }
      misses = score > bestScore ? 0 : misses + 1;
      if (score > bestScore) [best, bestScore] = [options, score];
    }
    return best;
  }

  /** The geometric mean of the gains, over the logarithm of their number. For two it is the usual product rule. */
  private score(options: readonly Option[], room: number): number {
    const least = LEAST_GAIN * this.pseudocosts.gains.overall + Number.EPSILON;
    let sum = 0;
    for (const { gain } of options) sum += Math.log(Math.max(Math.min(gain, room), least));
    return Math.exp(sum / options.length) / Math.log2(options.length);
  }

  private tryOut(option: Option, value: number, start: SavedSupport): void {
    const { lp } = this;
    const { mark } = lp;
    lp.decide(option.literal, option.bound);
    const isClosed = lp.solve(this.cutoff) === "closed";
    this.record(option.literal, option.distance, value, isClosed);
    option.proved = isClosed ? Infinity : Math.max(value, lp.value);
    option.gain = option.proved - value;
    lp.undo(mark);
    lp.restore(start);
  }

  /** Notes what a branch has gained. One that is closed has gained all the way to the cutoff. */
  private record(literal: number, distance: number, from: number, isClosed: boolean): void {
    const { gains } = this.pseudocosts;
    let gain = (isClosed ? this.cutoff : this.lp.value) - from;
    if (isClosed && gain === Infinity) gain = 2 * Math.max(gains.overall, gains.of(literal)) * distance;
    if (distance > 0 && Number.isFinite(gain))
      gains.add(literal, Math.max(gain, 0) / Math.max(distance, LEAST_DISTANCE));
  }

  /**
   * The child that gains least has the largest subtree, so it assumes the most. It is also the first to be searched.
   */
  private children(node: ClauseNode, options: Option[], value: number): ClauseNode[] {
    const { whole, program } = this.lp;
    const start = this.lp.save();
    this.lastStart = start;
    const newBounds = this.entered.length - (node.path?.length ?? 0) + 2 * options.length;
    this.bytes += NODE_BYTES + BOUND_BYTES * newBounds + start.snapshot.sides.buffer.byteLength;
    this.capacity = (MEMORY * ++this.splits) / this.bytes;
    const children: ClauseNode[] = [];
    let path = this.entered.at(-1);
    for (const { literal, bound, distance, proved } of options.sort((a, b) => b.gain - a.gain)) {
      children.push({
        bound: Math.max(node.bound, roundUp(program, proved)),
        depth: node.depth + 1,
        path: extend(path, literal, bound),
        start,
        from: value,
        distance: proved > value ? 0 : distance,
      });
      path = extend(path, literal ^ 1, whole[literal >> 1] - bound);
    }
    return children.reverse();
  }
}

function extend(previous: Path | undefined, literal: number, bound: number): Path {
  return { literal, bound, previous, length: (previous?.length ?? 0) + 1 };
}
