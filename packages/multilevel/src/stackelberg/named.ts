// From the scaled arrays of the search back to the model's names and units.

import { type Limit, record } from "@echelon-lp/kernel";
import type { CompiledModel } from "../compiled-model.js";
import { limitOf } from "../outcome.js";
import type { Scaled } from "./scaling.js";
import type { Candidate } from "./search/candidate.js";
import { binds, SNAP } from "./tolerances.js";
import type { Binding, BindingLimits } from "./types.js";

/** The columns of a scaled point in the model's units. */
export function columnsOf({ hierarchy: { matrix, min, max }, units }: Scaled, point: Float64Array): Float64Array {
  return point.slice(0, matrix.columnCount).map((value, j) => {
    const clean = [min[j], max[j], 0].find((near) => Math.abs(value - near) <= SNAP) ?? value;
    // Adding 0 turns -0 into 0.
    return Math.min(max[j], Math.max(min[j], clean)) * units[j] + 0;
  });
}

/** The non-zero components of a scaled ray, with 1 as the largest. */
export function rayOf(model: CompiledModel, { units }: Scaled, ray: Float64Array): Record<string, number> {
  const moving = [...model.columnNames.keys()].filter((j) => ray[j] !== 0);
  const length = moving.reduce((largest, j) => Math.max(largest, Math.abs(ray[j] * units[j])), 0);
  const names = moving.map((j) => model.columnNames[j]);
  return record(names, (k) => (ray[moving[k]] * units[moving[k]]) / length);
}

/** The limits that `sideOf` picks, one at most for each variable. */
export function limitsWhere(model: CompiledModel, sideOf: (v: number) => Limit["side"] | undefined): BindingLimits {
  const limits: BindingLimits = { rows: [], bounds: [] };
  const n = model.columnNames.length;
  for (let v = 0; v < n + model.rowNames.length; v++) {
    const side = sideOf(v);
    if (side) (v < n ? limits.bounds : limits.rows).push(limitOf(model, v, side));
  }
  return limits;
}

export function bindingOf(model: CompiledModel, { hierarchy }: Scaled, candidate: Candidate): Binding {
  const bindingAt = (point: Float64Array, fromLevel: number): BindingLimits =>
    limitsWhere(model, (v) =>
      hierarchy.level[v] < fromLevel
        ? undefined
        : (["min", "max"] as const).find((side) => binds(point[v], hierarchy[side][v])),
    );
  return {
    ...bindingAt(candidate.point, 0),
    rivals: candidate.rivals.map(({ point, tied }) => ({ ...bindingAt(point, 1), tied })),
  };
}
