/*
 * The incumbent. Each point is checked on the user's numbers before it counts. Its integer values are made whole, and
 * their terms are moved into the rows' limits, so that a big coefficient of an integer hides no error of the rest.
 */
import type { LpProblem, LpResult } from "@echelon-lp/kernel";
import {
  ACCEPTABLE_ERROR,
  Evaluation,
  type FeasibleSet,
  floorsOf,
  GOOD_ERROR,
  type Limits,
  objectiveAt,
  solveWithin,
} from "@echelon-lp/kernel/internal";
import type { ScaledProblem } from "./presolve/index.js";
import { type BestPoint, limitsBeyond } from "./problem/index.js";
import { improvementOn } from "./tree-search.js";

export class CheckedBestPoint implements BestPoint {
  value = Infinity;
  x: Float64Array | undefined = undefined;
  /** The same point in the user's terms. */
  point: Float64Array | undefined = undefined;
  private floors: FeasibleSet["floors"];

  constructor(
    private readonly given: LpProblem & FeasibleSet,
    private readonly scaled: ScaledProblem,
    private readonly limits: Limits,
    private readonly onPoint: (point: Float64Array) => void,
  ) {
    this.floors = given.floors;
  }

  offer(x: Float64Array): number {
    const { origin, units } = this.scaled;
    return this.offerPoint(x.map((value, j) => origin[j] + units[j] * value));
  }

  /** The same as `offer`, for a point in the user's terms. */
  offerPoint(values: ArrayLike<number>): number {
    const { whole, rest } = this.split(values);
    let part: Float64Array = rest.columnMin.map((min, j) => Math.min(Math.max(values[j], min), rest.columnMax[j]));
    const error = new Evaluation(rest, part).error();
    if (!(error <= GOOD_ERROR)) {
      const { status, x } = this.complete(rest);
      if (status === "optimal") part = x;
      else if (!(error <= ACCEPTABLE_ERROR)) return status === "infeasible" ? Infinity : NaN;
    }
    const point = whole.map((value, j) => value + part[j]);
    const x = this.scale(point);
    const value = objectiveAt(this.scaled.problem, x);
    if (value >= improvementOn(this.value)) return value;
    this.value = value;
    this.x = x;
    this.point = point;
    this.onPoint(point);
    return value;
  }

  /** The best point, with continuous values that come from the user's own LP rather than from one with cuts. */
  polished(): Float64Array | undefined {
    const { point } = this;
    if (point === undefined || !this.scaled.problem.integer.includes(0)) return point;
    const { whole, rest } = this.split(point);
    const { status, x } = this.complete(rest);
    const vertex = whole.map((value, j) => value + x[j]);
    const loss = objectiveAt(this.scaled.problem, this.scale(vertex)) - this.value;
    return status === "optimal" && loss <= ACCEPTABLE_ERROR * Math.max(1, Math.abs(this.value)) ? vertex : point;
  }

  private scale(point: Float64Array): Float64Array {
    const { origin, units } = this.scaled;
    return point.map((value, j) => (value - origin[j]) / units[j]);
  }

  /** The nearest whole values within the bounds, with 0 for the continuous columns, and the LP that is left of these. */
  private split(values: ArrayLike<number>): { whole: Float64Array; rest: LpProblem & FeasibleSet } {
    const { given } = this;
    const { problem, origin } = this.scaled;
    const whole = new Float64Array(origin.length);
    const [columnMin, columnMax] = [given.columnMin.slice(), given.columnMax.slice()];
    for (let j = 0; j < whole.length; j++) {
      if (problem.integer[j] === 0) continue;
      const value = Math.max(Math.round(values[j]), origin[j] + problem.columnMin[j]);
      whole[j] = Math.min(value, origin[j] + problem.columnMax[j]) + 0;
      columnMin[j] = columnMax[j] = 0;
    }
    this.floors ??= floorsOf({ ...given, integer: problem.integer });
    return { whole, rest: { ...given, ...limitsBeyond(given, whole), columnMin, columnMax, floors: this.floors } };
  }

  private complete(rest: LpProblem): Pick<LpResult, "status" | "x"> {
    if (!this.scaled.problem.integer.includes(0)) return { status: "infeasible", x: rest.columnMin };
    return solveWithin(rest, this.limits, { presolve: true });
  }
}
