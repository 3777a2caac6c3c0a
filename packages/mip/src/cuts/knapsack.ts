/*
 * An inequality as a mixed knapsack set,
 *
 *   sum of a_k y_k - s <= limit,      0 <= y_k <= range_k whole,      s >= 0,
 *
 * which is what the rounding and cover cuts start from (Marchand & Wolsey 2001). Each variable is measured from one of
 * its bounds. A continuous one then either has a negative coefficient and joins s, or can be dropped.
 */
import { ROUNDING, WorkVector } from "@echelon-lp/kernel/internal";
import { type Cut, isFractional, type Subproblem } from "../problem/index.js";
import { AT_BOUND, CUT_ROUNDING } from "../tolerances.js";
import { finishCut } from "./cut.js";
import type { LpRows } from "./lp-rows.js";
import type { VariableBounds } from "./variable-bounds.js";

/** A valid inequality of a knapsack set:  sum of coefficients[k] y_k - share × s <= limit. */
export interface KnapsackCut {
  coefficients: Float64Array;
  share: number;
  limit: number;
  efficacy: number;
}

export class Knapsack {
  count = 0;
  readonly weights: Float64Array;
  readonly values: Float64Array;
  readonly ranges: Float64Array;
  limit = NaN;
  /** The value of s, and the sum of the squares of its coefficients. */
  continuous = NaN;
  continuousSquares = NaN;
  /** For each y, its variable, and whether it counts up from the lower bound (1) or down from the upper (-1). */
  private readonly variables: Int32Array;
  private readonly directions: Int8Array;
  /** The parts of s: each is `weight` times the distance of a variable's literal from a bound, or a variable bound. */
  private readonly parts: { literal: number; weight: number; isVariable: boolean }[] = [];
  private readonly integers: WorkVector;
  private readonly result: WorkVector;
  /** The size of the terms that `limit` was summed from. */
  private size = NaN;

  constructor(
    private readonly subproblem: Subproblem,
    private readonly rows: LpRows,
    private readonly variableBounds: VariableBounds,
  ) {
    const size = rows.value.length;
    this.weights = new Float64Array(size);
    this.values = new Float64Array(size);
    this.ranges = new Float64Array(size);
    this.variables = new Int32Array(size);
    this.directions = new Int8Array(size);
    this.integers = new WorkVector(size);
    this.result = new WorkVector(rows.columnCount);
  }

  /**
   * Takes up  sign × sum'z <= 0.  Returns false if a variable has no bound, or if no integer is fractional.
   * @param wholeRows Whether to use that a row's activity has a step.
   */
  load(sum: WorkVector, sign: number, wholeRows: boolean): boolean {
    const { integers } = this;
    const { lower, upper, steps, columnCount } = this.rows;
    let largest = 0;
    for (let k = 0; k < sum.count; k++) largest = Math.max(largest, Math.abs(sum.values[sum.indices[k]]));
    integers.clear();
    this.parts.length = 0;
    this.limit = this.size = this.continuous = this.continuousSquares = this.count = 0;
    for (let k = 0; k < sum.count; k++) {
      const v = sum.indices[k];
      const a = sign * sum.values[v];
      if (Math.abs(a) <= ROUNDING * largest) continue;
      if (lower[v] === upper[v]) this.moveToLimit(a * lower[v]);
      else if (steps[v] > 0 && (wholeRows || v < columnCount)) integers.add(v, a);
      else if (!this.addContinuous(2 * v + +(a < 0), Math.abs(a))) return false;
    }
    let fractional = false;
    for (let k = 0; k < integers.count; k++) {
      const v = integers.indices[k];
      if (Math.abs(integers.values[v]) <= ROUNDING * largest) continue;
      if (!this.addInteger(v, integers.values[v])) return false;
      fractional ||= isFractional(this.values[this.count - 1]);
    }
    this.limit += CUT_ROUNDING * (this.size + largest);
    return fractional;
  }

  /** Measures a y from its other bound. */
  complement(k: number): void {
    this.limit -= this.weights[k] * this.ranges[k];
    this.weights[k] = -this.weights[k];
    this.values[k] = this.ranges[k] - this.values[k];
    this.directions[k] = -this.directions[k];
  }

