// What it costs at least to make a limit bind, read from the optimal support without a pivot.
//
// Off the support, moving variable j by t costs d_j t, where d_j is its multiplier, and moves a support variable v by
// r_j t, where r is the support row of v. Ignoring the limits of the other support variables, the cheapest way to move
// v a given distance is a continuous knapsack: take the variables in order of d_j / r_j, each as far as its own limits
// allow. This is the gain of one long dual step.

import type { LpRow } from "@echelon-lp/kernel";
import { OUT_OF_REACH, ZERO_RATE } from "../tolerances.js";
import type { Relaxation } from "./relaxation.js";

export class Penalties {
  private rates = new Float64Array(0);
  private prices = new Float64Array(0);
  private reaches = new Float64Array(0);

  constructor(private readonly relaxation: Relaxation) {}

  /** Whether making `limit` bind is impossible, or raises the value of the solved relaxation by `budget` or more. */
  limitExceeds(limit: number, budget: number): boolean {
    const { solver, ray, point } = this.relaxation;
    if (ray) return false;
    const v = limit >> 1;
    const direction = limit & 1 ? 1 : -1;
    const distance = this.relaxation.slack(limit);
    if (!solver.inSupport(v)) return direction * solver.multiplier(v) * distance >= budget;
    solver.supportRow(v, this.workspace());
    return this.moveExceeds(direction, distance, budget, point[v]);
  }

  /** The same for each of some rows that the relaxation does not hold: whether the cost of falling to its `min` does. */
  rowsExceed(rows: readonly LpRow[], budget: number): boolean[] {
    const { solver, ray, point } = this.relaxation;
    const ratesOfColumn: Float64Array[] = [];
    return rows.map(({ indices, values, min }) => {
      if (ray) return false;
      const rates = this.workspace().fill(0);
      let activity = 0;
      for (let k = 0; k < indices.length; k++) {
        const j = indices[k];
        activity += values[k] * point[j];
        if (!solver.inSupport(j)) {
          rates[j] += values[k];
          continue;
        }
        if (!ratesOfColumn[j]) {
          ratesOfColumn[j] = new Float64Array(rates.length);
          solver.supportRow(j, ratesOfColumn[j]);
        }
        for (let v = 0; v < rates.length; v++) rates[v] += values[k] * ratesOfColumn[j][v];
      }
      return activity > min && this.moveExceeds(-1, activity - min, budget, activity);
    });
  }

  private workspace(): Float64Array {
    const { columnCount, rowCount } = this.relaxation.solver;
    if (this.rates.length !== columnCount + rowCount) {
      this.rates = new Float64Array(columnCount + rowCount);
      this.prices = new Float64Array(columnCount + rowCount);
      this.reaches = new Float64Array(columnCount + rowCount);
    }
    return this.rates;
  }

  /** The knapsack, for a quantity that stands at `value` and follows the variables off the support at `rates`. */
  private moveExceeds(direction: number, distance: number, budget: number, value: number): boolean {
    const { prices, reaches } = this;
    let cost = 0;
    let rest = distance;
    for (let count = this.listMoves(direction); count > 0; count--) {
      let cheapest = 0;
      for (let k = 1; k < count; k++) if (prices[k] < prices[cheapest]) cheapest = k;
      // No later move is cheaper, so the rest of the way costs at least this price.
      if (cost + prices[cheapest] * rest >= budget) return true;
      cost += prices[cheapest] * reaches[cheapest];
      rest -= reaches[cheapest];
      // What is left within rounding must not be bought at the next price, which may be huge.
      if (rest <= OUT_OF_REACH * Math.max(1, Math.abs(value))) return false;
      prices[cheapest] = prices[count - 1];
      reaches[cheapest] = reaches[count - 1];
    }
    return rest > OUT_OF_REACH * Math.max(1, Math.abs(value));
  }

  /** Lists the price for each unit, and the reach, of every move that goes in `direction`. Returns how many. */
  private listMoves(direction: number): number {
    const { solver, min, max, point } = this.relaxation;
    let count = 0;
    for (let j = 0; j < this.rates.length; j++) {
      const rate = direction * this.rates[j];
      if (Math.abs(rate) <= ZERO_RATE) continue;
      // The variables after the hierarchy's are cuts, which can rise without limit and cannot fall.
      let room = rate > 0 ? Infinity : 0;
      if (j < point.length) room = rate > 0 ? max[j] - point[j] : point[j] - min[j];
      if (room <= 0) continue;
      this.prices[count] = Math.max(0, solver.multiplier(j) / rate);
      this.reaches[count++] = Math.abs(rate) * room;
    }
    return count;
  }
}
