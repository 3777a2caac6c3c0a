/*
 * The keywords IC and IB. The model file then holds the follower alone, with columns y. The leader gets a binary x_j for
 * each of them and the row  sum of IC_j x_j <= IB,  and opposes the file's objective. The follower gets the rows
 * y_j + u_j x_j <= u_j,  where u_j is the upper bound of y_j.
 */

import { nameRows } from "@echelon-lp/kernel/internal";
import { count } from "@echelon-lp/model/internal";
import type { Draft } from "../model/draft.js";
import { NamePool } from "../model/name-pool.js";
import type { Source } from "../text/source.js";
import { quote } from "../text/wording.js";
import type { Interdiction } from "./parse.js";

/** The draft's columns and rows, in the order in which an aux file counts them. */
interface Numbering {
  columns: number[];
  rows: number[];
}

/** Enlarges a draft whose rows all have names. */
export function addInterdiction(draft: Draft, source: Source, { first, costs, budget }: Interdiction): Numbering {
  const items = [...draft.columnNames.keys()];
  const given = [...draft.rowNames.keys()];
  if (costs.length !== items.length) {
    const counts = `the model has ${count(items.length, "column")} but the aux file ${count(costs.length, "interdiction cost")}`;
    source.fail(first, `${counts}; each column needs one IC`);
  }
  if (budget === undefined) source.fail(first, "IC needs the leader's budget, as IB");
  const [columnPool, rowPool] = [new NamePool(draft.columnNames), new NamePool(nameRows(draft.rowNames))];
  const addRow = (wanted: string, max: number): number => draft.addRow(rowPool.fresh(wanted), -Infinity, max);
  const budgetRow = addRow("budget", budget);
  const columns: number[] = [];
  const rows = [budgetRow, ...given];
  for (const y of items) {
    const name = draft.columnNames[y];
    const upper = draft.columnMax[y];
    if (!Number.isFinite(upper)) {
      source.fail(first, `the column ${quote(name)} needs an upper bound in the model file, since IC interdicts it`);
    }
    const x = draft.column(columnPool.fresh(`interdict_${name}`));
    const row = addRow(`open_${name}`, upper);
    draft.columnMax[x] = 1;
    draft.integers.add(x);
    draft.addEntry(budgetRow, x, costs[y]);
    draft.addEntry(row, y, 1);
    draft.addEntry(row, x, upper);
    columns.push(x);
    rows.push(row);
  }
  const [leader] = draft.levels;
  leader.costs = leader.costs.map((cost) => -cost);
  leader.constant = 0 - leader.constant;
  return { columns: [...columns, ...items], rows };
}
