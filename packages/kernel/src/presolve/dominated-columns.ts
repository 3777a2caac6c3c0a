/*
 * Reductions from bounds on the duals (Andersen & Andersen 1995). A row's sense gives its dual a sign, and a column
 * without an upper bound has  a'y <= c  at every optimum, which bounds each of its duals by the others. Where these
 * bounds fix the sign of a reduced cost, the column sits at a bound; where they fix that of a dual, the row binds.
 */
import { AT_LOWER, AT_UPPER } from "../engine/pseudo-solution.js";
import { Activities } from "../propagation.js";
import { bind } from "./column-rules.js";
import { REMOVED, type ReducedProblem } from "./reduced-problem.js";

/** A sign counts as fixed only at this distance from zero, against the size of the terms. */
const STRICT = 1e-7;

export class DualBounds {
  private readonly min: Float64Array;
  private readonly max: Float64Array;
  /** The range of a'y for the column in hand. */
  private readonly product = new Activities(1);

  constructor(private readonly reduced: ReducedProblem) {
    this.min = reduced.arena.floats(reduced.rowMin.length);
    this.max = reduced.arena.floats(reduced.rowMin.length);
  }

  reduce(): void {
    const { reduced, min, max } = this;
    const { rowMin, rowMax, rowStates, columnStates, matrix } = reduced;
    for (let i = 0; i < min.length; i++) {
      min[i] = rowMax[i] < Infinity ? -Infinity : 0;
      max[i] = rowMin[i] > -Infinity ? Infinity : 0;
    }
    for (let j = 0; j < columnStates.length; j++) if (matrix.columns.counts[j] === 1) this.examine(j);
    for (let j = 0; j < columnStates.length; j++) if (matrix.columns.counts[j] > 1) this.examine(j);
    for (let j = 0; j < columnStates.length; j++) if (matrix.columns.counts[j] > 0) this.examine(j);
    for (let i = 0; i < min.length; i++) {
      if (rowStates[i] === REMOVED || rowMin[i] === rowMax[i]) continue;
      if (min[i] > 0) bind(reduced, i, AT_LOWER);
      else if (max[i] < 0) bind(reduced, i, AT_UPPER);
    }
  }

  private examine(column: number): void {
    const { reduced, min, max, product } = this;
    const { rows, columns, values } = reduced.matrix;
    const cost = reduced.cost[column];
    product.clear(0);
    for (let e = columns.first[column]; e >= 0; e = columns.next[e]) {
      product.add(0, values[e], min[rows.of[e]], max[rows.of[e]]);
      if (!product.boundsTerms(0)) return;
    }
    const least = product.extreme(0, -1);
    const most = product.extreme(0, 1);
    if (cost - most > STRICT * (Math.abs(cost) + Math.abs(most))) this.fix(column, AT_LOWER);
    else if (least - cost > STRICT * (Math.abs(cost) + Math.abs(least))) this.fix(column, AT_UPPER);
    else if (reduced.upper[column] === Infinity) this.propagate(column, 1);
    else if (reduced.lower[column] === -Infinity) this.propagate(column, -1);
  }

  private fix(column: number, side: number): void {
    const { reduced } = this;
    const bound = side === AT_LOWER ? reduced.lower[column] : reduced.upper[column];
    if (Number.isFinite(bound)) reduced.fixColumn(column, bound, side);
    else reduced.infeasibleOrUnbounded = true;
  }

  /** Bounds each dual of a column by the others, from  sign × a'y <= sign × c. */
  private propagate(column: number, sign: number): void {
    const { reduced, min, max } = this;
    const { rows, columns, values } = reduced.matrix;
    const cost = reduced.cost[column];
    for (let e = columns.first[column]; e >= 0; e = columns.next[e]) {
      const i = rows.of[e];
      const a = values[e];
      const others = this.product.rest(0, -sign, a, min[i], max[i], 2 * STRICT);
      const bound = (cost - others + sign * STRICT * Math.abs(cost)) / a;
      if (sign * a > 0) max[i] = Math.min(max[i], bound);
      else min[i] = Math.max(min[i], bound);
      if (min[i] > max[i]) reduced.infeasibleOrUnbounded = true;
    }
  }
}
