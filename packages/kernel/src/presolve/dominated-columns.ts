/*
 * Reductions from bounds on the duals (Andersen & Andersen 1995). A row's sense gives its dual a sign, and a column
 * without an upper bound has  a'y <= c  at every optimum, which bounds each of its duals by the others. Where these
 * bounds fix the sign of a reduced cost, the column sits at a bound; where they fix that of a dual, the row binds.
 */
import { AT_LOWER, AT_UPPER } from "../engine/pseudo-solution.js";
import { rest } from "../proof/implied-limits.js";
import { bind } from "./column-rules.js";
import { REMOVED, type Reduction } from "./reduction.js";

/** A sign counts as fixed only at this distance from zero, against the size of the terms. */
const STRICT = 1e-7;

export class DualBounds {
  private readonly min: Float64Array;
  private readonly max: Float64Array;

  constructor(private readonly reduction: Reduction) {
    this.min = reduction.arena.floats(reduction.rowMin.length);
    this.max = reduction.arena.floats(reduction.rowMin.length);
  }

  reduce(): void {
    const { reduction, min, max } = this;
    const { rowMin, rowMax, rowStates, columnStates, matrix } = reduction;
    for (let i = 0; i < min.length; i++) {
      min[i] = rowMax[i] < Infinity ? -Infinity : 0;
      max[i] = rowMin[i] > -Infinity ? Infinity : 0;
    }
    for (let j = 0; j < columnStates.length; j++) if (matrix.columns.counts[j] === 1) this.examine(j);
    for (let j = 0; j < columnStates.length; j++) if (matrix.columns.counts[j] > 1) this.examine(j);
    for (let j = 0; j < columnStates.length; j++) if (matrix.columns.counts[j] > 0) this.examine(j);
    for (let i = 0; i < min.length; i++) {
      if (rowStates[i] === REMOVED || rowMin[i] === rowMax[i]) continue;
      if (min[i] > 0) bind(reduction, i, AT_LOWER);
      else if (max[i] < 0) bind(reduction, i, AT_UPPER);
    }
  }

  private examine(column: number): void {
    const { reduction, min, max } = this;
    const { rows, columns, values } = reduction.matrix;
    const cost = reduction.cost[column];
    let least = 0;
    let most = 0;
    let leastOpen = 0;
    let mostOpen = 0;
    for (let e = columns.first[column]; e >= 0; e = columns.next[e]) {
      const i = rows.of[e];
      const a = values[e];
      const low = a * (a > 0 ? min[i] : max[i]);
      const high = a * (a > 0 ? max[i] : min[i]);
      if (low === -Infinity) leastOpen++;
      else least += low;
      if (high === Infinity) mostOpen++;
      else most += high;
      if (leastOpen > 1 && mostOpen > 1) return;
    }
    if (mostOpen === 0 && cost - most > STRICT * (Math.abs(cost) + Math.abs(most))) this.fix(column, AT_LOWER);
    else if (leastOpen === 0 && least - cost > STRICT * (Math.abs(cost) + Math.abs(least))) this.fix(column, AT_UPPER);
    else if (reduction.upper[column] === Infinity) this.propagate(column, 1, least, leastOpen);
    else if (reduction.lower[column] === -Infinity) this.propagate(column, -1, most, mostOpen);
  }

  private fix(column: number, side: number): void {
    const { reduction } = this;
    const bound = side === AT_LOWER ? reduction.lower[column] : reduction.upper[column];
    if (Number.isFinite(bound)) reduction.fixColumn(column, bound, side);
    else reduction.hopeless = true;
  }

  /** From  sign × a'y <= sign × c,  where `sum` and `open` describe the extreme of a'y that leaves the most room. */
  private propagate(column: number, sign: number, sum: number, open: number): void {
    if (open > 1) return;
    const { reduction, min, max } = this;
    const { rows, columns, values } = reduction.matrix;
    const cost = reduction.cost[column];
    for (let e = columns.first[column]; e >= 0; e = columns.next[e]) {
      const i = rows.of[e];
      const a = values[e];
      const term = a * (sign * a > 0 ? min[i] : max[i]);
      const others = rest(sum, open, term, -sign);
      const safety = STRICT * (Math.abs(cost) + Math.abs(sum) + Math.abs(others));
      const bound = (cost - others + sign * safety) / a;
      if (sign * a > 0) max[i] = Math.min(max[i], bound);
      else min[i] = Math.max(min[i], bound);
      if (min[i] > max[i]) reduction.hopeless = true;
    }
  }
}
