/*
 * Who decides when. Each column and row has an *owner*, the level that controls or lists it. Each level has a *depth*,
 * the number of turns before its own. Levels of one depth are *side by side*: each takes the others' columns as given,
 * and ignores their rows.
 */

import { boundsOf, Evaluation, ROUNDING_NOISE, withBounds } from "@echelon-lp/kernel/internal";
import type { CompiledLevel, CompiledModel } from "./compiled-model.js";
import type { MultilevelModel } from "./model.js";
import type { Point } from "./outcome.js";

export function levelDepths({ levels }: MultilevelModel): number[] {
  let depth = -1;
  return levels.map(({ alongside }) => (alongside ? depth : ++depth));
}

export function columnDepth({ levels, columnLevel }: CompiledModel, column: number): number {
  return levels[columnLevel[column]].depth;
}

/** The depth of the owner of a column, or of row `v - columnCount`. */
export function depthOf(model: CompiledModel, v: number): number {
  const row = v - model.columnLevel.length;
  return row < 0 ? columnDepth(model, v) : model.levels[model.rowLevel[row]].depth;
}

export function lastDepth({ levels }: CompiledModel): number {
  return levels[levels.length - 1].depth;
}

export function columnsByLevel({ levels, columnLevel }: CompiledModel): number[][] {
  const columns = levels.map((): number[] => []);
  for (const [j, p] of columnLevel.entries()) columns[p].push(j);
  return columns;
}

/** Whether level `p` decides at the same time as the level before it. */
export function isAlongside({ levels }: CompiledModel, p: number): boolean {
  return p > 0 && levels[p]?.depth === levels[p - 1].depth;
}

export function hasSideBySide(model: CompiledModel): boolean {
  return lastDepth(model) < model.levels.length - 1;
}

/** Whether level `p` must meet a row at its turn: one of its own, a common one, or one of a deeper level. */
export function bindsLevel({ levels, rowLevel, common }: CompiledModel, row: number, p: number): boolean {
  return rowLevel[row] === p || common?.[row] === 1 || levels[rowLevel[row]].depth > levels[p].depth;
}

/** Whether column `j` is chosen by level `p` or below it, and so is not given at that level's turn. */
export function isOpenTo(model: CompiledModel, j: number, p: number): boolean {
  return model.columnLevel[j] === p || columnDepth(model, j) > model.levels[p].depth;
}

export interface SubproblemOptions {
  /** The rows of the levels from this depth on bind. Default: the subproblem's own depth. */
  rowsFrom?: number;
  /** Move each limit that `x` breaks to it, so that rounding in `x` cannot leave the levels below without a reply. */
  holdingPoint?: boolean;
}

/**
 * The problem that the levels at `depth` face: the columns of the levels above are fixed as at `x`, and the rows of
 * those levels do not bind. Columns, rows and levels keep their numbers.
 */
export function subproblem(
  model: CompiledModel,
  depth: number,
  x: Point,
  options: SubproblemOptions = {},
): CompiledModel {
  const { rowsFrom = depth, holdingPoint = false } = options;
  const point = holdingPoint ? new Evaluation(model, x) : undefined;
  const { min, max } = boundsOf(model);
  for (let v = 0; v < min.length; v++) {
    const isColumn = v < model.columnLevel.length;
    if (isColumn && depthOf(model, v) < depth) min[v] = max[v] = x[v];
    else if (!isColumn && depthOf(model, v) < rowsFrom) [min[v], max[v]] = [-Infinity, Infinity];
    else if (point !== undefined && point.violation(v) > ROUNDING_NOISE) {
      const value = point.value(v);
      // An equation moves as a whole: opened into a thin range, it would let the levels gain from the rounding.
      [min[v], max[v]] = min[v] === max[v] ? [value, value] : [Math.min(min[v], value), Math.max(max[v], value)];
    }
  }
  return { ...model, ...withBounds(model.matrix, { min, max }) };
}

/** The last level's own LP or MILP at the choices in `x`. It admits `x`, even if rounding has left that just outside. */
export function lastLevelProblem(model: CompiledModel, x: Point): CompiledModel & CompiledLevel {
  return {
    ...subproblem(model, lastDepth(model), x, { holdingPoint: true }),
    ...model.levels[model.levels.length - 1],
  };
}

/** The model in which level `p` leads, and also owns the columns and rows of the levels before it. */
export function ledBy(model: CompiledModel, p: number): CompiledModel {
  const place = (owner: number): number => Math.max(0, owner - p);
  return {
    ...model,
    levels: model.levels.slice(p).map((level) => ({ ...level, depth: level.depth - model.levels[p].depth })),
    columnLevel: model.columnLevel.map(place),
    rowLevel: model.rowLevel.map(place),
  };
}

/** The rows listed at `depth` that mention a column of a level below. */
export function couplingRows(model: CompiledModel, depth: number): number[] {
  const { columnCount, starts, indices } = model.matrix;
  const rows = new Set<number>();
  for (let j = 0; j < columnCount; j++) {
    if (columnDepth(model, j) <= depth) continue;
    for (let k = starts[j]; k < starts[j + 1]; k++)
      if (depthOf(model, columnCount + indices[k]) === depth) rows.add(indices[k]);
  }
  return [...rows].sort((a, b) => a - b);
}

/** Whether a row has a finite limit. One that `withoutRows` has freed has none. */
export function hasLimit({ rowMin, rowMax }: CompiledModel, row: number): boolean {
  return rowMin[row] > -Infinity || rowMax[row] < Infinity;
}

/** The model in which these rows do not bind. */
export function withoutRows(model: CompiledModel, rows: readonly number[]): CompiledModel {
  const [rowMin, rowMax] = [model.rowMin.slice(), model.rowMax.slice()];
  for (const i of rows) [rowMin[i], rowMax[i]] = [-Infinity, Infinity];
  return { ...model, rowMin, rowMax };
}

/** The model in which these levels are indifferent to everything. */
export function withoutObjectives(model: CompiledModel, indifferent: readonly number[]): CompiledModel {
  const cost = new Float64Array(model.columnLevel.length);
  return { ...model, levels: model.levels.map((level, p) => (indifferent.includes(p) ? { ...level, cost } : level)) };
}