  /** A cut of this set in the problem's columns. */
  toCut({ coefficients, share, limit }: KnapsackCut): Cut | undefined {
    const { result, variableBounds } = this;
    const { lower, upper, steps } = this.rows;
    let max = limit;
    let size = 0;
    result.clear();
    for (let k = 0; k < this.count; k++) {
      if (coefficients[k] === 0) continue;
      const v = this.variables[k];
      const a = (coefficients[k] * this.directions[k]) / steps[v];
      const bound = this.directions[k] > 0 ? lower[v] : upper[v];
      max += a * bound;
      size += Math.abs(a) * (1 + Math.abs(bound));
      this.addToResult(v, a);
    }
    for (const { literal, weight, isVariable } of this.parts) {
      const a = -share * weight;
      this.addToResult(literal >> 1, literal & 1 ? -a : a);
      if (isVariable) result.add(variableBounds.columns[literal], -a * variableBounds.slopes[literal]);
      const bound = isVariable ? variableBounds.intercepts[literal] : this.boundOf(literal);
      max += a * bound;
      size += Math.abs(a) * (1 + Math.abs(bound));
    }
    return finishCut(this.subproblem, result, max + CUT_ROUNDING * size);
  }

  private addToResult(v: number, a: number): void {
    if (v < this.rows.columnCount) this.result.add(v, a);
    else this.rows.addTerms(this.result, v, a);
  }

  private moveToLimit(term: number): void {
    this.limit -= term;
    this.size += Math.abs(term);
  }

  private boundOf(literal: number): number {
    return literal & 1 ? -this.rows.upper[literal >> 1] : this.rows.lower[literal >> 1];
  }

  /** How far a literal is from its own bound. */
  private distanceOf(literal: number): number {
    const value = this.rows.value[literal >> 1];
    return Math.max(0, (literal & 1 ? -value : value) - this.boundOf(literal));
  }

  private variableDistanceOf(literal: number): number {
    return literal < 2 * this.rows.columnCount ? this.variableBounds.distances[literal] : Infinity;
  }

  /** Measures the term `weight × literal` from the nearest bound; in a tie from one that lets it be dropped. */
  private addContinuous(positive: number, weight: number): boolean {
    const negative = positive ^ 1;
    const own = Math.min(this.distanceOf(positive), this.variableDistanceOf(positive));
    const opposite = Math.min(this.distanceOf(negative), this.variableDistanceOf(negative));
    if (own === Infinity && opposite === Infinity) return false;
    const literal = own <= opposite + AT_BOUND ? positive : negative;
    const a = literal === positive ? weight : -weight;
    const isVariable =
      this.variableDistanceOf(literal) <= this.distanceOf(literal) + AT_BOUND &&
      this.variableDistanceOf(literal) < Infinity;
    const { columns, slopes, intercepts, distances } = this.variableBounds;
    if (isVariable) this.integers.add(columns[literal], a * slopes[literal]);
    this.moveToLimit(a * (isVariable ? intercepts[literal] : this.boundOf(literal)));
    if (a > 0) return true;
    this.parts.push({ literal, weight, isVariable });
    const distance = isVariable ? distances[literal] : this.distanceOf(literal);
    this.continuous += weight * distance;
    this.continuousSquares += weight * weight;
    return true;
  }

  private addInteger(v: number, a: number): boolean {
    const { lower, upper, value, steps } = this.rows;
    const direction = value[v] - lower[v] <= upper[v] - value[v] ? 1 : -1;
    const bound = direction > 0 ? lower[v] : upper[v];
    if (!Number.isFinite(bound)) return false;
    this.moveToLimit(a * bound);
    const k = this.count++;
    this.variables[k] = v;
    this.directions[k] = direction;
    this.weights[k] = direction * a * steps[v];
    this.values[k] = Math.max(0, (direction * (value[v] - bound)) / steps[v]);
    this.ranges[k] = Math.round((upper[v] - lower[v]) / steps[v]);
    return true;
  }
}

/** How far the knapsack's point lies beyond an inequality, over the terms that can still fall. */
export function efficacyIn(knapsack: Knapsack, { coefficients, share, limit }: Omit<KnapsackCut, "efficacy">): number {
  const { values, ranges } = knapsack;
  let violation = -limit - share * knapsack.continuous;
  let squares = share * share * knapsack.continuousSquares;
  for (let k = 0; k < knapsack.count; k++) {
    const a = coefficients[k];
    violation += a * values[k];
    if (a > 0 ? values[k] > AT_BOUND : values[k] < ranges[k]) squares += a * a;
  }
  return violation / Math.sqrt(squares);
}
