// The range of every column over a large piece, in time that grows with the piece and not with its square.
//
// A pivot on the whole piece may touch all of it, though what limits a column usually lies a few rows away. So the
// column is first pushed within a window: the columns near it move and the others stand still. Every point found there
// is a point of the piece. The optimum is the piece's too if its proof uses no row that reaches outside the window.
// What stays unproved gets a larger window, and at last the whole piece.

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

/** Widens ranges, by the model's column, until they hold the whole piece. */
export function widenToPiece(piece: Piece, min: Float64Array, max: Float64Array, context: TieContext): void {
  const { rowCount, columnCount } = piece.matrix;
  const open = new Uint8Array(columnCount).fill(UPPER | LOWER);
  let parts: Parts | undefined;
  for (let size = FIRST_WINDOW; 2 * size < columnCount; size *= GROWTH) {
    parts ??= new Parts(piece, transpose(piece.matrix), new Uint8Array(columnCount + rowCount), context.resolution);
    const tried = new Uint8Array(columnCount);
    let covered = 0;
    for (let seed = 0; seed < columnCount && covered < COVER_LIMIT * columnCount; seed++) {
      if (open[seed] === 0 || tried[seed] || !parts.room.canMove(seed)) continue;
      const columns: number[] = [];
      parts.gather(seed, columns, size, CORE_SHARE * size);
      for (const j of columns) parts.taken[j] = 0;
      covered += columns.length;
      const core = columns.slice(0, CORE_SHARE * size);
      const ends = new Uint8Array(core.map((j) => (tried[j] ? 0 : open[j])));
      const unproved = widenRanges(parts.cutOut(columns), min, max, ends, context);
      for (const [local, j] of core.entries()) {
        if (!tried[j]) open[j] = unproved[local];
        tried[j] = 1;
      }
    }
  }
  if (open.some((ends) => ends !== 0)) widenRanges(piece, min, max, open, context);
}
