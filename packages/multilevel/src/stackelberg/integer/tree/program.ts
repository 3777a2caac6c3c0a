/*
 * What the tree searches. A *variable* is a column, or the activity of a row. As in the integer solver, literal 2v
 * stands for variable v and 2v + 1 for its negative, so every bound is a lower bound of a literal.
 */
import type { LpRow } from "@echelon-lp/kernel";
import { wholeBelow } from "@echelon-lp/kernel/internal";
import { commonStep } from "@echelon-lp/mip/internal";

export interface Row extends LpRow {
  indices: Int32Array;
  values: Float64Array;
  /** Whether its coefficients are whole and its columns integer, so that its activity is whole. */
  isWhole: boolean;
}

/** A scaled minimum. */
export interface Program {
  cost: Float64Array;
  constant: 0;
  columnMin: Float64Array;
  columnMax: Float64Array;
  integer: Uint8Array;
  /** The rows whose activities are variables, numbered after the columns. */
  rows: Row[];
  /** The rows whose limits never change. */
  otherRows: Row[];
  /** The objective's value is a multiple of this at the points that count; 0 where nothing of the kind is known. */
  costStep: number;
}

/** Pairs of a literal and a bound, of which one at least must hold. The empty clause cannot. */
export type BoundClause = number[];

/** With a coefficient of more steps than this, the LP's tolerance could hide a whole step. */
const MOST_STEPS = 1e6;

/** The row in units of its step, if it has one. The given row is `unit` times the result. */
export function inSteps(given: LpRow, integer: Uint8Array): { row: Row; unit: number } {
  const indices = Int32Array.from(given.indices);
  const values = Float64Array.from(given.values);
  const step = indices.every((j) => integer[j] === 1) ? commonStep(values, 0, values.length) : 0;
  if (step === 0 || values.some((value) => Math.abs(value) > MOST_STEPS * step)) {
    return { row: { indices, values, min: given.min, max: given.max, isWhole: false }, unit: 1 };
  }
  for (let k = 0; k < values.length; k++) values[k] = Math.round(values[k] / step);
  const [min, max] = [0 - wholeBelow(-given.min / step), wholeBelow(given.max / step)];
  return { row: { indices, values, min, max, isWhole: true }, unit: step };
}
