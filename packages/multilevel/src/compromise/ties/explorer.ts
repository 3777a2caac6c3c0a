// The LPs  max ±x_j  over a piece of a face, of which ties need up to three for each column.
//
// With such an objective the estimates are one row of rates, so each LP starts where the last one ended and takes a few
// sparse pivots. Most take none: the value is at a bound that the rows imply, or the suboptimality estimate
//
//   beta = sum over k off the support of |rate_k| × (room of k in the direction that helps)
//
// shows that it cannot pass a value seen before. An LP that turns out long goes to the kernel, whose pivots cost more
// but are fewer, and are safe against cycling.

import { solveFromPoint } from "../from-point.js";
import { Halt, type Run, unexpected } from "../run.js";
import { SAME_NOISE, SAME_VALUE, ZERO_RATE } from "../tolerances.js";
import { type Bounds, impliedBounds } from "./implied-bounds.js";
import { pinnedVariables } from "./multipliers.js";
import type { Piece, TieContext } from "./piece.js";
import { Walker } from "./walker.js";

/** An LP goes to the kernel after work of this many passes over the piece, about what a call of the kernel costs. */
const PASS_LIMIT = 200;
/** What a pivot costs besides the non-zeros that it meets. */
const PIVOT_WORK = 20;

/** The two ends of a range, as bits. */
export const UPPER = 1;
export const LOWER = 2;

/** `unproved`: optimal within a window, but perhaps not beyond it. */
type Outcome = "optimal" | "unbounded" | "unproved";

export class Explorer {
  private readonly walker: Walker;
  private readonly implied: Bounds;
  private readonly run: Run;
  private readonly workLimit: number;

  constructor(
    private readonly piece: Piece,
    { run, resolution }: TieContext,
  ) {
    run.checkClock();
    this.run = run;
    this.walker = new Walker(piece, resolution);
    this.implied = impliedBounds(this.walker);
    this.workLimit = PASS_LIMIT * (piece.matrix.values.length + this.walker.value.length + PIVOT_WORK);
  }

  /** Whether the piece holds any point besides the first. */
  hasOtherPoints(): boolean {
    const { least, most, floor } = this.walker;
    for (let j = 0; j < this.piece.columns.length; j++) {
      const tolerance = SAME_NOISE * floor + SAME_VALUE * Math.abs(this.walker.value[j]);
      for (let direction = 1; direction >= -1; direction -= 2) {
        this.push(j, direction, false);
        if (most[j] - least[j] > tolerance) return true;
      }
      this.walker.pin(j);
    }
    return false;
  }

  /**
   * Widens ranges, by the model's column, to hold the piece.
   * @param open For the first columns, the ends still to be found, as `UPPER | LOWER`. Those proved here are cleared.
   */
  widen(min: Float64Array, max: Float64Array, open: Uint8Array): void {
    const { walker } = this;
    const { units, least, most } = walker;
    const { columns } = this.piece;
    for (let j = 0; j < columns.length; j++) {
      walker.record(j, min[columns[j]] / units[j]);
      walker.record(j, max[columns[j]] / units[j]);
    }
    for (const end of [UPPER, LOWER]) {
      for (let j = 0; j < open.length; j++) {
        if (open[j] & end && this.push(j, end === UPPER ? 1 : -1, false) !== "unproved") open[j] &= ~end;
      }
    }
    for (let j = 0; j < columns.length; j++) {
      min[columns[j]] = Math.min(min[columns[j]], Math.max(least[j] * units[j], this.piece.columnMin[j]));
      max[columns[j]] = Math.max(max[columns[j]], Math.min(most[j] * units[j], this.piece.columnMax[j]));
    }
  }

  /**
   * Writes into `point` the point with the least value of each column in turn. Columns without a least value wait for
   * the others, and one that still has none takes the value nearest 0, so that the point is always determined.
   */
  leastPoint(order: Iterable<number>, point: Float64Array): void {
    const { walker } = this;
    const waiting: number[] = [];
    for (const j of order) if (this.push(j, -1, true) === "unbounded") waiting.push(j);
    for (const j of waiting) if (this.push(j, -1, true) === "unbounded") this.approachZero(j);
    walker.correct();
    for (const [j, column] of this.piece.columns.entries()) point[column] = walker.value[j] * walker.units[j];
  }

