/* A model in coordinates in which its values are moderate, so that a search can use absolute tolerances. */

import {
  boundsOf,
  DROP,
  Evaluation,
  GOOD_ERROR,
  inUnits,
  maxOf,
  minOf,
  Propagator,
  typicalSize,
  withBounds,
} from "@echelon-lp/kernel/internal";
import type { CompiledModel } from "./compiled-model.js";
import { isOpenTo } from "./hierarchy.js";
import { direction, type Point, valueAt } from "./outcome.js";
import { unitsOf } from "./prepare.js";
import { SNAPS } from "./tolerances.js";

/** A column is measured from its origin if that is more than this many of its units away from 0. */
const FAR_ORIGIN = 2 ** 8;

export class ScaledModel {
  /**
   * Every level minimises, with no constant, and pays nothing for the columns that are given at its turn. Its
   * `integer` flags the columns that must be whole once they are unscaled.
   */
  readonly model: CompiledModel;
  /** By variable. A column's value is its `origin` plus its unit times its scaled value. */
  readonly units: Float64Array;
  private readonly origin: Float64Array;
  /** The first level's unit, which is negative if it maximises, and its value at the origin. */
  private readonly objectiveUnit: number;
  private readonly objectiveOffset: number;

  /** @param shifts Whether a column that is far from 0 gets another origin. */
  constructor(
    private readonly given: CompiledModel,
    shifts = true,
  ) {
    const units = unitsOf(given);
    this.units = units;
    this.origin = shifts ? findOrigin(given, units) : new Float64Array(given.columnMin.length);
    const costs = given.levels.map(({ cost }, p) => cost.map((c, j) => (isOpenTo(given, j, p) ? c * units[j] : 0)));
    const costUnits = costs.map((cost, p) => -direction(given.levels[p]) * typicalSize(cost));
    const levels = given.levels.map((level, p) => {
      return { ...level, sense: "min" as const, constant: 0, cost: costs[p].map((c) => c / costUnits[p]) };
    });
    this.model = { ...given, ...inUnits(measuredFrom(given, this.origin), units), levels };
    this.objectiveUnit = costUnits[0];
    this.objectiveOffset = valueAt(given.levels[0], this.origin);
  }

  /** The user's columns, scaled. */
  scale(x: Point): Float64Array {
    return this.origin.map((origin, j) => (x[j] - origin) / this.units[j]);
  }

  /** The columns of a scaled point in the user's terms, within their bounds. */
  unscale(point: Float64Array): Float64Array {
    const { model, given, units } = this;
    let best = { x: point, error: NaN };
    for (const snap of SNAPS) {
      const x = this.origin.map((origin, j) => {
        if (point[j] <= model.columnMin[j] + snap) return given.columnMin[j] + 0;
        if (point[j] >= model.columnMax[j] - snap) return given.columnMax[j] + 0;
        return origin + (Math.abs(point[j]) <= snap ? 0 : point[j] * units[j]);
      });
      const error = new Evaluation(given, x).error();
      if (!(error >= best.error / 2)) best = { x, error };
      if (error <= GOOD_ERROR) break;
    }
    return best.x;
  }

  /** The first level's value in the user's terms. */
  unscaleObjective(value: number): number {
    return value * this.objectiveUnit + this.objectiveOffset;
  }
}

/** For each column that bound propagation keeps far from 0, a whole number of units near its values; otherwise 0. */
function findOrigin(model: CompiledModel, units: Float64Array): Float64Array {
  const propagator = new Propagator(model);
  propagator.tightenColumns(true);
  const { min, max } = propagator;
  // The most units by which a limit excludes 0. In a model that is infeasible, if only by rounding, propagated bounds
  // can run off far beyond that.
  const reach = units.reduce((most, unit, v) => Math.max(most, minOf(model, v) / unit, -maxOf(model, v) / unit), 0);
  return model.columnMin.map((_, j) => {
    const forced = Math.round(Math.min(Math.max(0, min[j]), max[j]) / units[j]);
    const isFar = Math.abs(forced) > FAR_ORIGIN && Math.abs(forced) <= FAR_ORIGIN * reach;
    return isFar && min[j] - max[j] < units[j] ? forced * units[j] : 0;
  });
}

/** The model in the displacement from a point. A limit that only rounding keeps from that point becomes 0. */
function measuredFrom(model: CompiledModel, origin: Float64Array): CompiledModel {
  if (origin.every((value) => value === 0)) return model;
  const point = new Evaluation(model, origin);
  const { min, max } = boundsOf(model);
  for (const limits of [min, max]) {
    for (let v = 0; v < limits.length; v++) {
      const rest = limits[v] - point.value(v);
      limits[v] = Math.abs(rest) <= DROP * point.largestTerm(v) ? 0 : rest;
    }
  }
  return { ...model, ...withBounds(model.matrix, { min, max }) };
}
