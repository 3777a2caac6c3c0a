// Each family fills an empty draft with invented data. Given the choices above it, each level's own rows and those
// below keep its variables within a few thousand, so a limit of 1e9 binds in no level's problem.
//
// A `tiny` model suits a search over three levels, a `small` one over two, and a `large` one is presolved.

import { emptyDraft, mapTerms } from "../draft.js";
import { dense } from "./dense.js";
import { addContradiction, addExtras } from "./extras.js";
import { farms } from "./farms.js";
import { network } from "./network.js";
import { sparse } from "./sparse.js";
import { storage } from "./storage.js";
import { transport } from "./transport.js";

export const FAMILIES = { dense, sparse, network, farms, storage, transport };

export function plainDraft(family, random, { levels, size, cooperative = false }) {
  const draft = emptyDraft(levels);
  FAMILIES[family](draft, random, size);
  addExtras(draft, random, cooperative);
  if (random.chance(0.02)) addContradiction(draft, random);
  for (const level of draft.levels) {
    level.constant = random.pick([0, 0, 0, 7, -20]);
    if (random.chance(0.5)) Object.assign(level, { sense: "min", terms: mapTerms(level.terms, (gain) => -gain) });
  }
  return draft;
}
