// The two-level problem that the middle and bottom levels face once the leader has chosen.

import {
  boundsOf,
  fromColumns,
  joined,
  type Limits,
  sparseVector,
  stack,
  transpose,
} from "@echelon-lp/kernel/internal";
import { Incumbent, TreeSearch } from "@echelon-lp/mip";
import { failure } from "@echelon-lp/mip/internal";
import type { CompiledModel } from "@echelon-lp/model";
import { columnDepth, couplingRows, ledBy, subproblem, valueAt, withoutRows } from "@echelon-lp/model/internal";
import { type Candidate, decide, gainAbove, Portfolio, ROOT, SLACK, TIGHT, variablesAt } from "../search/index.js";
import { isOpposed, TwoLevels, useStructure } from "../two-levels/index.js";
import { type ParametricReply, parametricReply } from "./parametric-reply.js";

/** With fewer variables and rows than this, the whole tree costs about as much as one local search. */
const LOCAL_SEARCH_FROM = 80;

export class MiddleProblem {
  /** Whether the middle level gains what the bottom level pays, which has a reply to every choice. */
  private isOpposed: boolean | undefined;
  private readonly search: TwoLevels;
  /** Whether a search by structure had the best bound last time. The next solve then starts those at once. */
  private isHard = false;

  constructor(
    private readonly model: CompiledModel,
    private readonly limits: Limits,
  ) {
    this.search = new TwoLevels(ledBy(model, 1), limits);
  }

  /** The middle level's best reply to the leader's choice in a feasible `point`, if it costs less than `toBeat`. */
  bestReply(point: Float64Array, toBeat = Infinity): ParametricReply | undefined {
    const reply = this.replyWithin(point, Infinity, toBeat);
    if (reply === "unproved") throw failure();
    return reply;
  }

  /** The same, unless it takes more than `budget` pivots and nodes. */
  replyWithin(point: Float64Array, budget: number, toBeat = Infinity): ParametricReply | "unproved" | undefined {
    const { relaxation } = this.search;
    relaxation.bounds = boundsOf(this.facing(point));
    const { reply, isProved, isHard } = solveTwoLevels(this.search, toBeat, budget, this.isHard);
    this.isHard = isHard;
    if (!isProved) return "unproved";
    if (!reply) return undefined;
    // The search may have fixed more inequalities than the bottom level needs. Without them the region is larger.
    relaxation.load({ ...ROOT, decisions: decide(undefined, reply.certificate, TIGHT) });
    if (!relaxation.solve(Infinity)) throw failure();
    // A degenerate support may hold a column of the leader, though it is fixed. The reply could not follow that one.
    const start = relaxation.solver.snapshot();
    const isLeaders = (v: number): boolean => this.model.columnLevel[v] === 0;
    if (start.support.some(isLeaders)) {
      const support = start.support.map((v) => (isLeaders(v) ? start.sides.length - 1 : v));
      relaxation.solver.restore({ ...start, support });
      if (!relaxation.solve(Infinity)) throw failure();
    }
    relaxation.readPoint();
    const affine = { origin: relaxation.point.slice(), slopes: this.slopes() };
    const { model, limits } = this;
    this.isOpposed ??=
      gainAbove(model, 2) > 0 && isOpposed(withoutRows(ledBy(model, 1), couplingRows(model, 0)), limits);
    return parametricReply(model, affine, reply.certificate, relaxation.ray !== undefined, this.isOpposed);
  }

  /**
   * A face that the bottom level accepts, and on which the middle level can do better than `point`.
   *
   * @param isUsable Which inequalities may define the face.
   */
  betterFace(point: Float64Array, isUsable: (inequality: number) => boolean): number[] | undefined {
    const { search } = this;
    search.relaxation.bounds = boundsOf(this.facing(point));
    const unusable = search.follower.multipliers.inequalities.filter((inequality) => !isUsable(inequality));
    const incumbent = new Incumbent<Candidate>(valueAt(this.model.levels[1], point));
    const root = { ...ROOT, decisions: decide(undefined, unusable, SLACK) };
    new TreeSearch(search.branching(incumbent, false, root), incumbent).run(() => incumbent.solution !== undefined);
    return incumbent.solution?.certificate;
  }

