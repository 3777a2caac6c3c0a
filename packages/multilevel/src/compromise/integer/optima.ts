/*
 * The optima of a level's MILP, and the questions that one solve can answer about them.
 *
 * No multipliers describe this set. But with the integer columns fixed, what is left of it is the optimal face of an
 * LP, which multipliers do describe: a *slice*. So a MILP only finds integer values, and every continuous value comes
 * from a slice. The row `objective <= optimum`, which some of those MILPs need, then leaks into no answer.
 */
import { type LpMethod, type LpRow, LpSolver, type SparseMatrix } from "@echelon-lp/kernel";
import {
  Halt,
  isFault,
  type Limits,
  leastTerm,
  OptimalFace,
  objectiveAt,
  Propagator,
  sameWithin,
  solveFromPoint,
  solveWithin,
  sparseVector,
  unexpected,
  withRows,
} from "@echelon-lp/kernel/internal";
import type { MipResult } from "@echelon-lp/mip";
import { type MipSettings, solveMipWithin, tieWithin } from "@echelon-lp/mip/internal";
import type { CompiledModel } from "@echelon-lp/model";
import { minimizingCost, relaxed } from "@echelon-lp/model/internal";
import type { Range } from "@echelon-lp/range-reduction";
import type { Problem } from "../../extend.js";

/** A cutoff lies this many ties beyond the optimum, so that the solver's own rounding cannot hide an optimum. */
const CUTOFF_TIES = 1000;

export interface IntegerContext {
  model: CompiledModel;
  limits: Limits;
  method: LpMethod;
  units: Float64Array;
  objectives: SparseMatrix;
}

/** An optimum, and the face of those that share its integer values. A model without continuous columns has none. */
export interface Slice {
  x: Float64Array;
  face?: () => OptimalFace;
}

/** The least and the greatest whole number in a range whose ends were computed. */
export function wholeRange({ min, max }: Range): Range {
  return { min: Math.ceil(min - sameWithin(min)) + 0, max: Math.floor(max + sameWithin(max)) + 0 };
}

/** Its methods throw `Halt` where the limits or a numerical failure end them. */
export class Optima {
  readonly integer: Uint8Array;
  /** The level's problem, as a minimum without a constant, and with all that is known to hold at these optima. */
  problem: Problem;
  /** Those found so far. */
  points: Float64Array[];
  private readonly ownRow: LpRow;
  private readonly optimum: number;
  private relaxation: LpSolver | undefined;

  /** @param given The level's problem, of which `x` is an optimum. */
  constructor(
    private readonly given: Problem,
    x: Float64Array,
    readonly context: IntegerContext,
  ) {
    const { columnMin, columnMax, integer = new Uint8Array(x.length) } = given;
    const cost = minimizingCost(given);
    this.integer = integer;
    this.problem = {
      ...given,
      sense: "min",
      cost,
      constant: 0,
      columnMin: columnMin.slice(),
      columnMax: columnMax.slice(),
    };
    this.points = [x];
    this.optimum = objectiveAt({ cost }, x);
    this.ownRow = this.rowAt(cost, x);
  }

  /** The integer columns that are not fixed. */
  get open(): number[] {
    const { columnMin, columnMax } = this.problem;
    return [...this.integer.keys()].filter((j) => this.integer[j] && columnMin[j] < columnMax[j]);
  }

  isOptimal(x: Float64Array): boolean {
    return objectiveAt(this.problem, x) <= this.ownRow.max;
  }

  /** Takes over what is known of a set of optima that holds this one. */
  learnFrom({ problem, points }: Optima): void {
    for (const j of this.open) this.restrict(j, problem.columnMin[j], problem.columnMax[j]);
    const { columnMin, columnMax } = this.problem;
    this.points = this.points.concat(
      points.filter((x) => x.every((value, j) => value >= columnMin[j] && value <= columnMax[j])),
    );
  }

  /** Keeps the optima at which a column lies within these bounds. */
  restrict(j: number, min: number, max: number): void {
    const { columnMin, columnMax } = this.problem;
    columnMin[j] = Math.max(columnMin[j], min);
    columnMax[j] = Math.min(columnMax[j], max);
    this.relaxation?.setColumnBounds(j, columnMin[j], columnMax[j]);
    this.points = this.points.filter((x) => x[j] >= min && x[j] <= max);
  }

  /** Keeps the optima that cost no more than `x`. */
  restrictTo(cost: Float64Array, x: Float64Array): void {
    const row = this.rowAt(cost, x);
    this.problem = withRows(this.problem, [row]);
    this.relaxation = undefined;
    this.points = this.points.filter((point) => objectiveAt({ cost }, point) <= row.max);
  }

  /** Tightens the bounds of the integer columns to what the rows imply, without losing the optimum `x`. */
  propagate(x: Float64Array): void {
    const propagator = new Propagator(withRows(this.problem, [this.ownRow]));
    propagator.tightenColumns(true);
    for (const j of this.open) {
      const { min, max } = wholeRange({ min: propagator.min[j], max: propagator.max[j] });
      this.restrict(j, Math.min(min, x[j]), Math.max(max, x[j]));
    }
  }

