// Rows that say again what the model says already.

import { addRow, mapTerms } from "../draft.js";
import { LEAST_STAND_IN } from "./stand-ins.js";

/** Copies, some multiplied and some looser. One may go to a level above, whose reactions meet it anyway. */
export function duplicates(draft, random) {
  const originals = [...draft.rows];
  for (let k = random.pick([1, 3, originals.length + 1]); k > 0; k--) {
    const { level, terms, min, max, standIn } = random.pick(originals);
    const factor = random.pick([1, 1, 1, -1, 2, 3, -3, 0.5, 0.125, 10, 1000]);
    const slack = random.pick([0, 0, 0, 0.5, 1, 100]);
    const ends = [factor * (min - slack), factor * (max + slack)];
    const rest = { min: Math.min(...ends), max: Math.max(...ends), unit: Math.abs(factor), standIn };
    addRow(
      draft,
      "copy",
      random.chance(0.2) ? random.integer(0, level) : level,
      mapTerms(terms, (a) => factor * a),
      rest,
    );
  }
}

/** Some or all variables become free, and their bounds one row or two at the owner's level. */
export function boundsAsRows(draft, random) {
  const share = random.pick([0.4, 1]);
  for (const variable of draft.variables.filter(() => random.chance(share))) {
    const { name, level, min, max } = variable;
    for (const limits of random.chance(0.5) ? [{ min, max }] : [{ min }, { max }]) {
      const size = Math.min(...Object.values(limits).map(Math.abs));
      if (size < Infinity) addRow(draft, "bound", level, { [name]: 1 }, { ...limits, standIn: size >= LEAST_STAND_IN });
    }
    Object.assign(variable, { min: -Infinity, max: Infinity });
  }
}
