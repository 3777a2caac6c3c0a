/*
 * The way back from a reduced problem. Each reduction leaves a step, and the steps are undone last to first. Each turns
 * a solution of the problem after it (point, duals, reduced costs and support) into one of the problem before it.
 */
import { withRoom } from "@echelon-lp/linalg";
import { DROP } from "../tolerances.js";
import type { LpResult } from "../types.js";

/** The side of a row or column in the support. The others are `AT_LOWER`, `AT_UPPER` and `FREE`. */
export const IN_SUPPORT = 0;

/** A solution in the original numbering, for a minimum. A removed row starts in the support, with a dual of 0. */
export class Postsolve {
  readonly x: Float64Array;
  readonly reducedCosts: Float64Array;
  readonly duals: Float64Array;
  readonly columnSides: Int8Array;
  readonly rowSides: Int8Array;

  /** Works in the result's own arrays. */
  constructor({ x, reducedCosts, duals }: LpResult) {
    this.x = x;
    this.reducedCosts = reducedCosts;
    this.duals = duals;
    this.columnSides = new Int8Array(x.length);
    this.rowSides = new Int8Array(duals.length);
  }
}

export interface UndoStep {
  undo(solution: Postsolve, history: History): void;
}

export class History {
  /** Saved rows and columns. One at `place` has its entries in `place < k < indices[place]`. */
  indices: Int32Array = new Int32Array(256);
  values: Float64Array = new Float64Array(256);
  private used = 0;
  readonly steps: UndoStep[] = [];

  push(step: UndoStep): void {
    this.steps.push(step);
  }

  /** Makes room for a line of `count` entries, and returns its place. */
  open(count: number): number {
    const place = this.used;
    this.used += count + 1;
    this.indices = withRoom(this.indices, this.used);
    this.values = withRoom(this.values, this.used);
    this.indices[place] = this.used;
    return place;
  }

  /** `total` less the product of a saved line with a vector, and exactly 0 where that is only what rounding left. */
  remainder(total: number, place: number, vector: Float64Array): number {
    const { indices, values } = this;
    let terms = 0;
    for (let k = place + 1, end = indices[place]; k < end; k++) {
      const term = values[k] * vector[indices[k]];
      total -= term;
      terms += Math.abs(term);
    }
    return Math.abs(total) <= DROP * terms ? 0 : total;
  }

  undo(solution: Postsolve): void {
    for (let k = this.steps.length - 1; k >= 0; k--) this.steps[k].undo(solution, this);
  }
}