  /**
   * A point of the half-line from `point` along `ray` at which the middle level has a better reply, if there is one.
   * This is a two-level problem too: the middle level also chooses the distance t along the ray, and minimises its
   * cost less what it would pay on the ray.
   *
   * @param onRay What the middle level pays at `point`.
   */
  failureAlong(point: Float64Array, ray: Float64Array, onRay: number): Float64Array | undefined {
    const lower = ledBy(this.facing(point), 1);
    const { columnCount: t, rowCount } = lower.matrix;
    const leaderPart = ray.slice(0, t).map((rate, j) => (columnDepth(this.model, j) === 0 ? rate : 0));
    const column = fromColumns(rowCount, [sparseVector(variablesAt(lower.matrix, leaderPart).subarray(t))]);
    const extended = (values: Float64Array, last: number): Float64Array => joined(values, Float64Array.of(last));
    const problem: CompiledModel = {
      ...lower,
      levels: lower.levels.map((level, p) => ({
        ...level,
        cost: extended(level.cost, p === 0 ? -valueAt(level, ray) : 0),
      })),
      matrix: transpose(stack(transpose(lower.matrix), transpose(column))),
      columnLevel: Int32Array.from([...lower.columnLevel, 0]),
      columnMin: extended(lower.columnMin, 0),
      columnMax: extended(lower.columnMax, Infinity),
    };
    const { reply, isProved } = solveTwoLevels(new TwoLevels(problem, this.limits), onRay, Infinity, false);
    if (!isProved) throw failure();
    if (!reply) return undefined;
    let distance = reply.point[t];
    if (reply.ray) {
      // The gain grows without end: go far enough for it to be plain.
      const [middle] = problem.levels;
      const shortfall = Math.max(0, valueAt(middle, reply.point) - onRay) + Math.max(1, Math.abs(onRay));
      distance += (reply.ray[t] * shortfall) / -valueAt(middle, reply.ray);
    }
    return point.map((value, v) => value + distance * ray[v]);
  }

  private facing(point: Float64Array): CompiledModel {
    return subproblem(this.model, 1, point, { holdingPoint: true });
  }

  /** How every variable follows each column of the leader, under the support that the lower solver holds. */
  private slopes(): Float64Array[] {
    const { solver } = this.search.relaxation;
    const { matrix, columnMin, columnMax, columnLevel } = this.model;
    // The leader's columns come first.
    const directions = [...columnLevel.filter((owner) => owner === 0)].map(() => new Float64Array(matrix.columnCount));
    for (let j = 0; j < matrix.columnCount; j++) {
      if (!solver.inSupport(j)) continue;
      if (j < directions.length) throw failure();
      const { variables, rates, count } = solver.tableauRow(j);
      for (let k = 0; k < count; k++) if (variables[k] < directions.length) directions[variables[k]][j] = rates[k];
    }
    return directions.map((direction, j) => {
      direction[j] = 1;
      return variablesAt(matrix, columnMin[j] === columnMax[j] ? direction.fill(0) : direction);
    });
  }
}

interface SearchEnd {
  reply: Candidate | undefined;
  isProved: boolean;
  isHard: boolean;
}

/** The optimum of a two-level problem, if it is better than `value`. */
function solveTwoLevels(levels: TwoLevels, value: number, budget: number, isHard: boolean): SearchEnd {
  const { limits, point } = levels.relaxation;
  const incumbent = new Incumbent<Candidate>(value);
  const first = levels.branching(incumbent, point.length >= LOCAL_SEARCH_FROM);
  const search = new Portfolio(
    first,
    incumbent,
    limits,
    (listener) => useStructure(levels, incumbent, listener),
    isHard ? 0 : undefined,
  );
  search.run(() => search.work > budget);
  return { reply: incumbent.solution, isProved: search.complete, isHard: search.isLedByStructure };
}
