// Branching on a rival. With facets F_1, ..., F_q of its region, child i is inside F_1, ..., F_(i-1) and strictly
// outside F_i. The last child is inside them all, and at least as good for the middle level as the rival. None of them
// holds the point that the rival beat, and in none can the same rival win again, so the tree is finite.

import type { LpRow } from "@echelon-lp/kernel";
import { byBound, type Cut, cutsOf, type Node } from "../search/node.js";
import { Penalties } from "../search/penalty.js";
import type { Relaxation } from "../search/relaxation.js";
import { STRICT_MARGIN } from "../tolerances.js";
import { surplus } from "../vectors.js";
import type { Rival } from "./rival.js";

export interface RivalCut extends Cut {
  readonly rival: Rival;
  /** An `outside` row is strict: its `min` includes `STRICT_MARGIN`. */
  readonly kind: "inside" | "outside" | "match";
}

/** The cuts of a node of a three-level search, in the order of the solver's rows. */
export function rivalCuts(node: Node): RivalCut[] {
  return cutsOf(node.cuts) as RivalCut[];
}

/** A cut's `min` without the margin of a strict row. */
export function closedMin(row: LpRow, kind: RivalCut["kind"]): number {
  return kind === "outside" ? row.min - STRICT_MARGIN : row.min;
}

/** The children of the loaded and solved `node`, the best first, given a rival that beats its `point`. */
export function splitOnRival(
  relaxation: Relaxation,
  node: Node,
  rival: Rival,
  point: Float64Array,
  cutoff: number,
): Node[] {
  const start = relaxation.solver.snapshot();
  const dead = new Penalties(relaxation).rowsExceed(rival.facets, cutoff - relaxation.value);
  // The nearest facets come first: they are the likeliest to leave nothing outside the later ones.
  const facets = rival.facets.filter((_, k) => !dead[k]).sort((a, b) => surplus(a, point) - surplus(b, point));
  const match = rival.match ? [rival.match] : [];
  const first = relaxation.addTrialRows([...facets, ...match].map((row) => ({ ...row, min: -Infinity })));
  const { solver } = relaxation;
  const children: Node[] = [];
  const keepIfPromising = (cuts: RivalCut): boolean => {
    relaxation.monitor.countNode();
    solver.restore(start);
    if (!relaxation.solve(cutoff)) return false;
    const bound = Math.max(node.bound, relaxation.value);
    children.push({ bound, depth: node.depth + 1, decisions: node.decisions, cuts, start });
    return true;
  };
  let previous = node.cuts;
  for (const [k, row] of facets.entries()) {
    const values = Array.from(row.values, (value) => -value);
    const outside = { indices: row.indices, values, min: STRICT_MARGIN - row.min, max: Infinity };
    solver.setRowBounds(first + k, -Infinity, -outside.min);
    const kept = keepIfPromising({ row: outside, previous, rival, kind: "outside" });
    // A facet with nothing of interest beyond it need not burden the later children.
    solver.setRowBounds(first + k, kept ? row.min : -Infinity, Infinity);
    if (kept) previous = { row, previous, rival, kind: "inside" } as RivalCut;
  }
  for (const row of match) {
    solver.setRowBounds(first + facets.length, row.min, Infinity);
    keepIfPromising({ row, previous, rival, kind: "match" });
  }
  return children.sort(byBound);
}
