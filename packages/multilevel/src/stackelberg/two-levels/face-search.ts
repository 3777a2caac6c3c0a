// A local search for valid points. The follower's multipliers at any choice of the leader name a set of limits, and
// the follower accepts the whole face on which they bind. So the leader's best point on that face is valid. More limits
// bind at that vertex than the follower needs, so other faces pass through it. The search moves to the one whose
// multipliers avoid the limits that cost the leader most, for as long as that gains anything.

import { type Candidate, candidateAt } from "../search/candidate.js";
import { type Multipliers, NON_NEGATIVE, ZERO } from "../search/multipliers.js";
import { decide, TIGHT } from "../search/node.js";
import type { Relaxation } from "../search/relaxation.js";
import type { Incumbent } from "../search/tree-search.js";
import { improvementOn, ZERO_MULTIPLIER } from "../tolerances.js";

const MAX_MOVES = 50;

/** Searches from the leader's choice in `relaxation.point`. It leaves the relaxation at another node. */
export function searchFaces(relaxation: Relaxation, multipliers: Multipliers, incumbent: Incumbent<Candidate>): void {
  const { limits } = multipliers;
  for (const [place, limit] of limits.entries()) {
    multipliers.setRange(place, NON_NEGATIVE);
    multipliers.setWeight(place, relaxation.slack(limit));
  }
  let value = Infinity;
  for (let move = 0; move < MAX_MOVES && multipliers.solve(); move++) {
    const certificate = multipliers.certificate();
    relaxation.assume(decide(undefined, certificate, TIGHT));
    if (!relaxation.solve(improvementOn(value))) return;
    value = relaxation.value;
    relaxation.readPoint();
    incumbent.offer(value, candidateAt(relaxation, certificate));
    if (relaxation.ray) return;
    for (const [place, limit] of limits.entries()) {
      const gainIfReleased = (limit & 1 ? 1 : -1) * relaxation.solver.multiplier(limit >> 1);
      multipliers.setRange(place, relaxation.slack(limit) > 0 ? ZERO : NON_NEGATIVE);
      multipliers.setWeight(place, gainIfReleased > ZERO_MULTIPLIER ? gainIfReleased : 0);
    }
  }
}
