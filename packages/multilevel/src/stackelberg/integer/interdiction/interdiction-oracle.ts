/*
 * Interdiction, on the leader's columns x and the follower's gain t alone. Whatever the leader closes, the follower can
 * keep the rest of a reply r. So with the gains p of its columns, every reply gives the cut
 *
 *   t >= p'r - sum over items j of  p_j r_j closed_j(x),
 *
 * and at a whole x the best reply's cut is tight. At other points a greedy reply looks for one that is broken.
 */

import type { SparseMatrix } from "@echelon-lp/kernel";
import { FEASIBILITY, fromColumns, joined, type Limits, objectiveAt, transpose } from "@echelon-lp/kernel/internal";
import { INTEGRALITY, literalValue } from "@echelon-lp/mip/internal";
import { activityOf, type Choices, type Follower, type ScaledBilevel, splitChoice } from "../problem/index.js";
import { type BoundClause, NodeLp, type Oracle, type Row } from "../tree/index.js";
import type { Interdiction } from "./recognise.js";

/** The latest cuts are kept, and tried before a new reply is looked for. */
const POOL_SIZE = 100;
/** At a fractional point, a cut must be broken by this share of the gain. Weaker ones cost more than they bring. */
const LEAST_SHARE = 0.01;

export class InterdictionOracle implements Oracle {
  readonly lp: NodeLp;
  private readonly matrix: SparseMatrix;
  private readonly pool: Row[] = [];
  /** The last reply, which gives a greedy one its columns that are not items. */
  private last: Float64Array | undefined = undefined;
  private hasNoReply = false;

  constructor(
    private readonly bilevel: ScaledBilevel,
    private readonly follower: Follower,
    private readonly interdiction: Interdiction,
    private readonly choices: Choices,
    limits: Limits,
  ) {
    const { program, split } = bilevel;
    const withGain = (values: Float64Array, last: number): Float64Array =>
      joined(values.subarray(0, split), Float64Array.of(last));
    this.lp = new NodeLp(
      {
        ...program,
        cost: withGain(program.cost, interdiction.price),
        columnMin: withGain(program.columnMin, -Infinity),
        columnMax: withGain(program.columnMax, Infinity),
        integer: program.integer.slice(0, split + 1).fill(0, split),
        rows: [],
      },
      limits,
    );
    this.matrix = transpose(
      fromColumns(
        program.cost.length - split,
        follower.unlinked.map(({ own }) => own),
      ),
    );
  }

  get value(): number {
    return this.choices.incumbent.value;
  }

  inspect(isUnbounded: boolean): BoundClause[] | undefined {
    const { lp, bilevel, follower, choices, last } = this;
    const { split } = bilevel;
    if (this.hasNoReply) return [[]];
    if (last && !isUnbounded) {
      const least = lp.fractional.length > 0 ? LEAST_SHARE * Math.abs(lp.point[split]) : 0;
      if (this.add(this.fromPool(), least) || this.addNew(this.greedy(last), least)) return undefined;
    }
    if (lp.fractional.length > 0) return [];
    const point = new Float64Array(bilevel.program.cost.length);
    point.set(lp.rounded().subarray(0, split));
    let reply = follower.reply(point);
    if (reply) point.set(reply, split);
    if (!reply || objectiveAt(bilevel.program, point) < choices.incumbent.cutoff) {
      reply = choices.propose(point)?.subarray(split);
      // Whether there is a best reply does not depend on the choice.
      this.hasNoReply = reply === undefined;
    }
    if (reply === undefined) return [[]];
    this.last = reply;
    // The first cut is needed in any case, to give the gain a lower bound.
    if (this.addNew(this.filled(reply.slice()), last ? 0 : -Infinity)) return undefined;
    return [splitChoice(lp, bilevel, choices, point)];
  }

  /** Adds a cut to the LP if its point falls short by more than `least`. */
  private add(cut: Row | undefined, least: number): boolean {
    if (cut === undefined || !(this.shortfall(cut) > least + INTEGRALITY * Math.max(1, Math.abs(cut.min))))
      return false;
    this.lp.addCuts([cut]);
    return true;
  }

  private addNew(reply: Float64Array, least: number): boolean {
    const cut = this.cutOf(reply);
    if (!this.add(cut, least)) return false;
    this.pool.length = Math.min(this.pool.unshift(cut), POOL_SIZE);
    return true;
  }

  private shortfall(cut: Row): number {
    return cut.min - activityOf(cut, this.lp.point);
  }

  private fromPool(): Row | undefined {
    let best: Row | undefined;
    let most = 0;
    for (const cut of this.pool) {
      const shortfall = this.shortfall(cut);
      if (shortfall > most) [best, most] = [cut, shortfall];
    }
    return best;
  }

  private greedy(from: Float64Array): Float64Array {
    const reply = from.slice();
    for (const { column } of this.interdiction.items) reply[column] = 0;
    return this.filled(reply);
  }

  /** Adds items to a reply while they fit, those first that gain most at the LP's point for the room that they take. */
  private filled(reply: Float64Array): Float64Array {
    const { starts, indices, values } = this.matrix;
    const { unlinked, program } = this.follower;
    const { cost, integer } = program;
    const activities = unlinked.map(({ own }) => activityOf(own, reply));
    const fitting = (k: number): number =>
      ((values[k] > 0 ? unlinked[indices[k]].max : unlinked[indices[k]].min) - activities[indices[k]]) / values[k];
    const ranked = this.interdiction.items.map((item) => {
      const open = item.closers.reduce(
        (rest, literal) => rest - (literal & 1) - literalValue(this.lp.point, literal),
        1,
      );
      let share = FEASIBILITY;
      for (let k = starts[item.column]; k < starts[item.column + 1]; k++)
        share += 1 / Math.max(fitting(k), FEASIBILITY);
      // Closed items come last. They add nothing at this point, but make the cut stronger at others.
      return { item, worth: (-cost[item.column] * Math.max(open, INTEGRALITY)) / share };
    });
    for (const { item } of ranked.sort((a, b) => b.worth - a.worth)) {
      const j = item.column;
      let amount = item.most - reply[j];
      for (let k = starts[j]; k < starts[j + 1]; k++) amount = Math.min(amount, fitting(k));
      if (integer[j] === 1) amount = Math.floor(amount);
      if (!(amount > 0 && amount < Infinity && cost[j] < 0)) continue;
      reply[j] += amount;
      for (let k = starts[j]; k < starts[j + 1]; k++) activities[indices[k]] += amount * values[k];
    }
    return reply;
  }

  private cutOf(reply: Float64Array): Row {
    const { split } = this.bilevel;
    const { program } = this.follower;
    const dense = new Float64Array(split + 1).fill(1, split);
    let min = -objectiveAt(program, reply);
    for (const { column, closers } of this.interdiction.items) {
      const gain = Math.max(0, -program.cost[column] * reply[column]);
      for (const literal of closers) {
        dense[literal >> 1] += literal & 1 ? -gain : gain;
        if (literal & 1) min -= gain;
      }
    }
    const indices = new Int32Array(split + 1).map((_, j) => j).filter((j) => dense[j] !== 0);
    return { indices, values: dense.filter((value) => value !== 0), min, max: Infinity, isWhole: false };
  }
}
