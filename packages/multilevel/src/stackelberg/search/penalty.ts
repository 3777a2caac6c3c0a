// What it costs at least to make a limit bind, read from the optimal support without a pivot.
//
// Off the support, moving variable j by t costs d_j t, where d_j is its multiplier, and moves a support variable v by
// r_j t, where r is the support row of v. Ignoring the limits of the other support variables, the cheapest way to move
// v a given distance is a continuous knapsack: take the variables in order of d_j / r_j, each as far as its own limits
// allow. This is the gain of one long dual step.

import { OUT_OF_REACH, ZERO_RATE } from "../tolerances.js";
import type { Relaxation } from "./relaxation.js";

export class Penalties {
  private rates = new Float64Array(0);
  private prices = new Float64Array(0);
  private reaches = new Float64Array(0);

  constructor(private readonly relaxation: Relaxation) {}

  /** Whether making `limit` bind is impossible, or raises the value of the solved relaxation by `budget` or more. */
  exceeds(limit: number, budget: number): boolean {
    const { solver } = this.relaxation;
    if (this.relaxation.ray) return false;
    const v = limit >> 1;
    const direction = limit & 1 ? 1 : -1;
    let distance = this.relaxation.slack(limit);
    if (!solver.inSupport(v)) return direction * solver.multiplier(v) * distance >= budget;
    let count = this.listMoves(v, direction);
    const { prices, reaches } = this;
    let cost = 0;
    while (count > 0) {
      let cheapest = 0;
      for (let k = 1; k < count; k++) if (prices[k] < prices[cheapest]) cheapest = k;
      // No later move is cheaper, so the rest of the way costs at least this price.
      if (cost + prices[cheapest] * distance >= budget) return true;
      if (reaches[cheapest] >= distance) return false;
      cost += prices[cheapest] * reaches[cheapest];
      distance -= reaches[cheapest];
      count--;
      prices[cheapest] = prices[count];
      reaches[cheapest] = reaches[count];
    }
    return distance > OUT_OF_REACH * Math.max(1, Math.abs(this.relaxation.point[v]));
  }

  /** Lists the price for each unit, and the reach, of every move that takes `v` in `direction`. Returns how many. */
  private listMoves(v: number, direction: number): number {
    const { solver, min, max, point } = this.relaxation;
    const size = solver.columnCount + solver.rowCount;
    if (this.rates.length !== size) {
      this.rates = new Float64Array(size);
      this.prices = new Float64Array(size);
      this.reaches = new Float64Array(size);
    }
    solver.supportRow(v, this.rates);
    let count = 0;
    for (let j = 0; j < size; j++) {
      const rate = direction * this.rates[j];
      if (Math.abs(rate) <= ZERO_RATE) continue;
      // The variables after the hierarchy's are cuts, which can rise without limit.
      const room = j < point.length ? (rate > 0 ? max[j] - point[j] : point[j] - min[j]) : rate > 0 ? Infinity : 0;
      if (room <= 0) continue;
      this.prices[count] = Math.max(0, solver.multiplier(j) / rate);
      this.reaches[count++] = Math.abs(rate) * room;
    }
    return count;
  }
}
