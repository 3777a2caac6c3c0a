// The replies that meet each of a block's rows at the choice that is worst for that row. They are open to the block
// whatever is chosen, so it never pays more than for the best of them.

import { LpSolver } from "@echelon-lp/kernel";
import { boundsOf, type Limits, transpose, withBounds } from "@echelon-lp/kernel/internal";
import { solveNode } from "@echelon-lp/mip/internal";
import type { CompiledModel } from "@echelon-lp/model";
import { indicesIn, relaxed, withoutRows } from "@echelon-lp/model/internal";
import type { BlockLp } from "./block-lp.js";

/** The model without the rows of these blocks. */
export function leaderRegion(model: CompiledModel, lps: readonly BlockLp[]): CompiledModel {
  return withoutRows(
    model,
    lps.flatMap(({ block }) => block.rows),
  );
}

export class SafeReplies {
  private readonly solver: LpSolver;

  /** @param choices Its rows and bounds hold at every choice that matters. */
  constructor(
    choices: CompiledModel,
    private readonly limits: Limits,
  ) {
    const cost = new Float64Array(choices.matrix.columnCount);
    this.solver = new LpSolver({ ...relaxed(choices), sense: "min", cost }, { limits, isScaled: true });
  }

  /** The best one's cost, and its variables with the linking columns at 0. Nothing if there is none. */
  bestOf({ block: { linking }, problem }: BlockLp): { value: number; reply: Float64Array } | undefined {
    const { limits } = this;
    const { min, max } = boundsOf(problem);
    const byRow = transpose(problem.matrix);
    for (let i = 0, v = problem.cost.length; v < min.length; i++, v++) {
      // The linking columns come first in a row.
      const columns = indicesIn(byRow, i).flatMap((k) => linking[k] ?? []);
      const terms = byRow.values.subarray(byRow.starts[i]);
      if (min[v] > -Infinity) min[v] -= this.least(columns, terms, 1);
      if (max[v] < Infinity) max[v] += this.least(columns, terms, -1);
      if (min[v] === Infinity || max[v] === -Infinity) return undefined;
    }
    for (const bounds of [min, max]) bounds.fill(0, 0, linking.length);
    const solver = new LpSolver(
      { ...problem, ...withBounds(problem.matrix, { min, max }) },
      { limits, isScaled: true },
    );
    if (solveNode(solver, limits, Infinity) !== "optimal") return undefined;
    return { value: solver.objective, reply: min.map((_, v) => solver.value(v)) };
  }

  private least(columns: readonly number[], terms: Float64Array, sign: number): number {
    const { solver } = this;
    if (columns.length === 0) return 0;
    for (const [k, j] of columns.entries()) solver.setCost(j, sign * terms[k]);
    const least = solveNode(solver, this.limits, Infinity) === "optimal" ? solver.bound : -Infinity;
    for (const j of columns) solver.setCost(j, 0);
    return least;
  }
}
