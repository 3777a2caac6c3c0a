/*
 * The range of every column over a large component, in time that grows with the component and not with its square.
 *
 * A pivot on the whole component may touch all of it, though what limits a column usually lies a few rows away. So once
 * such pivots prove costly, a column is optimised in a subproblem: the columns near it move and the others keep their
 * values. Every point found there is a point of the component. The optimum is the component's too if its proof uses no
 * row that reaches outside. What stays unproved gets a larger subproblem, and at last the whole component.
 */
import { transpose } from "@echelon-lp/linalg";
import type { Bounds } from "../feasible-set.js";
import { type Component, type FaceContext, Splitter } from "./components.js";
import { LOWER, UPPER, widenRanges } from "./queries.js";

/** The columns of the first subproblems, and the factor from one size to the next. */
const FIRST_SIZE = 2400;
const GROWTH = 3;
/** An LP is cheaper in a subproblem once its mean work on the whole component passes this share of that size. */
const WORK_SHARE = 0.2;
/** The share of a subproblem, nearest its seed, whose columns are optimised. */
const CORE_SHARE = 0.5;
/** Subproblems of one size may together cover the component this often. More means that the component has no neighbourhoods. */
const COVER_LIMIT = 25;
/** Multiples of this, less their whole parts, spread evenly from 0 to 1. */
const GOLDEN_RATIO = 0.618033988749895;

/** Widens ranges, by the whole problem's column, until they hold the whole component. */
export function widenToComponent(
  component: Component,
  ranges: Bounds,
  context: FaceContext,
  firstSize = FIRST_SIZE,
): void {
  const { rowCount, columnCount } = component.matrix;
  const all = new Uint8Array(columnCount).fill(UPPER | LOWER);
  const meanWork = 2 * firstSize < columnCount ? WORK_SHARE * firstSize : Infinity;
  const open = widenRanges(component, ranges, all, context, meanWork);
  if (open.every((ends) => ends === 0)) return;
  let splitter: Splitter | undefined;
  for (let size = firstSize; 2 * size < columnCount; size *= GROWTH) {
    splitter ??= new Splitter(component, transpose(component.matrix), new Uint8Array(columnCount + rowCount));
    const waiting = open.slice();
    for (let seed = 0, covered = 0; seed < columnCount && covered < COVER_LIMIT * columnCount; seed++) {
      if (waiting[seed] === 0 || !splitter.canMove(seed)) continue;
      const columns = neighbourhood(splitter, seed, size, waiting);
      const core = columns.slice(0, CORE_SHARE * size);
      const ends = new Uint8Array(core.map((j) => waiting[j]));
      const unproved = widenRanges(splitter.cutOut(columns), ranges, ends, context);
      for (const [local, j] of core.entries()) {
        if (waiting[j] !== 0) open[j] = unproved[local];
        waiting[j] = 0;
      }
      covered += columns.length;
    }
  }
  if (open.some((ends) => ends !== 0)) widenRanges(component, ranges, open, context);
}

/**
 * The columns near a seed. A long row, such as a budget, joins columns that are not near in any useful sense. Where
 * only such rows lead on, the core is filled from the next seeds, and the rest by a sample for them to trade with.
 */
function neighbourhood(splitter: Splitter, seed: number, size: number, waiting: Uint8Array): number[] {
  const columns: number[] = [];
  const coreSize = CORE_SHARE * size;
  const gather = (from: number): void => {
    if (!splitter.taken[from] && splitter.canMove(from)) splitter.gather(from, columns, size, coreSize);
  };
  for (let next = seed; next < waiting.length && columns.length < coreSize; next++) if (waiting[next]) gather(next);
  for (let k = seed; k < seed + size && columns.length < size; k++) {
    gather(Math.floor(((k * GOLDEN_RATIO) % 1) * waiting.length));
  }
  for (const j of columns) splitter.taken[j] = 0;
  return columns;
}
