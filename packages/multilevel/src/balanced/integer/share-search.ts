/*
 * Raises the least share, then the next least, and so on, over the integer points.
 *
 * That set is not convex: the least share may fall to one level at one optimum and to another at the next, so no level
 * can be settled by name. The shares are settled by rank instead. The sum of the `k` least is the optimum of
 *
 *     max  k r - sum of d_p    with  d_p >= r - s_p  and  d_p >= 0,
 *
 * and these sums are maximised in turn (Ogryczak & Śliwiński 2003). With `r` fixed at the `k`-th least share, a limit on
 * the sum of the `d_p` keeps what was won. Two things save MILPs. Equal shares are settled together, if their sum cannot
 * rise. And the search ends once all the optima have the same integer values.
 *
 * A MILP only finds integer values. Every continuous value comes from the LPs of their slice.
 */
import type { LpRow } from "@echelon-lp/kernel";
import { Halt, ROUNDED_DATA, unexpected, withRows } from "@echelon-lp/kernel/internal";
import type { MipResult } from "@echelon-lp/mip";
import { type MipSettings, solveMipWithin } from "@echelon-lp/mip/internal";
import { unitsOf } from "@echelon-lp/model/internal";
import { type IntegerContext, IntegerFace, isSolved, Optima, tryFixingColumns } from "../../compromise/index.js";
import { type Problem, padded, withColumns } from "../../extend.js";
import { SAME_SHARE } from "../../tolerances.js";
import { ShareLp } from "../share-lp.js";
import type { ShareSet } from "../share-set.js";

/** Fixing columns only saves work, so it gets twice the nodes of the search before it, and at least these. */
const FIXING_NODES = 200;

/** Its methods throw `Halt` where the limits or a numerical failure end them. */
export class ShareSearch {
  /** How many of the least shares are settled. */
  settled = 0;
  /** No point has a larger least share. */
  bound = 1;
  /** Whether a search has stopped at the gap. */
  stoppedAtGap = false;
  /** The best point so far. */
  point: Float64Array;
  /** The points that keep the settled shares. */
  private kept: Problem;
  /** The last search, unless its optima are known to be one slice. */
  private last: { problem: Problem; optimum: MipResult } | undefined;

  /** @param start A point of the model that meets the floors. */
  constructor(
    private readonly set: ShareSet,
    start: Float64Array,
    private readonly gap: number | undefined,
  ) {
    const { columnMin, columnMax } = set.problem;
    this.point = start;
    this.kept = { ...set.problem, columnMin: columnMin.slice(), columnMax: columnMax.slice() };
  }

  run(): void {
    const { length } = this.set.rising;
    do {
      const rank = this.settled + 1;
      this.raise(rank);
      if (rank >= length || this.isOneSlice()) break;
      this.keep(rank);
      let end = this.lastEqual(rank);
      for (let tried = length + 1; end > rank && end < tried; end = Math.min(end, this.lastEqual(rank))) {
        this.raise(end);
        tried = end;
      }
      this.settled = Math.max(rank, end);
    } while (this.settled < length);
    this.settled = length;
  }

  /** Of the points with the settled shares, the one that the tie rule picks. */
  choosePoint(): Float64Array {
    const { set, last } = this;
    let { point } = this;
    if (last) {
      const face = new IntegerFace(last.problem, last.optimum.x, this.contextOf(last.problem), undefined);
      point = set.drop(face.choosePoint(set.tieRule(last.problem)));
    }
    const slice = new ShareLp(set, point);
    if (!this.isKept(slice.finish(), set.rising.length)) throw new Halt("numerical-failure");
    return slice.choosePoint();
  }

  /** Moves to a point at which the `count` least shares have their greatest sum. */
  private raise(count: number): void {
    const { set, gap } = this;
    const problem =
      count === 1 ? this.kept : this.sumOfLeast(count, this.sorted(this.point)[Math.max(0, this.settled - 1)], 1);
    const settings: MipSettings = { gap, starts: [padded(set.lift(this.point), problem.cost.length)] };
    if (count === 1) {
      settings.onPoint = (z) => {
        this.point = set.drop(z);
      };
      settings.onProgress = ({ bound }) => {
        this.bound = Math.min(this.bound, bound);
      };
    }
    set.run.limits.check();
    const optimum = solveMipWithin(problem, set.run.limits, settings);
    if (count === 1 && optimum.bound < this.bound) this.bound = optimum.bound;
    if (!isSolved(optimum.status)) throw new Halt(unexpected(optimum.status));
    this.stoppedAtGap ||= optimum.status === "epsilon-optimal";
    this.last = { problem, optimum };
    const found = new ShareLp(set, set.drop(optimum.x)).finish();
    if (this.isKept(found, this.settled + 1)) this.point = found;
    else if (!this.stoppedAtGap) throw new Halt("numerical-failure");
  }

