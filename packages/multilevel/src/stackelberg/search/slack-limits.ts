import { Propagator } from "@echelon-lp/kernel/internal";
import type { CompiledModel } from "@echelon-lp/model";
import { OUT_OF_REACH } from "./tolerances.js";

/** The bounds that a model's rows imply for its columns. */
export function propagated(model: CompiledModel): Propagator {
  const implied = new Propagator(model);
  implied.tightenColumns(true);
  return implied;
}

/**
 * A scaled model without the limits that are slack at every feasible point, such as stand-ins. Those never have a
 * multiplier, so they decide no reply, and would only hide the model's structure. The leader's bounds stay.
 */
export function withoutSlackLimits(model: CompiledModel, implied = propagated(model)): CompiledModel {
  const kept = (side: number, limit: number, reach: number): number =>
    side * (limit - reach) > OUT_OF_REACH ? side * Infinity : limit;
  const ofRows = (limits: Float64Array, side: number): Float64Array =>
    limits.map((limit, i) => kept(side, limit, implied.measure(i).rest(0, side, 1, 0, 0)));
  const ofColumns = (limits: Float64Array, side: number, reach: Float64Array): Float64Array =>
    limits.map((limit, j) => (model.columnLevel[j] === 0 ? limit : kept(side, limit, reach[j])));
  // Implied bounds that cross show that there is no feasible point, and nothing else.
  if (model.columnMin.some((_, j) => implied.min[j] > implied.max[j] + OUT_OF_REACH)) return model;
  return {
    ...model,
    rowMin: ofRows(model.rowMin, -1),
    rowMax: ofRows(model.rowMax, 1),
    columnMin: ofColumns(model.columnMin, -1, implied.min),
    columnMax: ofColumns(model.columnMax, 1, implied.max),
  };
}
