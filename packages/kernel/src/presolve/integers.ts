/* Presolve for a problem with integer columns: those of its reductions that keep every whole value whole. */
import { cleanSum } from "../clean-sum.js";
import { emptyResult } from "../engine/answer.js";
import { ACCEPTABLE_ERROR, CANCELLATION, FEASIBILITY, ROUNDED_DATA } from "../tolerances.js";
import type { LpProblem } from "../types.js";
import { Postsolve } from "./postsolve.js";
import { presolve } from "./presolve.js";
import { ReducedProblem } from "./reduced-problem.js";

/** Below a half, so that no margin for rounding errors reaches a second whole number. */
const LARGEST_MARGIN = 0.4;

export interface ReducedWithIntegers {
  problem: LpProblem;
  /** The original index of each of its columns, which has the same value in both problems. */
  columns: Int32Array;
  /** The point of the original problem for one of the reduced. */
  restore(x: Float64Array): Float64Array;
}

/** Nothing, if no reduction applies or the problem has no optimum. */
export function presolveKeepingIntegers(problem: LpProblem, integer: Uint8Array): ReducedWithIntegers | undefined {
  const presolved = presolve(new WithIntegers(problem, integer));
  if (presolved === undefined) return undefined;
  const { columns, history } = presolved;
  const restore = (x: Float64Array): Float64Array => {
    const solution = new Postsolve(emptyResult(problem, "optimal"));
    for (let j = 0; j < columns.length; j++) solution.x[columns[j]] = x[j];
    history.undo(solution);
    return solution.x;
  };
  return { problem: presolved.problem, columns, restore };
}

class WithIntegers extends ReducedProblem {
  /** By row: its largest entry in a continuous column. */
  private readonly largestContinuous: Float64Array;

  constructor(
    problem: LpProblem,
    private readonly integer: Uint8Array,
  ) {
    super(problem);
    const { matrix } = problem;
    this.largestContinuous = new Float64Array(matrix.rowCount);
    for (let j = 0; j < integer.length; j++) {
      for (let k = matrix.starts[j]; integer[j] === 0 && k < matrix.starts[j + 1]; k++) {
        const i = matrix.indices[k];
        this.largestContinuous[i] = Math.max(this.largestContinuous[i], Math.abs(matrix.values[k]));
      }
    }
  }

  /** A continuous column is fixed only to within the tolerance. What that leaves in a row must not round 0 up to 1. */
  override marginFor(entry: number): number {
    const { rows, columns, values } = this.matrix;
    if (this.isContinuous(columns.of[entry])) return 0;
    return Math.min(LARGEST_MARGIN, (FEASIBILITY * this.largestContinuous[rows.of[entry]]) / Math.abs(values[entry]));
  }

  override isContinuous(column: number): boolean {
    return this.integer[column] === 0;
  }

  override mayEliminate(pivot: number): boolean {
    return (this.isContinuous(this.matrix.columns.of[pivot]) || this.makesWhole(pivot)) && !this.nearlyCancels(pivot);
  }

  /** Whether the equation of an entry makes its column whole wherever the others are. */
  private makesWhole(pivot: number): boolean {
    const { rows, columns, values } = this.matrix;
    const row = rows.of[pivot];
    for (let e = rows.first[row]; e >= 0; e = rows.next[e]) {
      if (this.isContinuous(columns.of[e]) || !isWhole(values[e] / values[pivot])) return false;
    }
    return isWhole(this.rowMin[row] / values[pivot]);
  }

  /** What is left where entries nearly cancel may be noise. No dual check would undo a reduction that rests on it. */
  private nearlyCancels(pivot: number): boolean {
    const { matrix } = this;
    const { rows, columns, values } = matrix;
    for (let c = columns.first[columns.of[pivot]]; c >= 0; c = columns.next[c]) {
      for (let r = rows.first[rows.of[pivot]]; r >= 0 && c !== pivot; r = rows.next[r]) {
        const entry = matrix.find(rows.of[c], columns.of[r]);
        const left = entry < 0 ? 0 : cleanSum(values[entry], (-values[r] / values[pivot]) * values[c]);
        if (left !== 0 && Math.abs(left) < ACCEPTABLE_ERROR * Math.abs(values[entry])) return true;
      }
    }
    return false;
  }

  override setBounds(column: number, lower: number, upper: number): void {
    const low = this.isContinuous(column) ? lower : 0 - wholeBelow(-lower);
    const high = this.isContinuous(column) ? upper : wholeBelow(upper);
    if (low > high) this.infeasibleOrUnbounded = true;
    else super.setBounds(column, low, high);
  }
}

/** The greatest whole number that is at most `value`, or only a rounding error above it. 1e-7 is no rounded 0. */
export function wholeBelow(value: number): number {
  if (!Number.isFinite(value)) return value;
  const size = Math.abs(value);
  return Math.floor(
    value + Math.min(LARGEST_MARGIN, ROUNDED_DATA * Math.min(1, size) + CANCELLATION * Math.max(1, size)),
  );
}

function isWhole(value: number): boolean {
  return Math.abs(value - Math.round(value)) <= CANCELLATION * Math.min(Math.abs(value), 100);
}
