import type { CompiledModel } from "../compiled-model.js";
import { findIdeals } from "../compromise/ideals.js";
import { Run } from "../compromise/run.js";
import type { Ties } from "../compromise/types.js";
import { objectivesAt } from "../outcome.js";
import type { Ideal } from "./satisfaction.js";
import type { Watch } from "./watch.js";

/**
 * Each level's ideal, as the compromise finds it. Unlike the compromise, this goes on past an unbounded level: a
 * Stackelberg solution may well exist there. A level that a stop left unsolved has no entry.
 */
export function solveIdeals(model: CompiledModel, ties: Ties, watch: Watch): (Ideal | undefined)[] {
  const ideals = model.levels.map((): Ideal | undefined => undefined);
  const bounded = [...model.levels.keys()];
  while (bounded.length > 0 && watch.allows("ideals")) {
    const levels = bounded.map((p) => model.levels[p]);
    const { optima, stop } = findIdeals({ ...model, levels }, ties, 0, new Run(watch.limits("ideals")));
    if (stop?.status === "unbounded") {
      const [p] = bounded.splice(stop.level - 1, 1);
      ideals[p] = { status: "unbounded", objectives: [], point: [] };
      continue;
    }
    if (stop) watch.accepts(stop.status);
    for (const [k, { status, point }] of optima.entries()) {
      ideals[bounded[k]] = { status, objectives: objectivesAt(model, point), point: Array.from(point) };
    }
    break;
  }
  return ideals;
}
