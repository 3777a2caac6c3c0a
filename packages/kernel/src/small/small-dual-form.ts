/*
 * The dual form (see engine/dual-form.ts) for a tiny, well-scaled problem, where setting up the engine would take
 * longer than solving. It has no scaling, no factorisation and no safeguards, and its arrays are plain ones, which cost
 * a tenth as much to make. An estimate that prefers an infinite bound gets a far, finite one in place of a phase 1.
 *
 * It only proposes an optimum. Whenever it is in doubt, or its answer fails the check, the engine starts afresh.
 */
import { FEASIBILITY, OPTIMALITY, SMALL_PIVOT, ZERO_PIVOT } from "../tolerances.js";
import type { LpProblem, LpResult } from "../types.js";
import { ProductForm } from "./product-form.js";

/** Stands in for an infinite bound. */
const BIG = 1e8;
/** The error that values of that size leave behind, until the support values are computed anew. */
const BIG_NOISE = 1e-14 * BIG;

function zeros(length: number): number[] {
  const array = new Array<number>(length);
  // -0 is no small integer, so the array holds unboxed doubles from the start.
  for (let k = 0; k < length; k++) array[k] = -0;
  return array;
}

export class SmallDualForm {
  /** One for each iteration: the objective of the pseudo-solution after it, if that is to be reported, or else 0. */
  readonly objectives: number[] = [];
  private readonly factor = new ProductForm();
  /** By variable, as in the standard form. `sides` is the direction in which each can move; 0 on the support. */
  private readonly lower: number[];
  private readonly upper: number[];
  private readonly values: number[];
  private readonly estimates: number[];
  private readonly sides: number[];
  private readonly pivotRow: number[];
  /** By position. */
  private readonly support: number[] = [];
  private readonly weights: number[];
  private readonly zero: number[];
  private readonly breakpoints: number[] = [];
  /** The change of the right-hand side by this iteration's flips, if there are any. */
  private flips: number[] | undefined = undefined;

  constructor(
    private readonly problem: LpProblem,
    private readonly reporting: boolean,
  ) {
    const { sense, cost, columnMin, columnMax, rowMin, rowMax } = problem;
    const columnCount = cost.length;
    this.pivotRow = zeros(columnCount + rowMin.length);
    this.lower = this.pivotRow.slice();
    this.upper = this.pivotRow.slice();
    this.values = this.pivotRow.slice();
    this.estimates = this.pivotRow.slice();
    this.sides = this.pivotRow.slice();
    this.zero = zeros(rowMin.length);
    this.weights = this.zero.slice();
    const { lower, upper, values, estimates, sides } = this;
    for (let j = 0; j < columnCount; j++) {
      estimates[j] = sense === "max" ? -cost[j] : cost[j];
      const side = estimates[j] > 0 || (estimates[j] === 0 && columnMin[j] > -BIG) ? 1 : -1;
      lower[j] = side > 0 && columnMin[j] < -BIG ? -BIG : columnMin[j];
      upper[j] = side < 0 && columnMax[j] > BIG ? BIG : columnMax[j];
      values[j] = side > 0 ? lower[j] : upper[j];
      sides[j] = lower[j] === upper[j] ? 0 : side;
    }
    for (let i = 0; i < rowMin.length; i++) {
      this.support.push(columnCount + i);
      this.weights[i] = 1;
      lower[columnCount + i] = -rowMax[i];
      upper[columnCount + i] = -rowMin[i];
    }
  }

  /** Returns whether it reached a feasible pseudo-solution within so many exchanges. */
  run(limit: number): boolean {
    const { cost, constant = 0 } = this.problem;
    for (const tolerance of [BIG_NOISE, FEASIBILITY]) {
      this.computeSupportValues();
      for (let leaving = this.chooseLeaving(tolerance); leaving >= 0; leaving = this.chooseLeaving(tolerance)) {
        if (this.objectives.length >= limit || !this.changeSupport(leaving)) return false;
        this.objectives.push(this.reporting ? cost.reduce((sum, c, j) => sum + c * this.values[j], constant) : 0);
      }
    }
    return !this.values.includes(BIG) && !this.values.includes(-BIG);
  }

  /** Writes the point, the duals and the support. */
  read({ x, duals, support }: LpResult): void {
    const sign = this.problem.sense === "max" ? 1 : -1;
    for (let j = 0; j < x.length; j++) x[j] = this.values[j];
    for (let i = 0; i < duals.length; i++) {
      duals[i] = sign * this.estimates[x.length + i] + 0;
      support[i] = this.support[i];
    }
  }

  /** v += factor × a column of [A I]. */
  private addColumn(v: number[], variable: number, factor: number): void {
    const { columnCount, starts, indices, values } = this.problem.matrix;
    if (variable >= columnCount) v[variable - columnCount] += factor;
    else for (let k = starts[variable], end = starts[variable + 1]; k < end; k++) v[indices[k]] += factor * values[k];
  }

