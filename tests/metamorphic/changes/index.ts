// Each change edits a draft, and records in it how points and values map to the plain model.

import { residues } from "./residues.js";
import { boundsAsRows, duplicates } from "./rows.js";
import { shift } from "./shift.js";
import { shuffle } from "./shuffle.js";
import { standInBounds, standInRows } from "./stand-ins.js";
import { oneUnit, units } from "./units.js";

// Changes combine in the order of their stages. A shift needs the exact plain data. Stand-ins come before the units,
// which scale them along with all else. Residues come after the units, which could lift them to the size of their
// neighbours.
const STAGES = [
  { shift },
  { "stand-in-bounds": standInBounds, "stand-in-rows": standInRows, duplicates, "bounds-as-rows": boundsAsRows },
  { units, "one-unit": oneUnit },
  { residues },
  { shuffle },
];

const SINGLE = Object.assign({}, ...STAGES);

export const CHANGES = [...Object.keys(SINGLE), "two", "three"];

/** The single changes that `change` stands for, in a harmless order. */
export function stepsOf(change, random) {
  if (change in SINGLE) return [change];
  // Both changes of units together would go beyond 1e8.
  const omitted = random.pick(["units", "one-unit"]);
  const choices = Object.keys(SINGLE).filter((name) => name !== omitted);
  const stage = (name) => STAGES.findIndex((changes) => name in changes);
  return random.some(choices, change === "two" ? 2 : 3).sort((a, b) => stage(a) - stage(b));
}

export function changedDraft(plain, steps, random) {
  const draft = structuredClone(plain);
  for (const step of steps) SINGLE[step](draft, random);
  return draft;
}
