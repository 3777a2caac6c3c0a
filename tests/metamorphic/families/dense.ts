import { addRow, addVariable, termsOf } from "../draft.js";
import { times } from "../random.js";
import { rolesOf } from "./roles.js";

/** Full rows of whole numbers or tenths. The origin is feasible, and one row of positive terms bounds the region. */
export function dense(draft, random, size) {
  const { last } = rolesOf(draft);
  const count = { tiny: random.integer(4, 6), small: random.integer(4, 9), large: 100 }[size];
  const names = times(count, (j) =>
    addVariable(draft, "x", j % draft.levels.length, random.chance(0.4) ? { max: random.integer(2, 12) } : {}),
  );
  const parts = random.pick([1, 1, 10]);
  const terms = (min, max) => termsOf(names, () => random.integer(min * parts, max * parts) / parts);
  addRow(draft, "total", last, terms(1, 5), { max: random.integer(30, 90) });
  for (let i = size === "large" ? 22 : random.integer(2, count); i > 0; i--) {
    if (random.chance(0.7)) addRow(draft, "most", last, terms(-4, 9), { max: random.integer(5, 60) });
    else addRow(draft, "least", last, terms(-6, 6), { min: -random.integer(0, 20) });
  }
  for (let p = 0; p < last; p++) {
    if (random.chance(0.25)) addRow(draft, "coupling", p, terms(-3, 5), { max: random.integer(20, 60) });
  }
  for (const level of draft.levels) level.terms = terms(-6, 9);
}
