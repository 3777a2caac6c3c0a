// Whether an inequality binds at every valid point. Its slack is maximised. If a clause through it cuts that point off,
// it is slack only where another inequality of the clause binds, and each of those cases is probed in the same way.

import type { SparseMatrix } from "@echelon-lp/kernel";
import { type Limits, transpose } from "@echelon-lp/kernel/internal";
import type { CompiledModel } from "@echelon-lp/model";
import { depthOf, indicesIn } from "@echelon-lp/model/internal";
import { BINDING, type Decision, decide, Relaxation, TIGHT } from "../search/index.js";
import { ShortClauses } from "./short-clauses.js";

/** The LPs that one probe may take. */
const MOST_CASES = 16;
/** A clause is looked for among this many slack inequalities, the nearest along the rows. */
const NEIGHBOURS = 24;

export class Probing {
  private readonly relaxation: Relaxation;
  private readonly finders: ShortClauses[];
  private readonly byRow: SparseMatrix;
  private cases = 0;

  constructor(model: CompiledModel, limits: Limits) {
    this.relaxation = new Relaxation(model, limits);
    this.finders = ShortClauses.ofEachLevel(this.relaxation);
    this.byRow = transpose(model.matrix);
  }

  alwaysBinds(inequality: number, known: Decision | undefined): boolean {
    const { solver, bounds } = this.relaxation;
    const { starts, indices, values } = this.byRow;
    const [v, sign] = [inequality >> 1, inequality & 1 ? 1 : -1];
    const row = v - solver.columnCount;
    const cost = new Float64Array(solver.columnCount);
    if (row < 0) cost[v] = sign;
    else for (let k = starts[row]; k < starts[row + 1]; k++) cost[indices[k]] = sign * values[k];
    // The objective is the slack, negated.
    solver.setObjective("min", cost, -sign * (sign > 0 ? bounds.max[v] : bounds.min[v]));
    this.cases = 0;
    return this.bindsWhere(inequality, known);
  }

  private bindsWhere(inequality: number, decisions: Decision | undefined): boolean {
    const { relaxation } = this;
    if (++this.cases > MOST_CASES) return false;
    relaxation.limits.countNode();
    relaxation.assume(decisions);
    if (!relaxation.solve(-BINDING)) return true;
    relaxation.readPoint();
    if (relaxation.isFarOut) return false;
    const near = this.slackNear(inequality);
    for (const finder of this.finders) {
      const clause = finder.through(near);
      if (!clause) continue;
      return clause.every(
        (other) => other === inequality || this.bindsWhere(inequality, decide(decisions, [other], TIGHT)),
      );
    }
    return false;
  }

  /** The inequality, and then the slack ones in order of their distance from it. */
  private slackNear(inequality: number): number[] {
    const { relaxation, byRow } = this;
    const { matrix } = relaxation.model;
    const n = matrix.columnCount;
    const near = new Set([inequality]);
    const reached = new Set([inequality >> 1]);
    for (const v of reached) {
      for (const side of depthOf(relaxation.model, v) > 0 ? [2 * v, 2 * v + 1] : []) {
        if (relaxation.slack(side) > 0 && relaxation.slack(side) < Infinity) near.add(side);
      }
      if (near.size >= NEIGHBOURS) break;
      if (relaxation.bounds.min[v] === -Infinity && relaxation.bounds.max[v] === Infinity && v >= n) continue;
      for (const next of v < n ? indicesIn(matrix, v).map((i) => n + i) : indicesIn(byRow, v - n)) reached.add(next);
    }
    return [...near];
  }
}
