/*
 * The dual of a *tall* problem: one with far more rows than columns that link them, as in a fit or a goal program.
 *
 * The other variables, slacks among them, have one entry each. Together they give their row a convex, piecewise linear
 * cost, with a *segment* for each. In the dual each linking column is a row, and each kink of such a cost is a bounded
 * column (Fourer 1985). So its support is tiny, and one long step passes many kinks that would each take a pivot here.
 */
import { fromColumns } from "@echelon-lp/linalg";
import type { LpProblem } from "../types.js";
import { AT_UPPER } from "./pseudo-solution.js";
import type { StandardForm } from "./standard-form.js";
import type { State } from "./state.js";

/** The rows for each linking column from which the dual is the faster. */
const TALL = 4;

/** A variable's term in its only row ranges from `low` to `high`, and costs `slope` a unit. */
interface Segment {
  variable: number;
  slope: number;
  low: number;
  high: number;
}

/** A row's entries in the linking columns, and its segments. A linking column's own cost and bounds make one too. */
interface Row {
  indices: number[];
  values: number[];
  segments: Segment[];
}

export interface Dual {
  problem: LpProblem;
  /** The support that is complementary to one of the dual's. */
  complement(dual: State): number[];
}

export function isTall({ rowCount, columnCount, matrix: { starts } }: StandardForm): boolean {
  let linking = 0;
  for (let j = 0; j < columnCount; j++) linking += +(starts[j + 1] - starts[j] !== 1);
  return linking > 0 && TALL * linking <= rowCount;
}

/** A row's potential is the sum of its columns. The first starts at a slope, and each spans the way to the next. */
export function dualOf(form: StandardForm): Dual {
  const rows = readRows(form);
  const kinks = rows.flatMap((row) => kinksOf(row));
  const zeros = new Float64Array(rows.length - form.rowCount);
  const problem: LpProblem = {
    sense: "min",
    cost: Float64Array.from(kinks, ({ cost }) => cost),
    constant: 0,
    matrix: fromColumns(
      zeros.length,
      kinks.map(({ row }) => row),
    ),
    rowMin: zeros,
    rowMax: zeros,
    columnMin: Float64Array.from(kinks, ({ min }) => min),
    columnMax: Float64Array.from(kinks, ({ max }) => max),
  };
  const complement = ({ support, pseudoSolution, estimates }: State): number[] => {
    // A row stands at the kink that is in the support. Without one, it stands on the segment after those it has passed.
    const segments = new Map<Row, Segment | undefined>();
    for (const [k, { row, before, after }] of kinks.entries()) {
      const passed = pseudoSolution.sides[k] === AT_UPPER || estimates.values[k] < 0;
      if (passed || !segments.has(row)) segments.set(row, passed ? (after ?? before) : before);
    }
    for (const k of support.variables) segments.delete(kinks[k]?.row);
    return [...segments.values()].flatMap((segment) => segment?.variable ?? []);
  };
  return { problem, complement };
}

function readRows({ rowCount, columnCount, matrix, cost, lower, upper }: StandardForm): Row[] {
  const { starts, indices, values } = matrix;
  const segment = (variable: number, entry: number): Segment => ({
    variable,
    slope: cost[variable] / entry,
    low: entry * (entry > 0 ? lower : upper)[variable],
    high: entry * (entry > 0 ? upper : lower)[variable],
  });
  const rows: Row[] = [];
  for (let i = 0; i < rowCount; i++) rows.push({ indices: [], values: [], segments: [segment(columnCount + i, 1)] });
  for (let j = 0; j < columnCount; j++) {
    const start = starts[j];
    if (starts[j + 1] === start + 1) {
      rows[indices[start]].segments.push(segment(j, values[start]));
      continue;
    }
    const place = rows.length - rowCount;
    for (let k = start; k < starts[j + 1]; k++) {
      rows[indices[k]].indices.push(place);
      rows[indices[k]].values.push(values[k]);
    }
    rows.push({ indices: [place], values: [1], segments: [segment(j, -1)] });
  }
  return rows;
}

/** A column of the dual. It costs the sum of the row's terms where the segments `before` and `after` meet. */
interface Kink {
  row: Row;
  before: Segment | undefined;
  after: Segment | undefined;
  cost: number;
  min: number;
  max: number;
}

function kinksOf(row: Row): Kink[] {
  const segments = row.segments.sort((a, b) => a.slope - b.slope);
  const first = segments.map(({ low }) => low).lastIndexOf(-Infinity) + 1;
  let cost = segments.reduce((sum, { low, high }, s) => sum + (s < first ? high : low), 0);
  const kinks: Kink[] = [];
  for (let s = first; s === first || (s <= segments.length && cost < Infinity); s++) {
    const [before, after] = [segments[s - 1], segments[s]];
    const min = before?.slope ?? -Infinity;
    const max = after?.slope ?? Infinity;
    // A segment without either end has no kink, and fixes the potential.
    if (cost === Infinity) kinks.push({ row, before, after: before, cost: 0, min, max: min });
    else kinks.push({ row, before, after, cost, min: s > first ? 0 : min, max: s > first ? max - min : max });
    cost += after?.high - after?.low;
  }
  return kinks;
}
