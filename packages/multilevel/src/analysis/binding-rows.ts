import type { CompiledModel } from "../compiled-model.js";
import type { Point } from "../outcome.js";
import { rowsAt } from "./points.js";
import { KERNEL_ACCURACY, TYPED_POINT } from "./tolerances.js";
import type { BindingRow } from "./types.js";

/** The rows that hold with equality at `x`. A row with no terms says nothing about the point, and is left out. */
export function bindingRows(model: CompiledModel, x: Point, priceOf: (row: number) => number): BindingRow[] {
  const { activities, scales } = rowsAt(model, x);
  return model.rowNames.flatMap((name, i) => {
    const [min, max] = [model.rowMin[i], model.rowMax[i]];
    const [aboveMin, belowMax] = [activities[i] - min, max - activities[i]];
    // Adding 0 turns -0 into 0.
    const shadowPrice = priceOf(i) + 0;
    // A price shows that the row binds, even where its activity carries more than the usual rounding.
    const reach = (Math.abs(shadowPrice) > 0 ? TYPED_POINT : KERNEL_ACCURACY) * scales[i];
    if (scales[i] === 0 || (min < max && Math.min(aboveMin, belowMax) > reach)) return [];
    const side = min === max ? "equal" : aboveMin < belowMax ? "min" : "max";
    return { name, side, limit: side === "min" ? min : max, shadowPrice };
  });
}
