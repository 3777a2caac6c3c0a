/*
 * What `OptimalFace` is to an LP, for a MILP: the range of each column over the optima, and the one that the tie rule
 * picks. If all the optima share their integer values, they are one slice and the LP's face answers everything.
 * Otherwise each end of a range and each step of the tie rule is a MILP, unless a known optimum already reaches what
 * the bounds or the LP relaxation allow.
 */
import type { Bounds, TieRule } from "@echelon-lp/kernel/internal";
import { minimizingCost } from "@echelon-lp/model/internal";
import type { Problem } from "../../extend.js";
import { enclose } from "../enclose.js";
import { fixColumns, tryFixingColumns } from "./fix-columns.js";
import { type IntegerContext, Optima, type Slice } from "./optima.js";

/** The tie rule looks again for columns to fix after this many solves, and then ever more rarely. */
const FIRST_SOLVES = 8;
/** Each such look may take this many nodes. */
const FIXING_NODES = 500;

/** Its methods, and its constructor, throw `Halt` where the limits or a numerical failure end them. */
export class IntegerFace {
  /** Whether it holds more than one point. */
  readonly tied: boolean;
  private readonly optima: Optima;
  private readonly first: Slice;

  /**
   * @param x An optimum of the problem.
   * @param wider The face of the same objective over a larger set.
   */
  constructor(
    private readonly problem: Problem,
    x: Float64Array,
    private readonly context: IntegerContext,
    wider: IntegerFace | undefined,
  ) {
    this.optima = new Optima(problem, x, context);
    if (wider?.optima.isOptimal(x)) this.optima.learnFrom(wider.optima);
    fixColumns(this.optima, x, context.limits);
    this.first = this.optima.slice(x);
    this.tied = this.optima.open.length > 0 || (this.first.face?.().tied ?? false);
  }

  /** The optima found so far. */
  get points(): readonly Float64Array[] {
    return this.optima.points;
  }

  /** The rule's point is also the rule's point of its own slice, so the MILPs end once the integer values are known. */
  choosePoint(rule: TieRule): Float64Array {
    const pointOf = ({ x, face }: Slice): Float64Array => face?.().choosePoint(rule) ?? x;
    let x = pointOf(this.first);
    if (this.optima.open.length === 0) return x;
    const left = new Optima(this.problem, x, this.context);
    left.learnFrom(this.optima);
    /** Moves to a point of the least cost, if there is one. */
    const minimize = (cost: Float64Array): boolean => {
      const least = left.least(cost);
      if (typeof least !== "object") return false;
      x = pointOf(least);
      left.points.push(x);
      return true;
    };
    let solves = 0;
    let nextFixing = FIRST_SOLVES;
    const fixNowAndThen = (): void => {
      if (solves < nextFixing) return;
      tryFixingColumns(left, x, FIXING_NODES);
      nextFixing = 2 * solves + FIRST_SOLVES;
    };
    for (const [p, level] of this.context.model.levels.entries()) {
      const cost = minimizingCost(level);
      if (p === rule.skip || cost.every((c) => c === 0)) continue;
      fixNowAndThen();
      if (left.open.length === 0) return x;
      solves++;
      if (minimize(cost)) left.restrictTo(cost, x);
    }
    if (!rule.compare) return x;

    [solves, nextFixing] = [0, 0];
    /** Keeps the optima with the least value of a column, if it has one. */
    const minimizeColumn = (j: number): boolean => {
      fixNowAndThen();
      if (left.problem.columnMin[j] === left.problem.columnMax[j] || left.open.length === 0) return true;
      if (left.mayPass(j, 1, x[j])) {
        solves++;
        if (!minimize(left.unitCost(j, 1))) return false;
      }
      if (left.integer[j] || x[j] === left.problem.columnMin[j]) left.restrict(j, x[j], x[j]);
      else left.restrict(j, -Infinity, x[j] + left.noise(j, x[j]));
      return true;
    };
    const waiting = [...x.keys()].sort(rule.compare).filter((j) => !minimizeColumn(j));
    for (const j of waiting) {
      if (!left.integer[j] || minimizeColumn(j)) continue;
      left.restrict(j, -Infinity, 0);
      minimize(left.unitCost(j, -1));
      left.restrict(j, x[j], x[j]);
    }
    return x;
  }

  /** Widens ranges until they hold all the optima. */
  widen(ranges: Bounds): void {
    const { optima } = this;
    const { min, max } = ranges;
    let held = 0;
    const hold = ({ x, face }: Slice): void => {
      enclose(ranges, [x, ...optima.points.slice(held)], this.problem);
      held = optima.points.length;
      face?.().widen(ranges);
    };
    hold(this.first);
    if (optima.open.length === 0) return;
    for (const [sign, ends] of [
      [1, min],
      [-1, max],
    ] as const) {
      for (let j = 0; j < ends.length; j++) {
        if (!optima.mayPass(j, sign, ends[j])) continue;
        const least = optima.least(optima.unitCost(j, sign), { cutoff: sign * ends[j] - optima.noise(j, ends[j]) });
        if (least === "unbounded") ends[j] = -sign * Infinity;
        else if (least) hold(least);
      }
    }
  }
}
