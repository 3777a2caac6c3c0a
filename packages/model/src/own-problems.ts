/* The small problem of each level that decides last, for models in which many do so side by side. */

import { pick, transpose } from "@echelon-lp/kernel/internal";
import type { CompiledModel } from "./compiled-model.js";
import { bindsLevel, columnsByLevel, lastDepth } from "./hierarchy.js";
import { termsOf } from "./outcome.js";
import { indicesInAny, restrictionOf } from "./parts.js";

export interface OwnProblem<Model extends CompiledModel = CompiledModel> {
  /** The level whose problem it is, from 0. */
  level: number;
  /**
   * A model of two levels. The second is that level, with the rows that it must meet and can affect. The first has the
   * leader's objective, and controls the other columns that these rows and the level's objective mention.
   */
  model: Model;
  /** The numbers that its columns and rows have in the whole model. */
  columns: number[];
  rows: number[];
}

/**
 * For each level at the last depth, other than the leader.
 * @param moreRows Rows to add to each problem.
 */
export function* ownProblems<Model extends CompiledModel & { floors?: Float64Array }>(
  whole: Model,
  moreRows: readonly number[] = [],
): Generator<OwnProblem<Model>> {
  const { levels, columnLevel, matrix, integer, floors } = whole;
  const byRow = transpose(matrix);
  const owned = columnsByLevel(whole);
  const restrict = restrictionOf(whole);
  const ascending = (a: number, b: number): number => a - b;
  for (const [p, level] of levels.entries()) {
    if (p === 0 || level.depth < lastDepth(whole)) continue;
    const rows = indicesInAny(matrix, owned[p])
      .sort(ascending)
      .filter((i) => bindsLevel(whole, i, p))
      .concat(moreRows);
    const others = new Set(indicesInAny(byRow, rows).sort(ascending));
    for (const j of termsOf(level).indices) others.add(j);
    const columns = [...[...others].filter((j) => columnLevel[j] !== p), ...owned[p]];
    const model: Model = {
      ...whole,
      ...restrict(columns, rows),
      levels: [levels[0], level].map((own, depth) => ({ ...own, depth, cost: pick(own.cost, columns) })),
      columnNames: columns.map((j) => whole.columnNames[j]),
      rowNames: rows.map((i) => whole.rowNames[i]),
      columnLevel: Int32Array.from(columns, (j) => +(columnLevel[j] === p)),
      rowLevel: new Int32Array(rows.length).fill(1),
      common: undefined,
      integer: integer && Uint8Array.from(columns, (j) => integer[j]),
      floors: floors && pick(floors, [...columns, ...rows.map((i) => matrix.columnCount + i)]),
    };
    yield { level: p, model, columns, rows };
  }
}
