/*
 * The last resort at a node that no clause splits. It ends, since a node with one choice left is solved by two MILPs.
 */
import { FAR } from "@echelon-lp/kernel/internal";
import type { BoundClause, NodeLp } from "../tree/index.js";
import type { Choices } from "./choices.js";
import type { ScaledBilevel } from "./scaled-bilevel.js";

/** Solves the choice at the LP's point, and splits the range of a linking column if a better point may be left. */
export function splitChoice(lp: NodeLp, { linking }: ScaledBilevel, choices: Choices, point = lp.point): BoundClause {
  const { domain } = lp;
  const isClosed = (): boolean => choices.isFinished || lp.value >= choices.incumbent.cutoff;
  if (!isClosed()) choices.solveChoice(point);
  const open = linking.filter((j) => !domain.isFixed(j));
  if (open.length === 0 || isClosed()) return [];
  const fraction = (j: number): number => Math.abs(point[j] - Math.round(point[j]));
  const j = open.reduce((best, other) => (fraction(other) > fraction(best) ? other : best));
  const [lower, upper] = [domain.lower(j), domain.upper(j)];
  // An unbounded LP is no guide, and nor is a value so large that adding 1 may not change it.
  const near = Math.abs(point[j]) > FAR ? 0 : point[j];
  const middle = lp.value === -Infinity && upper - lower <= FAR ? (lower + upper) / 2 : near;
  const below = Math.min(Math.max(Math.floor(middle), lower), upper - 1);
  return [2 * j, below + 1, 2 * j + 1, -below];
}
