// An optimal face as independent pieces: what can still move, grouped by the rows that join it.

import { type LpResult, transpose } from "@echelon-lp/kernel";
import type { CompiledLevel } from "../../compiled-model.js";
import type { Resolution } from "../resolution.js";
import { pinnedVariables } from "./multipliers.js";
import { Parts, pick } from "./parts.js";
import type { Piece, Region } from "./piece.js";

/** Small groups share a piece up to this many columns, since setting up an LP costs as much as solving them all. */
const BATCH_COLUMNS = 128;

/** The pieces of the face of `region` on which `result` is optimal. There are none if it is plainly a single point. */
export function splitFace(
  region: Region & Pick<Piece, "columns">,
  objective: Pick<CompiledLevel, "sense" | "cost">,
  result: LpResult,
  resolution: Resolution,
): Piece[] {
  const byRow = transpose(region.matrix);
  const pinned = pinnedVariables({ ...region, ...objective }, byRow, result, pick(resolution.units, region.columns));
  const parts = new Parts({ ...region, x: result.x, support: result.support }, byRow, pinned, resolution);
  const pieces: Piece[] = [];
  let columns: number[] = [];
  for (let seed = 0; seed < result.x.length; seed++) {
    if (parts.taken[seed] || !parts.room.canMove(seed)) continue;
    parts.gather(seed, columns);
    if (columns.length < BATCH_COLUMNS) continue;
    pieces.push(parts.cutOut(columns));
    columns = [];
  }
  if (columns.length > 0) pieces.push(parts.cutOut(columns));
  return pieces;
}
