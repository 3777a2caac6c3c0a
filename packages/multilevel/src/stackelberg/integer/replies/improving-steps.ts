/*
 * Clauses from *improving steps* (Wang & Xu 2017). Let a whole change s of the follower's columns lower its cost. At a
 * valid point the follower cannot take it, so one of its rows or bounds is nearer than s would move it.
 *
 * Short steps are found by a depth-first search: one column moves by 1 in its cheaper direction, and for as long as
 * some row is broken, another column of that row moves so as to mend it.
 */
import type { SparseMatrix } from "@echelon-lp/kernel";
import { fromColumns, transpose } from "@echelon-lp/kernel/internal";
import type { ScaledBilevel } from "../problem/index.js";
import type { BoundClause, NodeLp } from "../tree/index.js";

/** The most moves in a step, the most steps for one point, and the most entries that their search may visit. */
const LONGEST = 4;
const MOST_CLAUSES = 8;
const WORK_LIMIT = 5000;
/**
 * A whole variable must lie this far from the literal that would block a step. Nearer, branching on it gains little.
 */
const MARGIN = 0.5;
/** The same for any other variable, and the least that a step must save. */
const LEAST = 1e-5;

export class ImprovingSteps {
  /** The follower's rows, by column. */
  private readonly matrix: SparseMatrix;
  /** By literal of a column or a follower's row: the most that it may be, and how far a step may raise it. */
  private readonly highest: Float64Array;
  private readonly room: Float64Array;
  /** By variable: what the step under way changes. */
  private readonly change: Float64Array;
  private readonly moves: number[] = [];
  private work = 0;

  constructor(
    private readonly bilevel: ScaledBilevel,
    private readonly lp: NodeLp,
  ) {
    const { rows, columnMin, columnMax } = bilevel.program;
    const n = columnMin.length;
    this.matrix = transpose(fromColumns(n, rows));
    this.highest = new Float64Array(2 * (n + rows.length));
    for (let v = 0; v < n + rows.length; v++) {
      this.highest[2 * v] = v < n ? columnMax[v] : rows[v - n].max;
      this.highest[2 * v + 1] = -(v < n ? columnMin[v] : rows[v - n].min);
    }
    this.room = new Float64Array(this.highest.length);
    this.change = new Float64Array(n + rows.length);
  }

  /** Clauses that a point, given by variable, breaks. */
  separate(point: Float64Array): BoundClause[] {
    const { room, highest, lp } = this;
    const { followerCost, split } = this.bilevel;
    for (let literal = 2 * split; literal < room.length; literal++) {
      const v = literal >> 1;
      room[literal] =
        highest[literal] - (literal & 1 ? -point[v] : point[v]) + (lp.whole[v] === 1 ? 1 - MARGIN : -LEAST);
    }
    const clauses: BoundClause[] = [];
    this.work = WORK_LIMIT;
    for (let length = 1; length <= LONGEST && clauses.length === 0; length++) {
      for (let j = split; j < lp.columnCount && clauses.length < MOST_CLAUSES; j++) {
        const clause = this.extend(2 * j + +(followerCost[j] > 0), 0, length);
        if (clause) clauses.push(clause);
      }
    }
    return clauses;
  }

  /** The clause of the step from a point to a reply, in the integer columns alone, if that improves. */
  between(point: Float64Array, reply: Float64Array): BoundClause[] {
    const { followerCost, split } = this.bilevel;
    const { change, lp } = this;
    let cost = 0;
    for (let j = split; j < lp.columnCount; j++) {
      const amount = lp.whole[j] === 1 ? Math.round(reply[j - split] - point[j]) : 0;
      this.move(j, amount);
      cost += followerCost[j] * amount;
    }
    const clauses = cost < -LEAST ? [this.clause()] : [];
    change.fill(0);
    return clauses;
  }

  /** Makes a move, which raises a column's literal by 1, and looks for a step that begins with the moves so far. */
  private extend(literal: number, before: number, left: number): BoundClause | undefined {
    const j = literal >> 1;
    const sign = literal & 1 ? -1 : 1;
    const { change, room, moves } = this;
    const cost = before + sign * this.bilevel.followerCost[j];
    const moved = sign * change[j];
    if (this.lp.whole[j] === 0 || cost > -LEAST || moved < 0 || moved + 1 > room[literal] || this.work < 0)
      return undefined;
    moves.push(j);
    this.move(j, sign);
    const broken = this.mostBroken();
    let clause = broken < 0 ? this.clause() : undefined;
    if (broken >= 0 && left > 1) {
      const { indices, values } = this.bilevel.program.rows[(broken >> 1) - this.lp.columnCount];
      for (let k = indices.length - 1; k >= 0 && indices[k] >= this.bilevel.split && !clause; k--) {
        clause = this.extend(2 * indices[k] + (+(values[k] > 0) ^ (broken & 1)), cost, left - 1);
      }
    }
    this.move(j, -sign);
    moves.pop();
    if (moves.length === 0) change.fill(0, this.lp.columnCount);
    return clause;
  }

  private move(j: number, amount: number): void {
    const { change } = this;
    const { columnCount: n, starts, indices, values } = this.matrix;
    change[j] += amount;
    for (let k = starts[j], end = starts[j + 1]; k < end; k++) change[n + indices[k]] += amount * values[k];
    this.work -= starts[j + 1] - starts[j];
  }

  /** The literal of a row that the step under way raises furthest beyond its room, or -1. */
  private mostBroken(): number {
    const { change, room } = this;
    const { columnCount: n, starts, indices } = this.matrix;
    const { norms } = this.lp;
    let worst = -1;
    let furthest = 0;
    for (const j of this.moves) {
      for (let k = starts[j], end = starts[j + 1]; k < end; k++) {
        const v = n + indices[k];
        const literal = 2 * v + +(change[v] < 0);
        const excess = Math.abs(change[v]) - room[literal];
        if (excess <= furthest * norms[v] || change[v] === 0) continue;
        worst = literal;
        furthest = excess / norms[v];
      }
    }
    return worst;
  }

  /** A variable that is not whole may also stand just where the step would take it to its limit. */
  private clause(): BoundClause {
    const { change, highest, lp } = this;
    const clause: BoundClause = [];
    for (let v = this.bilevel.split; v < change.length; v++) {
      const literal = 2 * v + +(change[v] < 0);
      if (change[v] !== 0 && highest[literal] < Infinity)
        clause.push(literal, highest[literal] - Math.abs(change[v]) + lp.whole[v]);
    }
    return clause;
  }
}
