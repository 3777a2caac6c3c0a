// Large numbers that mean "no limit". The families see to it that none can bind, even after a shift of 1e6.

import { addRow, namesOf, termsOf } from "../draft.js";

export const LEAST_STAND_IN = 1e9;

/** A source of stand-ins: one number throughout, or a new one each time. */
function standIns(random) {
  const draw = () =>
    random.pick([LEAST_STAND_IN, 2 ** 31 - 1, 1e10, 1e12, 1e15, 1e20, 1e30, Number(`1e${random.integer(9, 30)}`)]);
  const usual = draw();
  return random.chance(0.7) ? () => usual : draw;
}

/** In place of some or all of the infinite bounds. */
export function standInBounds(draft, random) {
  const standIn = standIns(random);
  const share = random.pick([0.3, 1, 1]);
  for (const variable of draft.variables) {
    if (variable.min === -Infinity && random.chance(share)) variable.min = -standIn();
    if (variable.max === Infinity && random.chance(share)) variable.max = standIn();
  }
}

/** A few new rows, or more than there are real ones, and at times the open side of real rows. */
export function standInRows(draft, random) {
  const standIn = standIns(random);
  const last = draft.levels.length - 1;
  // A tie may put an idle variable at its own stand-in, where a row would pass that on to the others.
  const names = namesOf(draft.variables.filter(({ idle }) => !idle));
  if (random.chance(0.25)) {
    for (const row of draft.rows.filter(({ terms, unit }) => unit <= 1 && Object.keys(terms).length <= 10)) {
      if (row.min === -Infinity) row.min = -standIn();
      if (row.max === Infinity) row.max = standIn();
    }
  }
  for (let k = random.chance(0.6) ? random.integer(1, 3) : draft.rows.length + random.integer(1, 4); k > 0; k--) {
    const terms = termsOf(random.some(names, random.integer(1, 4)), () => random.pick([1, 1, 1, 2, 3, 4, -1, -2]));
    const [min, max] = [-standIn(), standIn()];
    const limits = random.pick([{ max }, { max }, { min }, { min, max }]);
    addRow(draft, "loose", random.pick([last, random.integer(0, last)]), terms, { ...limits, standIn: true });
  }
}
