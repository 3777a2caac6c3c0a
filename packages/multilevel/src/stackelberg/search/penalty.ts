// What it costs at least to make an inequality bind, read from the optimal support without a pivot (Tomlin 1971).
//
// Off the support, moving variable j by t costs d_j t, where d_j is its multiplier, and moves a support variable v by
// r_j t, where r is the tableau row of v. Ignoring the limits of the other support variables, the cheapest way to move
// v a given distance is a continuous knapsack: take the variables in order of d_j / r_j, each as far as its own limits
// allow. This is the gain of one long dual step.

import type { LpRow, TableauRow } from "@echelon-lp/kernel";
import type { Relaxation } from "./relaxation.js";
import { BINDING, OUT_OF_REACH, ZERO_MULTIPLIER, ZERO_RATE } from "./tolerances.js";
import { surplus } from "./vectors.js";

export class Penalties {
  /** For each move that helps: its price for each unit, and how far it reaches. */
  private readonly prices: number[] = [];
  private readonly reaches: number[] = [];

  constructor(private readonly relaxation: Relaxation) {}

  /** Whether making an inequality bind is impossible, or raises the value of the solved relaxation by `budget` or more. */
  inequalityExceeds(inequality: number, budget: number): boolean {
    const { solver, point } = this.relaxation;
    if (this.relaxation.isFarOut) return false;
    const v = inequality >> 1;
    const direction = inequality & 1 ? 1 : -1;
    const distance = this.relaxation.slack(inequality);
    if (!solver.inSupport(v)) return this.priceOf(v, direction) * distance >= budget;
    return this.moveExceeds(solver.tableauRow(v), point[v], direction * distance, budget);
  }

  /** The same for each of some rows that the relaxation does not hold: whether the cost of falling to its `min` does. */
  rowsExceed(rows: readonly LpRow[], budget: number): boolean[] {
    const { solver, isFarOut, point } = this.relaxation;
    const variables = new Int32Array(solver.columnCount + solver.rowCount).map((_, v) => v);
    const ratesOfColumn: Float64Array[] = [];
    return rows.map((row) => {
      const distance = surplus(row, point);
      if (isFarOut || !(distance > 0)) return false;
      const rates = new Float64Array(variables.length);
      for (let k = 0; k < row.indices.length; k++) {
        const j = row.indices[k];
        if (!ratesOfColumn[j]) {
          ratesOfColumn[j] = new Float64Array(rates.length).fill(1, j, j + 1);
          if (solver.inSupport(j)) solver.supportRow(j, ratesOfColumn[j]);
        }
        for (let v = 0; v < rates.length; v++) rates[v] += row.values[k] * ratesOfColumn[j][v];
      }
      return this.moveExceeds({ variables, rates, count: rates.length }, row.min + distance, -distance, budget);
    });
  }

  /** The knapsack, for a quantity that stands at `value`, follows a tableau row, and must move by `change`. */
  private moveExceeds(row: TableauRow, value: number, change: number, budget: number): boolean {
    const { prices, reaches } = this;
    const rounding = OUT_OF_REACH * Math.max(1, Math.abs(value), Math.abs(change));
    let cost = 0;
    let rest = Math.abs(change);
    for (let count = this.listMoves(row, Math.sign(change)); count > 0; count--) {
      let cheapest = 0;
      for (let k = 1; k < count; k++) if (prices[k] < prices[cheapest]) cheapest = k;
      // No later move is cheaper, so the rest of the way costs at least this price.
      if (cost + prices[cheapest] * rest >= budget) return this.holdsAtPoint(row, value);
      cost += prices[cheapest] * reaches[cheapest];
      rest -= reaches[cheapest];
      // What is left within rounding must not be bought at the next price, which may be huge.
      if (!(rest > rounding)) return false;
      prices[cheapest] = prices[count - 1];
      reaches[cheapest] = reaches[count - 1];
    }
    return rest > rounding && this.holdsAtPoint(row, value);
  }

  /** Lists every move that goes in `direction`. Returns how many. */
  private listMoves({ variables, rates, count }: TableauRow, direction: number): number {
    const { min, max, point } = this.relaxation;
    let moves = 0;
    for (let k = 0; k < count; k++) {
      const j = variables[k];
      const rate = direction * rates[k];
      if (Math.abs(rate) <= ZERO_RATE) continue;
      // The variables after the model's are cuts, which can rise without limit and cannot fall.
      let slack = rate > 0 ? Infinity : 0;
      if (j < point.length) slack = rate > 0 ? max[j] - point[j] : point[j] - min[j];
      if (slack <= 0) continue;
      this.prices[moves] = this.priceOf(j, rate);
      this.reaches[moves++] = Math.abs(rate) * slack;
    }
    return moves;
  }

  /** The cost of each unit that a variable off the support moves something at `rate`. Noise costs nothing. */
  private priceOf(variable: number, rate: number): number {
    const multiplier = this.relaxation.solver.multiplier(variable);
    return Math.abs(multiplier) > ZERO_MULTIPLIER ? Math.max(0, multiplier / rate) : 0;
  }

  /** A tableau row is an identity, so it must give the quantity's own value. Nothing is discarded on one that does not. */
  private holdsAtPoint({ variables, rates, count }: TableauRow, value: number): boolean {
    let error = value;
    let terms = 1;
    for (let k = 0; k < count; k++) {
      const term = rates[k] * this.relaxation.solver.value(variables[k]);
      error -= term;
      terms += Math.abs(term);
    }
    return Math.abs(error) <= BINDING * terms;
  }
}
