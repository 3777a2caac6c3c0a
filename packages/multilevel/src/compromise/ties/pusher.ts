// The LPs  max ±x_j  over a piece of a face, of which ties need up to three for each column.
//
// With such an objective the estimates are one row of rates, so each LP starts where the last one ended and takes a few
// sparse pivots. Many take none: the value is at a bound that the rows imply, or the suboptimality estimate
//
//   beta = sum over k off the support of |rate_k| × (room of k in the direction that helps)
//
// shows that it cannot pass a value seen before. An LP that turns out long or delicate goes to the kernel, whose pivots
// cost more but are fewer, and are safe against cycling.

import { Halt } from "../../halt.js";
import { solveFromPoint } from "../from-point.js";
import type { Run } from "../run.js";
import { SMALL_PIVOT, ZERO_RATE } from "../tolerances.js";
import { type Bounds, impliedBounds } from "./implied-bounds.js";
import { pinnedVariables } from "./multipliers.js";
import type { Piece, TieContext } from "./piece.js";
import { StandardForm } from "./standard-form.js";
import { Walker } from "./walker.js";

/** An LP goes to the kernel after work of this many passes over the piece, about what a call of the kernel costs. */
const PASS_LIMIT = 200;
/** What a pivot costs besides the non-zeros that it meets. */
const PIVOT_WORK = 20;
/** So many unsafe moves are passed over for others before the kernel takes the LP. */
const UNSAFE_LIMIT = 8;

/** `unproved`: not settled, which happens only within a window and once the walk has gone astray. */
export type Outcome = "optimal" | "unbounded" | "unproved";

export class Pusher {
  readonly form: StandardForm;
  readonly walker: Walker;
  private readonly implied: Bounds;
  private readonly run: Run;
  private readonly workLimit: number;
  /** The variables whose move from the present support is unsafe. */
  private readonly unsafe: number[] = [];

  /** @param careful Leave every move to the kernel. */
  constructor(
    private readonly piece: Piece,
    { run, resolution }: TieContext,
    careful: boolean,
  ) {
    run.checkClock();
    this.run = run;
    this.form = new StandardForm(piece, resolution);
    this.walker = new Walker(this.form, piece.support);
    this.implied = impliedBounds(this.form);
    this.workLimit = careful ? -1 : PASS_LIMIT * (piece.matrix.values.length + this.form.value.length + PIVOT_WORK);
  }

  /**
   * Maximises `direction × x_j`. With `settle`, the piece shrinks to the optimal face. Without, the aim is only that
   * the form's `least` or `most` be right, so the LP ends once it cannot improve on them.
   */
  push(j: number, direction: number, settle: boolean): Outcome {
    const { walker, form, implied, unsafe } = this;
    const { value } = form;
    const reached = settle ? value : direction > 0 ? form.most : form.least;
    const limit = direction > 0 ? Math.min(implied.max[j], form.max[j]) : Math.max(implied.min[j], form.min[j]);
    const lastWork = walker.work + this.workLimit;
    unsafe.length = 0;
    while (direction * (limit - reached[j]) > form.noise(j)) {
      if (walker.astray) return "unproved";
      let entering = j;
      let sign = direction;
      if (walker.position[j] >= 0) {
        if (unsafe.length === 0) walker.findRates(j);
        const useless = settle ? -Infinity : direction * (reached[j] - value[j]) + form.noise(j);
        entering = this.chooseEntering(direction, useless);
        if (entering < 0) {
          if (walker.leaks) return "unproved";
          if (settle) this.pinRates();
          break;
        }
        sign = direction * Math.sign(walker.rates.values[entering]);
      }
      const isStuck = unsafe.length >= UNSAFE_LIMIT || unsafe.includes(entering);
      if (isStuck || walker.work > lastWork) return this.pushByKernel(j, direction, settle);
      walker.work += PIVOT_WORK;
      const move = walker.move(entering, sign);
      if (move === "unbounded") return move;
      if (move === "unsafe") unsafe.push(entering);
      else {
        unsafe.length = 0;
        this.run.pivot(value[j] * form.units[j]);
      }
    }
    if (settle) form.pin(j);
    return "optimal";
  }

  /** The variable with the greatest term in beta, safe if any is; -1 if none helps, or beta is within `useless`. */
  private chooseEntering(direction: number, useless: number): number {
    const { form, implied, unsafe } = this;
    const { count, indices, values } = this.walker.rates;
    let entering = -1;
    let bestMerit = -Infinity;
    let bestSize = 0;
    let beta = 0;
    for (let e = 0; e < count; e++) {
      const k = indices[e];
      const rate = direction * values[k];
      const size = Math.abs(rate);
      if (size <= ZERO_RATE || form.room(k, rate) <= form.noise(k)) continue;
      const gain = rate * ((rate > 0 ? implied.max[k] : implied.min[k]) - form.value[k]);
      beta += gain;
      let merit = size < SMALL_PIVOT ? -1 : gain;
      if (unsafe.length > 0 && unsafe.includes(k)) merit = -2;
      if (merit < bestMerit || (merit === bestMerit && size <= bestSize)) continue;
      entering = k;
      bestMerit = merit;
      bestSize = size;
    }
    return beta <= useless ? -1 : entering;
  }

  private pinRates(): void {
    const { count, indices, values } = this.walker.rates;
    for (let e = 0; e < count; e++) if (Math.abs(values[indices[e]]) > ZERO_RATE) this.form.pin(indices[e]);
  }

  private pushByKernel(j: number, direction: number, settle: boolean): Outcome {
    if (this.piece.cutRows !== undefined) return "unproved";
    const { form, walker } = this;
    const cost = new Float64Array(form.units.length);
    cost[j] = direction;
    const problem = { ...form.region(), sense: "max" as const, cost };
    const result = solveFromPoint(this.run, problem, { x: form.value.slice(0, cost.length), support: walker.support });
    if (result.status === "unbounded") {
      form.record(j, direction * Infinity);
      return "unbounded";
    }
    if (result.status !== "optimal") throw new Halt(result.status);
    walker.jump(result);
    if (!settle) return "optimal";
    const pinned = pinnedVariables(problem, form.byRow, result, new Float64Array(cost.length).fill(1));
    for (let k = 0; k < pinned.length; k++) if (pinned[k]) form.pin(k);
    form.pin(j);
    return "optimal";
  }
}
