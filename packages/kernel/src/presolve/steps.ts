/* How each reduction is undone (Andersen & Andersen 1995). A removed variable's value is 0 until its step sets it. */

import { cleanSum } from "../clean-sum.js";
import { AT_LOWER, AT_UPPER } from "../engine/pseudo-solution.js";
import { type History, IN_SUPPORT, type Postsolve, type UndoStep } from "./postsolve.js";

/** The side that a multiplier prefers, for a variable whose two bounds are the same. */
export function sideFor(multiplier: number): number {
  return multiplier >= 0 ? AT_LOWER : AT_UPPER;
}

/** Which of a variable's bounds came from elsewhere: a sum of these. */
export const TOOK_LOWER = 1;
export const TOOK_UPPER = 2;

function restsOnTaken(side: number, took: number): boolean {
  return (side === AT_LOWER && (took & TOOK_LOWER) !== 0) || (side === AT_UPPER && (took & TOOK_UPPER) !== 0);
}

export class FixedColumn implements UndoStep {
  constructor(
    private readonly column: number,
    private readonly value: number,
    private readonly side: number,
    private readonly cost: number,
    private readonly entries: number,
  ) {}

  undo({ x, reducedCosts, duals, columnSides }: Postsolve, history: History): void {
    const { column } = this;
    x[column] = this.value;
    reducedCosts[column] = history.remainder(this.cost, this.entries, duals);
    columnSides[column] = this.side || sideFor(reducedCosts[column]);
  }
}

/**
 * A column took bounds through a row: from the row's own limits, or from the bounds of a `partner`, the only other
 * column of an equation. If it rests on one, it joins the support, and the source of the bound takes its multiplier.
 */
export class TakenBounds implements UndoStep {
  constructor(
    private readonly row: number,
    private readonly column: number,
    private readonly entry: number,
    private readonly took: number,
    private readonly partner: number,
    private readonly partnerEntry: number,
  ) {}

  undo({ reducedCosts, duals, columnSides, rowSides }: Postsolve): void {
    const { row, column, entry, partner, partnerEntry } = this;
    const side = columnSides[column];
    if (!restsOnTaken(side, this.took)) return;
    const change = reducedCosts[column] / entry;
    duals[row] = cleanSum(duals[row], change);
    reducedCosts[column] = 0;
    columnSides[column] = IN_SUPPORT;
    rowSides[row] = partner < 0 ? side * Math.sign(entry) : sideFor(duals[row]);
    if (partner < 0) return;
    reducedCosts[partner] = -partnerEntry * change;
    columnSides[partner] = -side * Math.sign(entry * partnerEntry);
  }
}

/** A row that could reach its limit on `side` only with every column at a bound. Its dual must make them all stay. */
export class ForcingRow implements UndoStep {
  constructor(
    private readonly row: number,
    private readonly side: number,
    private readonly entries: number,
  ) {}

  undo({ reducedCosts, duals, columnSides, rowSides }: Postsolve, { indices, values }: History): void {
    const end = indices[this.entries];
    let dual = 0;
    let entering = -1;
    for (let k = this.entries + 1; k < end; k++) {
      const needed = reducedCosts[indices[k]] / values[k];
      if (this.side * needed <= this.side * dual) continue;
      dual = needed;
      entering = indices[k];
    }
    if (entering < 0) return;
    for (let k = this.entries + 1; k < end; k++)
      reducedCosts[indices[k]] = cleanSum(reducedCosts[indices[k]], -dual * values[k]);
    duals[this.row] = dual;
    rowSides[this.row] = this.side;
    reducedCosts[entering] = 0;
    columnSides[entering] = IN_SUPPORT;
  }
}

/** An inequality that is known to bind on `side` was made an equation. */
export class ForcedEquation implements UndoStep {
  constructor(
    private readonly row: number,
    private readonly side: number,
  ) {}

  undo({ rowSides }: Postsolve): void {
    if (rowSides[this.row] !== IN_SUPPORT) rowSides[this.row] = this.side;
  }
}

/**
 * A column was eliminated through the equation `entry × column + rest = limit`. Either it was free, and the row went
 * with it; or it had no other entry, and the row stayed with the column's bounds as its limits.
 */
export class EliminatedColumn implements UndoStep {
  constructor(
    private readonly row: number,
    private readonly column: number,
    private readonly entry: number,
    private readonly limit: number,
    private readonly cost: number,
    private readonly rowEntries: number,
    private readonly otherEntries: number,
  ) {}

  undo({ x, reducedCosts, duals, columnSides, rowSides }: Postsolve, history: History): void {
    const { row, column, entry } = this;
    x[column] = history.remainder(this.limit, this.rowEntries, x) / entry;
    reducedCosts[column] = -entry * duals[row];
    columnSides[column] = -rowSides[row] * Math.sign(entry);
    duals[row] = cleanSum(duals[row], history.remainder(this.cost, this.otherEntries, duals) / entry);
    rowSides[row] = sideFor(duals[row]);
  }
}

/** Rows that a column without cost can always meet, by moving far enough in a direction where it has no bound. */
export class RelaxedRows implements UndoStep {
  constructor(
    private readonly column: number,
    private readonly direction: number,
    private readonly rows: { row: number; entry: number; limit: number; entries: number }[],
  ) {}

  undo({ x, columnSides, rowSides }: Postsolve, history: History): void {
    let binding = -1;
    for (const [k, { entry, limit, entries }] of this.rows.entries()) {
      const shortfall = history.remainder(limit, entries, x) / entry;
      if (this.direction * shortfall <= 0) continue;
      x[this.column] += shortfall;
      binding = k;
    }
    if (binding < 0) return;
    columnSides[this.column] = IN_SUPPORT;
    rowSides[this.rows[binding].row] = this.direction * Math.sign(this.rows[binding].entry);
  }
}

/** Row `removed` was `ratio` times row `kept`, which took over whichever of its limits were tighter. */
export class ParallelRow implements UndoStep {
  constructor(
    private readonly kept: number,
    private readonly removed: number,
    private readonly ratio: number,
    private readonly took: number,
  ) {}

  undo({ duals, rowSides }: Postsolve): void {
    const { kept, removed, ratio } = this;
    if (!restsOnTaken(rowSides[kept], this.took)) return;
    duals[removed] = duals[kept] / ratio;
    rowSides[removed] = rowSides[kept] * Math.sign(ratio);
    duals[kept] = 0;
    rowSides[kept] = IN_SUPPORT;
  }
}
