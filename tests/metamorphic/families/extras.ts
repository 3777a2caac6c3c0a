// Parts that any family may get. The first three make the region unbounded, yet a stand-in changes no value: each
// says why. `cooperative` means that every level is also optimised alone, so that none may gain without end.

import { addRow, addVariable, mapTerms, namesOf, termsOf } from "../draft.js";
import { rolesOf } from "./roles.js";

/** The last level pays for exceeding a new row, so it never takes more than it must, whatever the others would like. */
function addExcess(draft, random, core, cooperative) {
  const { last } = rolesOf(draft);
  const excess = addVariable(draft, "excess", last, { min: random.pick([0, 0, -Infinity]) });
  for (let k = random.integer(1, 2); k > 0; k--) {
    const terms = termsOf(random.some(core, 2), () => random.integer(1, 2));
    addRow(draft, "soft", last, { ...terms, [excess]: -1 }, { max: random.integer(0, 8) });
  }
  for (const [p, { terms }] of draft.levels.entries()) {
    terms[excess] = p === last || cooperative ? -random.integer(1, 2) : random.sign();
  }
}

/**
 * The leader can open any amount of room, which the last level fills. A stand-in could bind only in a room so large
 * that it costs the leader more than the rest of the model can return.
 */
function addExpansion(draft, random, core, cooperative) {
  const { last } = rolesOf(draft);
  const room = addVariable(draft, "open", 0, { min: 1 });
  const [used, spare] = [addVariable(draft, "used", last), addVariable(draft, "spare", last)];
  const link = random.chance(0.5) ? { [random.pick(core)]: 1 } : {};
  addRow(draft, "fill", last, { [used]: 1, [spare]: 1, [room]: -1, ...link }, { max: 0 });
  for (const [p, { terms }] of draft.levels.entries()) {
    terms[used] = p === 0 ? -1 : 1;
    if (p === 0 || cooperative) terms[room] = p === 0 ? -1 : -2;
  }
}

/** A variable in no row. It is boxed, or nobody cares about it, or whoever can move it wants it at its bound. */
function addIdle(draft, random, cooperative) {
  const owner = random.integer(0, draft.levels.length - 1);
  const { gains, ...bounds } = random.pick([
    { max: 5, gains: [-1, 0, 2] },
    { min: -Infinity, gains: [0] },
    { gains: [-1, 0] },
    { gains: cooperative ? [-2] : [-2, 1] },
  ]);
  const name = addVariable(draft, "idle", owner, { ...bounds, idle: true });
  for (const [p, { terms }] of draft.levels.entries()) {
    const gain = p === owner ? gains[0] : random.pick(gains);
    if (gain !== 0) terms[name] = gain;
  }
}

/** Asks for clearly more than one of the rows allows. */
export function addContradiction(draft, random) {
  const { level, terms, max } = random.pick(draft.rows.filter((row) => row.max < Infinity));
  addRow(
    draft,
    "impossible",
    level,
    mapTerms(terms, (a) => -a),
    { max: -max - 10 },
  );
}

export function addExtras(draft, random, cooperative) {
  const core = namesOf(draft.variables);
  // Never both: a stand-in row over the two could make a large room pay.
  if (random.chance(0.2)) addExcess(draft, random, core, cooperative);
  else if (random.chance(0.25)) {
    addExpansion(draft, random, core, cooperative);
    draft.expands = true;
  }
  if (random.chance(0.25)) addIdle(draft, random, cooperative);
}
