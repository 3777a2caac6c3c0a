// Bounds that the rows imply. In a row  sum of a_k v_k = 0,  one term can rise only as far as the others can fall.

import type { StandardForm } from "./standard-form.js";

/** Later passes seldom settle a variable that the first few did not. */
const PASSES = 3;

export interface Bounds {
  min: Float64Array;
  max: Float64Array;
}

/** Bounds on each variable of the form, at least as tight as its own, that no point of its piece breaks. */
export function impliedBounds({ min, max, value, byRow, matrix, cutRows }: StandardForm): Bounds {
  const { starts, indices, values } = byRow;
  const bounds = { min: min.slice(), max: max.slice() };
  for (let pass = 0; pass < PASSES; pass++) {
    for (let step = 0; step < matrix.rowCount; step++) {
      const i = pass % 2 === 0 ? step : matrix.rowCount - 1 - step;
      if (cutRows[i]) continue;
      for (let side = -1; side <= 1; side += 2) {
        // The entry before the first stands for the row's own variable.
        let total = 0;
        let endless = 0;
        for (let k = starts[i] - 1; k < starts[i + 1]; k++) {
          const own = k < starts[i];
          const fall = termFall(
            bounds,
            value,
            own ? matrix.columnCount + i : indices[k],
            own ? side : side * values[k],
          );
          if (fall === Infinity) endless++;
          else total += fall;
        }
        for (let k = starts[i] - 1; endless <= 1 && k < starts[i + 1]; k++) {
          const own = k < starts[i];
          const variable = own ? matrix.columnCount + i : indices[k];
          const weight = own ? side : side * values[k];
          const fall = termFall(bounds, value, variable, weight);
          if (endless === 1 && fall < Infinity) continue;
          // Taking a huge term from the total leaves few digits of the others: err on the wide side.
          const others = fall < Infinity ? total - fall + 2 * Number.EPSILON * fall : total;
          const limit = value[variable] + others / weight;
          if (weight > 0) bounds.max[variable] = Math.min(bounds.max[variable], limit);
          else bounds.min[variable] = Math.max(bounds.min[variable], limit);
        }
      }
    }
  }
  return bounds;
}

/** How far the term `weight × variable` can fall from its present value. */
function termFall({ min, max }: Bounds, value: Float64Array, variable: number, weight: number): number {
  return Math.max(0, weight * (value[variable] - (weight > 0 ? min[variable] : max[variable])));
}
