import type { CompiledModel } from "../compiled-model.js";
import { type Point, rowsAt } from "./points.js";
import { ROUNDING } from "./tolerances.js";
import type { BindingRow } from "./types.js";

/** The rows that hold with equality at `x`. A row with no terms says nothing about the point, and is left out. */
export function bindingRows(model: CompiledModel, x: Point, priceOf: (row: number) => number): BindingRow[] {
  const { activities, scales } = rowsAt(model, x);
  return model.rowNames.flatMap((name, i) => {
    const [min, max] = [model.rowMin[i], model.rowMax[i]];
    const [aboveMin, belowMax] = [activities[i] - min, max - activities[i]];
    if (scales[i] === 0 || (min < max && Math.min(aboveMin, belowMax) > ROUNDING * scales[i])) return [];
    const side = min === max ? "equal" : aboveMin < belowMax ? "min" : "max";
    // Adding 0 turns -0 into 0.
    return { name, side, limit: side === "min" ? min : max, shadowPrice: priceOf(i) + 0 };
  });
}