  /**
   * An optimum within `part`, which is `problem` with further limits and perhaps further columns. The search keeps the
   * level's own objective, which prunes far better than the same as a row.
   */
  findIn(part: Problem, limits: Limits): Float64Array | undefined {
    const { optimum, ownRow } = this;
    limits.check();
    const cutoff = optimum + CUTOFF_TIES * (ownRow.max - optimum);
    const { status, x } = solveMipWithin(part, limits, { cutoff, bound: optimum });
    if (status === "infeasible") return undefined;
    if (status !== "optimal") throw new Halt(unexpected(status));
    const point = x.slice(0, this.integer.length);
    if (!this.isOptimal(point)) return undefined;
    this.points.push(point);
    return point;
  }

  /** Searches the optima for the least cost, from the best known one. Each that it meets joins `points`. */
  search(cost: Float64Array, settings: MipSettings, limits: Limits): MipResult {
    limits.check();
    const met: Float64Array[] = [];
    const values = this.points.map((x) => objectiveAt({ cost }, x));
    const least = values.reduce((a, b) => Math.min(a, b), Infinity);
    const starts = this.points.filter((_, k) => values[k] === least).slice(0, 1);
    const onPoint = (x: Float64Array, value: number): unknown => value < least && met.push(x);
    const result = solveMipWithin({ ...withRows(this.problem, [this.ownRow]), cost }, limits, {
      ...settings,
      starts,
      onPoint,
    });
    for (const { x } of met.map((point) => this.slice(point))) if (this.isOptimal(x)) this.points.push(x);
    return result;
  }

  /** The slice of an optimum with the least cost. With a cutoff, `undefined` if none is below it. */
  least(cost: Float64Array, settings: MipSettings = {}): Slice | "unbounded" | undefined {
    const { status, x } = this.search(cost, settings, this.context.limits);
    if (status === "unbounded") return status;
    if (status === "infeasible" && settings.cutoff !== undefined) return undefined;
    if (status !== "optimal") throw new Halt(unexpected(status));
    const slice = this.slice(x);
    // The solver's tolerance on a row is wider than a tie, but not by much.
    const excess = objectiveAt(this.problem, slice.x) - this.optimum;
    if (excess > CUTOFF_TIES * (this.ownRow.max - this.optimum)) throw new Halt("numerical-failure");
    return slice;
  }

  /** The cost that is 1 (`sign` 1) or -1 on one column. */
  unitCost(j: number, sign: number): Float64Array {
    return new Float64Array(this.integer.length).fill(sign, j, j + 1);
  }

  /** How far a column's values may differ by rounding alone. */
  noise(j: number, value: number): number {
    const unit = this.context.units[j];
    return this.integer[j] ? 0 : unit * sameWithin(value / unit);
  }

  /** Whether its bounds and the LP relaxation let column `j` go below `value` (`sign` 1) or above it (-1). */
  mayPass(j: number, sign: number, value: number): boolean {
    const { problem, ownRow, context } = this;
    const beyond = sign * value - this.noise(j, value);
    if (!(sign * (sign > 0 ? problem.columnMin : problem.columnMax)[j] < beyond)) return false;
    context.limits.check();
    this.relaxation ??= new LpSolver(relaxed(withRows(problem, [ownRow])), context);
    this.relaxation.setObjective("min", this.unitCost(j, sign));
    if (this.relaxation.reoptimize() !== "optimal") return true;
    const { bound } = this.relaxation;
    return (this.integer[j] ? wholeRange({ min: bound, max: Infinity }).min : bound) < beyond;
  }

  /** Solves the level's LP with the integer values of `x`. */
  slice(x: Float64Array): Slice {
    const { given, integer, context } = this;
    if (!integer.includes(0)) return { x };
    const fix = (values: Float64Array): Float64Array => values.map((value, j) => (integer[j] ? x[j] : value));
    const fixed = { ...relaxed(given), columnMin: fix(given.columnMin), columnMax: fix(given.columnMax) };
    const options = { method: context.method };
    let lp = solveWithin(fixed, context.limits, options);
    if (isFault(lp.status)) lp = solveFromPoint(fixed, context.limits, options, { x });
    if (lp.status !== "optimal") throw new Halt(unexpected(lp.status));
    const optimum = { ...lp, x: fix(lp.x) };
    let face: OptimalFace | undefined;
    return { x: optimum.x, face: () => (face ??= new OptimalFace(fixed, optimum, context.units, context)) };
  }

  /** The row that keeps a cost at its value at `x`, or at what ties with that. */
  private rowAt(cost: Float64Array, x: Float64Array): LpRow {
    const least = leastTerm(
      cost,
      cost.map((_, j) => (this.integer[j] ? 1 : this.context.units[j])),
    );
    const unit = least < Infinity ? least : 1;
    const size = cost.reduce((sum, c, j) => sum + Math.abs(c * x[j]), 0);
    return { ...sparseVector(cost), min: -Infinity, max: objectiveAt({ cost }, x) + unit * tieWithin(size / unit) };
  }
}
