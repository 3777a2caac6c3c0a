// The range of every column over a large piece, in time that grows with the piece and not with its square.
//
// A pivot on the whole piece may touch all of it, though what limits a column usually lies a few rows away. So once
// such pivots prove costly, a column is pushed within a window: the columns near it move and the others stand still.
// Every point found there is a point of the piece. The optimum is the piece's too if its proof uses no row that reaches
// outside the window. What stays unproved gets a larger window, and at last the whole piece.

import { transpose } from "@echelon-lp/kernel";
import { LOWER, UPPER, widenRanges } from "./explore.js";
import { Parts } from "./parts.js";
import type { Piece, TieContext } from "./piece.js";

/** The columns of the first windows, and the factor from one size to the next. */
const FIRST_WINDOW = 2400;
const GROWTH = 3;
/** The share of a window, nearest its seed, whose columns are pushed. */
const CORE_SHARE = 0.5;
/** Windows of one size may together cover the piece this often. More means that the piece has no neighbourhoods. */
const COVER_LIMIT = 25;
/** Multiples of this, less their whole parts, spread evenly from 0 to 1. */
const GOLDEN_RATIO = 0.618033988749895;

/** Widens ranges, by the model's column, until they hold the whole piece. */
export function widenToPiece(
  piece: Piece,
  min: Float64Array,
  max: Float64Array,
  context: TieContext,
  firstWindow = FIRST_WINDOW,
): void {
  const { rowCount, columnCount } = piece.matrix;
  const all = new Uint8Array(columnCount).fill(UPPER | LOWER);
  const open = widenRanges(piece, min, max, all, context, 2 * firstWindow < columnCount ? 2 * firstWindow : Infinity);
  if (open.every((ends) => ends === 0)) return;
  let parts: Parts | undefined;
  for (let size = firstWindow; 2 * size < columnCount; size *= GROWTH) {
    parts ??= new Parts(piece, transpose(piece.matrix), new Uint8Array(columnCount + rowCount), context.resolution);
    const { room } = parts;
    const waiting = open.map((ends, j) => (room.canMove(j) ? ends : 0));
    for (let seed = 0, covered = 0; seed < columnCount && covered < COVER_LIMIT * columnCount; seed++) {
      if (waiting[seed] === 0) continue;
      const columns = openWindow(parts, seed, size, waiting);
      const core = columns.slice(0, CORE_SHARE * size);
      const ends = new Uint8Array(core.map((j) => waiting[j]));
      const unproved = widenRanges(parts.cutOut(columns), min, max, ends, context);
      for (const [local, j] of core.entries()) {
        if (waiting[j] !== 0) open[j] = unproved[local];
        waiting[j] = 0;
      }
      covered += columns.length;
    }
  }
  if (open.some((ends) => ends !== 0)) widenRanges(piece, min, max, open, context);
}

/**
 * The columns near a seed. A long row, such as a budget, joins columns that are not near in any useful sense. Where
 * only such rows lead on, the core is filled from the next seeds, and the rest by a sample for them to trade with.
 */
function openWindow(parts: Parts, seed: number, size: number, waiting: Uint8Array): number[] {
  const columns: number[] = [];
  const coreSize = CORE_SHARE * size;
  const gather = (from: number): void => {
    if (!parts.taken[from] && parts.room.canMove(from)) parts.gather(from, columns, size, coreSize);
  };
  for (let next = seed; next < waiting.length && columns.length < coreSize; next++) if (waiting[next]) gather(next);
  for (let k = seed; k < seed + size && columns.length < size; k++) {
    gather(Math.floor(((k * GOLDEN_RATIO) % 1) * waiting.length));
  }
  for (const j of columns) parts.taken[j] = 0;
  return columns;
}
