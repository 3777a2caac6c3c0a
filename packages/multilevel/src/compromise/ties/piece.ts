import type { LpProblem } from "@echelon-lp/kernel";
import type { Resolution } from "../resolution.js";
import type { Run } from "../run.js";

/** The feasible set of an LP. */
export type Region = Pick<LpProblem, "matrix" | "rowMin" | "rowMax" | "columnMin" | "columnMax">;

/** A part of a face that shares no row with the rest, and so moves independently. None of its rows is empty. */
export interface Piece extends Region {
  /** The model's column for each column here. */
  columns: Int32Array;
  /** A point of the piece. */
  x: Float64Array;
  /** One variable for each row. It may be singular, and `x` need not be its vertex. */
  support: Int32Array;
  /** For a window on a larger piece: flags the rows that also hold columns outside it, which stand still. */
  cutRows?: Uint8Array;
}

/** What all the work on ties shares. */
export interface TieContext {
  run: Run;
  resolution: Resolution;
}