  private computeSupportValues(): void {
    const { values, support } = this;
    const rhs = this.zero.slice();
    for (let i = 0; i < support.length; i++) values[support[i]] = 0;
    for (let k = 0; k < values.length; k++) if (values[k] !== 0) this.addColumn(rhs, k, -values[k]);
    this.factor.solve(rhs, this.zero);
    for (let i = 0; i < support.length; i++) values[support[i]] = rhs[i];
  }

  private chooseLeaving(tolerance: number): number {
    const { values, lower, upper, support, weights } = this;
    let best = -1;
    let bestMerit = 0;
    for (let i = 0; i < support.length; i++) {
      const k = support[i];
      const violation = values[k] < lower[k] ? lower[k] - values[k] : values[k] - upper[k];
      if (violation <= tolerance || violation * violation <= bestMerit * weights[i]) continue;
      best = i;
      bestMerit = (violation * violation) / weights[i];
    }
    return best;
  }

  private changeSupport(position: number): boolean {
    const { values, lower, upper, sides, support, weights, zero } = this;
    const leaving = support[position];
    const direction = values[leaving] > upper[leaving] ? 1 : -1;
    const bound = direction > 0 ? upper[leaving] : lower[leaving];
    const row = zero.slice();
    this.factor.inverseRow(position, row);
    const entering = this.longStep(this.price(row, direction), direction * (values[leaving] - bound));
    if (entering < 0 || Math.abs(this.pivotRow[entering]) < SMALL_PIVOT) return false;
    this.updateEstimates(entering, leaving);
    const { flips } = this;
    const column = zero.slice();
    let weight = 0;
    for (let i = 0; i < row.length; i++) weight += row[i] * row[i];
    this.addColumn(column, entering, 1);
    this.factor.solve(column, row);
    if (flips !== undefined) {
      this.factor.solve(flips, zero);
      for (let i = 0; i < support.length; i++) values[support[i]] -= flips[i];
    }
    const reciprocal = 1 / column[position];
    const step = (values[leaving] - bound) * reciprocal;
    for (let i = 0; i < support.length; i++) {
      const ratio = column[i] * reciprocal;
      values[support[i]] -= step * column[i];
      weights[i] = Math.abs(weights[i] + ratio * (ratio * weight - 2 * row[i]));
    }
    weights[position] = weight * reciprocal * reciprocal;
    values[entering] += step;
    values[leaving] = bound;
    sides[entering] = 0;
    sides[leaving] = lower[leaving] === upper[leaving] ? 0 : -direction;
    support[position] = entering;
    this.factor.exchange(position, column);
    return true;
  }

  /** Computes the pivot row, and lists the variables whose estimates move toward zero. Returns their number. */
  private price(row: number[], direction: number): number {
    const { sides, pivotRow, breakpoints } = this;
    const { columnCount, starts, indices, values } = this.problem.matrix;
    let count = 0;
    for (let j = 0; j < sides.length; j++) {
      let entry = 0;
      if (j >= columnCount) entry = row[j - columnCount];
      else if (sides[j] !== 0) {
        for (let k = starts[j], end = starts[j + 1]; k < end; k++) {
          entry += row[indices[k]] * values[k];
          if (++k === end) break;
          entry += row[indices[k]] * values[k];
          if (++k === end) break;
          entry += row[indices[k]] * values[k];
        }
      }
      pivotRow[j] = entry;
      breakpoints[count] = j;
      count += +(sides[j] * direction * entry > ZERO_PIVOT);
    }
    return count;
  }

  /** Flips the nearest breakpoint for as long as the slope lasts. Returns the variable that enters, or -1. */
  private longStep(found: number, violation: number): number {
    const { sides, pivotRow, breakpoints, estimates, lower, upper, values } = this;
    let slope = violation;
    this.flips = undefined;
    for (let count = found; count > 0; count--) {
      let nearest = 0;
      let least = Infinity;
      for (let b = 0; b < count; b++) {
        // The tolerance gives a tie to the larger pivot.
        const ratio = (Math.abs(estimates[breakpoints[b]]) + OPTIMALITY) / Math.abs(pivotRow[breakpoints[b]]);
        if (ratio >= least) continue;
        least = ratio;
        nearest = b;
      }
      const j = breakpoints[nearest];
      slope -= Math.abs(pivotRow[j]) * (upper[j] - lower[j]);
      if (slope <= FEASIBILITY) return j;
      this.flips ??= this.zero.slice();
      this.addColumn(this.flips, j, sides[j] * (upper[j] - lower[j]));
      values[j] = sides[j] > 0 ? upper[j] : lower[j];
      sides[j] = -sides[j];
      breakpoints[nearest] = breakpoints[count - 1];
    }
    return -1;
  }

  private updateEstimates(entering: number, leaving: number): void {
    const { estimates, pivotRow, support } = this;
    const step = estimates[entering] / pivotRow[entering];
    for (let k = 0; k < estimates.length; k++) estimates[k] -= step * pivotRow[k];
    for (let i = 0; i < support.length; i++) estimates[support[i]] = 0;
    estimates[entering] = 0;
    estimates[leaving] = -step;
  }
}