  private approachZero(j: number): void {
    const { value, min, max } = this.walker;
    const direction = value[j] > 0 ? -1 : 1;
    if (direction < 0) this.implied.min[j] = min[j] = 0;
    else max[j] = Math.min(max[j], 0);
    this.push(j, direction, true);
  }

  /**
   * Maximises `direction × x_j`. With `settle`, the piece shrinks to the optimal face. Without, the aim is only that
   * the walker's `least` or `most` be right, so the LP ends once it cannot improve on them.
   */
  private push(j: number, direction: number, settle: boolean): Outcome {
    const { walker } = this;
    const { value, rates } = walker;
    const seen = direction > 0 ? walker.most : walker.least;
    const reached = settle ? value : seen;
    const limit =
      direction > 0 ? Math.min(this.implied.max[j], walker.max[j]) : Math.max(this.implied.min[j], walker.min[j]);
    const lastWork = walker.work + this.workLimit;
    while (direction * (limit - reached[j]) > walker.noise(j)) {
      if (walker.work > lastWork) return this.piece.cutRows ? "unproved" : this.pushByKernel(j, direction, settle);
      let entering = j;
      let sign = direction;
      if (walker.position[j] >= 0) {
        walker.findRates(j);
        entering = this.chooseEntering(
          direction,
          settle ? -Infinity : direction * (seen[j] - value[j]) + walker.noise(j),
        );
        if (entering < 0) {
          if (walker.leaks) return "unproved";
          if (settle) this.pinRates();
          break;
        }
        sign = direction * Math.sign(rates.values[entering]);
      }
      walker.work += PIVOT_WORK;
      if (walker.move(entering, sign) === Infinity) return "unbounded";
      this.run.pivot(value[j] * walker.units[j]);
    }
    if (settle) walker.pin(j);
    return "optimal";
  }

  /** The variable with the greatest term in beta; -1 if none helps, or if beta is within `useless`. */
  private chooseEntering(direction: number, useless: number): number {
    const { walker, implied } = this;
    const { count, indices, values } = walker.rates;
    let entering = -1;
    let bestGain = -Infinity;
    let bestSize = 0;
    let beta = 0;
    for (let e = 0; e < count; e++) {
      const k = indices[e];
      const rate = direction * values[k];
      const size = Math.abs(rate);
      if (size <= ZERO_RATE || walker.room(k, rate) <= walker.noise(k)) continue;
      const gain = rate * ((rate > 0 ? implied.max[k] : implied.min[k]) - walker.value[k]);
      beta += gain;
      if (gain < bestGain || (gain === bestGain && size <= bestSize)) continue;
      entering = k;
      bestGain = gain;
      bestSize = size;
    }
    return beta <= useless ? -1 : entering;
  }

  private pinRates(): void {
    const { count, indices, values } = this.walker.rates;
    for (let e = 0; e < count; e++) if (Math.abs(values[indices[e]]) > ZERO_RATE) this.walker.pin(indices[e]);
  }

  private pushByKernel(j: number, direction: number, settle: boolean): Outcome {
    const { walker } = this;
    const cost = new Float64Array(this.piece.columns.length);
    cost[j] = direction;
    const problem = { ...walker.region(), sense: "max" as const, cost };
    const result = solveFromPoint(this.run, problem, {
      x: walker.value.slice(0, cost.length),
      support: walker.support,
    });
    if (result.status === "unbounded") {
      walker.record(j, direction * Infinity);
      return "unbounded";
    }
    if (result.status !== "optimal") throw new Halt(unexpected(result.status));
    walker.jump(result);
    if (!settle) return "optimal";
    for (const [k, pinned] of pinnedVariables(problem, walker.byRow, result).entries()) if (pinned) walker.pin(k);
    walker.pin(j);
    return "optimal";
  }
}
