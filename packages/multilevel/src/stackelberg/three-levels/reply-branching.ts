// Branching on a parametric reply. With facets F_1, ..., F_q of its critical region, child i is inside F_1, ..., F_(i-1) and strictly
// outside F_i. The last child is inside them all, and at least as good for the middle level as the reply. None of them
// holds the point that the reply beat, and in none can the same reply win again, so the tree is finite.

import { byBound, failure } from "@echelon-lp/mip/internal";
import { type Cut, cutsOf, type Node, Penalties, type Relaxation, STRICT_MARGIN, surplus } from "../search/index.js";
import type { ParametricReply } from "./parametric-reply.js";

/** So many cuts on one path, beyond the size of the model, mean that rounding keeps them from cutting a point off. */
const MOST_CUTS = 200;

export interface ReplyCut extends Cut {
  readonly reply: ParametricReply;
  /** An `outside` row is strict: its `min` includes `STRICT_MARGIN`. */
  readonly kind: "inside" | "outside" | "match";
}

/** The cuts of a node of a three-level search, in the order of the solver's rows. */
export function replyCuts(node: Node): ReplyCut[] {
  return cutsOf(node.cuts) as ReplyCut[];
}

/** A cut's `min` without the margin of a strict row. */
export function closedMin({ row, kind }: ReplyCut): number {
  return kind === "outside" ? row.min - STRICT_MARGIN : row.min;
}

/** The children of the loaded and solved `node`, the best first, given a reply that beats its `point`. */
export function splitOnReply(
  relaxation: Relaxation,
  node: Node,
  reply: ParametricReply,
  point: Float64Array,
  cutoff: number,
): Node[] {
  if (cutsOf(node.cuts).length > MOST_CUTS + point.length) throw failure();
  const start = relaxation.solver.snapshot();
  const dead = new Penalties(relaxation).rowsExceed(reply.facets, cutoff - relaxation.value);
  // The nearest facets come first: they are the likeliest to leave nothing outside the later ones.
  const facets = reply.facets.filter((_, k) => !dead[k]).sort((a, b) => surplus(a, point) - surplus(b, point));
  const match = reply.match ? [reply.match] : [];
  const first = relaxation.addTrialRows([...facets, ...match].map((row) => ({ ...row, min: -Infinity })));
  const { solver } = relaxation;
  const children: Node[] = [];
  const keepIfPromising = (cuts: ReplyCut): boolean => {
    relaxation.limits.countNode();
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
    const kept = keepIfPromising({ row: outside, previous, reply, kind: "outside" });
    // A facet with nothing of interest beyond it need not burden the later children.
    solver.setRowBounds(first + k, kept ? row.min : -Infinity, Infinity);
    if (kept) previous = { row, previous, reply, kind: "inside" } as ReplyCut;
  }
  for (const row of match) {
    solver.setRowBounds(first + facets.length, row.min, Infinity);
    keepIfPromising({ row, previous, reply, kind: "match" });
  }
  return children.sort(byBound);
}
