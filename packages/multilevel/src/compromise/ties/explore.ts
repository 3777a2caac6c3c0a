// The three questions that ties ask of a piece, each answered by pushing its columns in turn.

import { DRIFT, SAME_NOISE, SAME_VALUE } from "../tolerances.js";
import type { Piece, TieContext } from "./piece.js";
import { Pusher } from "./pusher.js";

/** The two ends of a range, as bits. */
export const UPPER = 1;
export const LOWER = 2;

/** Patience is granted for so many pushes in advance, since the first are no fair sample. */
const FAIR_SAMPLE = 100;

/** Whether the piece holds any point besides its own. */
export function hasOtherPoints(piece: Piece, context: TieContext): boolean {
  return explore(piece, context, (pusher) => {
    const { least, most, value, floor } = pusher.form;
    for (let j = 0; j < piece.columns.length; j++) {
      const tolerance = SAME_NOISE * floor + SAME_VALUE * Math.abs(value[j]);
      for (const direction of [1, -1]) {
        pusher.push(j, direction, false);
        if (most[j] - least[j] > tolerance) return true;
      }
      pusher.form.pin(j);
    }
    return false;
  });
}

/**
 * Widens ranges, by the model's column, towards holding the piece.
 * @param open For the first columns, the ends to find, as `UPPER | LOWER`.
 * @param patience Give up once a push has taken more work than this on average.
 * @returns The ends that remain unproved, which are none unless the piece is a window or patience ran out.
 */
export function widenRanges(
  piece: Piece,
  min: Float64Array,
  max: Float64Array,
  open: Uint8Array,
  context: TieContext,
  patience = Infinity,
): Uint8Array {
  const { columns, columnMin, columnMax } = piece;
  const { form, unproved } = explore(piece, context, (pusher) => {
    const { form } = pusher;
    const unproved = open.slice();
    for (let j = 0; j < columns.length; j++) {
      form.record(j, min[columns[j]] / form.units[j]);
      form.record(j, max[columns[j]] / form.units[j]);
    }
    let pushes = FAIR_SAMPLE;
    for (const end of [UPPER, LOWER]) {
      for (let j = 0; j < open.length && pusher.walker.work <= patience * pushes++; j++) {
        if (open[j] & end && pusher.push(j, end === UPPER ? 1 : -1, false) !== "unproved") unproved[j] &= ~end;
      }
    }
    return { form, unproved };
  });
  for (let j = 0; j < columns.length; j++) {
    min[columns[j]] = Math.min(min[columns[j]], Math.max(form.least[j] * form.units[j], columnMin[j]));
    max[columns[j]] = Math.max(max[columns[j]], Math.min(form.most[j] * form.units[j], columnMax[j]));
  }
  return unproved;
}

/**
 * The point with the least value of each column in turn. Columns without a least value wait for the others, and one
 * that still has none takes the value nearest 0, so that the point is always determined.
 */
export function leastPoint(piece: Piece, order: readonly number[], context: TieContext): Float64Array {
  const { value, units } = explore(piece, context, (pusher) => {
    const { form } = pusher;
    const waiting = order.filter((j) => pusher.push(j, -1, true) === "unbounded");
    for (const j of waiting) {
      if (pusher.push(j, -1, true) !== "unbounded") continue;
      const direction = form.value[j] > 0 ? -1 : 1;
      if (direction < 0) form.min[j] = 0;
      else form.max[j] = Math.min(form.max[j], 0);
      pusher.push(j, direction, true);
    }
    return form;
  });
  return units.map((unit, j) => value[j] * unit);
}

/** Does a task by quick pivots, and once more by the kernel alone if they left the piece. */
function explore<Answer>(piece: Piece, context: TieContext, task: (pusher: Pusher) => Answer): Answer {
  const pusher = new Pusher(piece, context, false);
  const answer = task(pusher);
  if (!pusher.walker.astray && pusher.form.isFeasible(DRIFT)) return answer;
  return task(new Pusher(piece, context, true));
}
