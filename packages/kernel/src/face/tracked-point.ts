/* A component is written  A x + s = 0.  Variable j is column j, and variable n + i is minus the activity of row i. */
import { multiply } from "@echelon-lp/linalg";
import { type FeasibleSet, joined } from "../feasible-set.js";
import { Evaluation } from "../proof/evaluation.js";
import { GOOD_ERROR } from "../tolerances.js";
import type { Component } from "./components.js";

/** The size against which an error near 0 is judged. It allows for the rounding of many pivots in a row. */
const FLOOR = 100;

/** A point of a component, with its bounds and the extreme values that each variable has taken. All are by variable. */
export class TrackedPoint {
  readonly min: Float64Array;
  readonly max: Float64Array;
  readonly value: Float64Array;
  readonly least: Float64Array;
  readonly most: Float64Array;

  constructor(private readonly component: Component) {
    const { matrix, x, rowMin, rowMax, columnMin, columnMax } = component;
    const activities = new Float64Array(matrix.rowCount);
    multiply(matrix, x, activities);
    this.min = joined(columnMin, negated(rowMax));
    this.max = joined(columnMax, negated(rowMin));
    this.value = joined(x, negated(activities));
    this.least = this.value.slice();
    this.most = this.value.slice();
  }

  /** The component with what is pinned so far. */
  feasibleSet(): FeasibleSet {
    const { min, max } = this;
    const { matrix } = this.component;
    const n = matrix.columnCount;
    const rows = { rowMin: negated(max.subarray(n)), rowMax: negated(min.subarray(n)) };
    return { matrix, columnMin: min.subarray(0, n), columnMax: max.subarray(0, n), ...rows, floors: FLOOR };
  }

  /** Whether rounding has carried the point out of that set. */
  hasDrifted(): boolean {
    return !(new Evaluation(this.feasibleSet(), this.value, { termShare: 1 }).error() <= GOOD_ERROR);
  }

  /** How far a variable is from its bound in the direction of a rate. */
  slack(variable: number, rate: number): number {
    return rate > 0 ? this.max[variable] - this.value[variable] : this.value[variable] - this.min[variable];
  }

  pin(variable: number): void {
    const value = Math.min(Math.max(this.value[variable], this.min[variable]), this.max[variable]);
    this.min[variable] = this.max[variable] = value;
  }

  visit(variable: number, value: number): void {
    this.value[variable] = value;
    this.record(variable, value);
  }

  /** Notes a value that a variable is known to reach. */
  record(variable: number, value: number): void {
    if (value < this.least[variable]) this.least[variable] = value;
    if (value > this.most[variable]) this.most[variable] = value;
  }
}

function negated(values: Float64Array): Float64Array {
  const result = new Float64Array(values.length);
  for (let k = 0; k < values.length; k++) result[k] = -values[k];
  return result;
}