  /** Keeps the points whose `rank` least shares are as good as now. */
  private keep(rank: number): void {
    const shares = this.sorted(this.point).slice(0, rank);
    // The share is kept exactly. Presolve takes a margin of 1e-12 for none, and could push a column to its far end.
    const share = shares[rank - 1];
    const { set, kept } = this;
    if (rank === 1) {
      for (const p of set.rising) kept.columnMin[set.share(p)] = Math.max(kept.columnMin[set.share(p)], share);
      kept.columnMin[set.least] = kept.columnMax[set.least] = share;
      return;
    }
    const indices = set.rising.map((_, k) => kept.cost.length + 1 + k);
    const max = shares.reduce((sum, own) => sum + shares[rank - 1] - own, 0);
    const shortfall = { indices, values: indices.map(() => 1), min: -Infinity, max };
    this.kept = withRows(this.sumOfLeast(rank, share, share), [shortfall]);
  }

  /** The problem above over the points that are kept, with `r` within these bounds. */
  private sumOfLeast(count: number, min: number, max: number): Problem {
    const { set, kept } = this;
    const r = kept.cost.length;
    const problem = withColumns({ ...kept, cost: new Float64Array(r) }, 1 + set.rising.length, false);
    [problem.columnMin[r], problem.columnMax[r], problem.cost[r]] = [min, max, count];
    const rows = set.rising.map((p, k): LpRow => {
      const d = r + 1 + k;
      [problem.columnMax[d], problem.cost[d]] = [Math.max(0, max - kept.columnMin[set.share(p)]), -1];
      return { indices: [d, r, set.share(p)], values: [1, -1, 1], min: 0, max: Infinity };
    });
    return withRows(problem, rows);
  }

  /** Fixes the integer columns that have one value at all the optima of the last search. Returns whether all have. */
  private isOneSlice(): boolean {
    const { set, kept, last } = this;
    if (this.stoppedAtGap || !last) return false;
    const optima = new Optima(last.problem, last.optimum.x, this.contextOf(last.problem));
    tryFixingColumns(optima, last.optimum.x, Math.max(FIXING_NODES, 2 * last.optimum.nodes));
    kept.columnMin.set(set.drop(optima.problem.columnMin));
    kept.columnMax.set(set.drop(optima.problem.columnMax));
    if (optima.open.length === 0) this.last = undefined;
    return this.last === undefined;
  }

  /** Whether the `count` least shares are as good at `x` as now. The solver's tolerance on a row might cost some. */
  private isKept(x: Float64Array, count: number): boolean {
    const [before, after] = [this.sorted(this.point), this.sorted(x)];
    const first = before.findIndex((share, k) => Math.abs(after[k] - share) > ROUNDED_DATA);
    return first < 0 || first >= count || after[first] > before[first];
  }

  /** The last rank whose share is the same as that of `rank`. */
  private lastEqual(rank: number): number {
    const shares = this.sorted(this.point);
    return shares.findLastIndex((share) => share <= shares[rank - 1] + SAME_SHARE) + 1;
  }

  private sorted(x: Float64Array): number[] {
    const shares = this.set.sharesAt(x);
    return this.set.rising.map((p) => shares[p]).sort((a, b) => a - b);
  }

  private contextOf(problem: Problem): IntegerContext {
    const { model, limits, method } = this.set.run;
    const levels = model.levels.map((level) => ({ ...level, cost: padded(level.cost, problem.cost.length) }));
    const extended = { ...model, ...problem, levels };
    return {
      model: extended,
      limits,
      method,
      units: unitsOf(extended),
      objectives: this.set.tieRule(problem).objectives,
    };
  }
}
