/**
 * The largest share of the concessions that leaves every step of the paper's rule a point.
 *
 * That rule narrows from the ideal points alone, and each step's ranges lie within those before. So every step has a
 * point exactly when the last does, and the ends of the last ranges are linear in the share `s`. One LP or MILP does it:
 *
 *     max s   over the feasible x within the ranges at no concession, and 0 <= s <= 1,
 *     with x_j + s alpha_j <= u_j where L^alpha applies, and x_j - s alpha_j >= l_j where U^alpha does.
 */

import type { LpRow } from "@echelon-lp/kernel";
import { type Bounds, record, withRows } from "@echelon-lp/kernel/internal";
import type { CompiledModel } from "@echelon-lp/model";
import { unitsOf } from "@echelon-lp/model/internal";
import { type CompromiseResult, ConcessionTable, narrow, type Ranges, usesConcession } from "../compromise/index.js";
import { withColumns } from "../extend.js";
import { KERNEL_ACCURACY } from "../tolerances.js";
import type { Analysis } from "./analysis.js";

export interface Workable {
  /** `null` if no share works, and `NaN` if the search was stopped. */
  share: number | null;
  concessions: Record<string, number>;
}

export function toBounds({ min, max }: Ranges): Bounds {
  return { min: Float64Array.from(min), max: Float64Array.from(max) };
}

export function findWorkableShare(
  model: CompiledModel,
  result: CompromiseResult,
  ranges: Ranges,
  analysis: Analysis,
): Workable {
  const share = model.columnNames.length;
  const ideals = result.ideals.map(({ point }) => Float64Array.from(point));
  const given = new ConcessionTable(model, [0, result.concessions]);
  const concessions = new ConcessionTable(model, 0);
  const settings = { model, rule: result.rule, concessions, units: unitsOf(model) };
  const rows: LpRow[] = [];
  const names: string[] = [];
  let box = toBounds(ranges);
  for (let p = 0; p < model.levels.length - 1; p++) {
    const narrowing = narrow(settings, p, box, ideals[p]);
    box = narrowing.box;
    for (const [k, { variable, case: applied, from }] of narrowing.reductions.entries()) {
      const column = narrowing.columns[k];
      // A percentage of an infinite range is an error that the solve reports once it gets that far.
      const defined = typeof given.given(column) === "number" || from.max - from.min < Infinity;
      const amount = usesConcession(applied) && defined ? given.amount(column, from) : 0;
      if (amount === 0) continue;
      names.push(variable);
      const indices = [column, share];
      if (applied === "L-alpha") rows.push({ indices, values: [1, amount], min: -Infinity, max: from.max });
      else rows.push({ indices, values: [1, -amount], min: from.min, max: Infinity });
    }
  }
  const within = {
    ...model,
    sense: "max" as const,
    cost: new Float64Array(share),
    columnMin: box.min,
    columnMax: box.max,
  };
  const problem = withRows(withColumns(within, 1, false), rows);
  problem.cost[share] = 1;
  const best = analysis.solve("workable share", problem);
  if (best?.status !== "optimal") return { share: best ? null : NaN, concessions: {} };
  const largest = best.objective > KERNEL_ACCURACY ? best.objective : 0;
  return { share: largest, concessions: record(names, (k) => largest * Math.abs(rows[k].values[1])) };
}
