/*
 * The follower's problem on its own columns, kept warm from one choice to the next. The leader acts on it only through
 * the *link* of each row, which is the sum of its terms in the leader's columns. The replies found here are good rather
 * than proved, and serve to exclude points.
 */
import { dot, FEASIBILITY, type Limits, largestOf, objectiveAt, ROUNDING } from "@echelon-lp/kernel/internal";
import { Incumbent, TreeSearch } from "@echelon-lp/mip";
import { stepOf } from "@echelon-lp/mip/internal";
import { type BoundClause, ClauseTree, NodeLp, type Oracle, type Program, type Row } from "../tree/index.js";
import type { ScaledBilevel } from "./scaled-bilevel.js";

/** The search for one reply ends after this many nodes. */
const NODE_LIMIT = 300;

/** A row of the follower: `min <= link + own <= max`. The columns of `own` count from the follower's first. */
export interface SplitRow {
  link: Row;
  own: Row;
  min: number;
  max: number;
  /** A reply may break the row by this much. The link has no say in it, since its coefficients may be huge. */
  tolerance: number;
}

export class Follower implements Oracle {
  /** The rows with a link, and those without. */
  readonly linked: SplitRow[];
  readonly unlinked: SplitRow[];
  /** Its linked rows have all the room that the leader's bounds can leave. */
  readonly program: Program;
  private search: { lp: NodeLp; tree: ClauseTree } | undefined = undefined;
  private best = new Incumbent<Float64Array>();

  constructor(
    private readonly bilevel: ScaledBilevel,
    private readonly limits: Limits,
  ) {
    const { program, followerCost, split } = bilevel;
    const { columnMin, columnMax } = program;
    const rows = program.rows.map((row) => splitRow(row, split));
    this.linked = rows.filter(({ link }) => link.indices.length > 0);
    this.unlinked = rows.filter(({ link }) => link.indices.length === 0);
    const extreme = ({ indices, values }: Row, sign: number): number =>
      values.reduce((sum, value, k) => sum + value * (sign * value > 0 ? columnMax : columnMin)[indices[k]], 0);
    const widest = ({ link, own, min, max }: SplitRow): Row => ({
      ...own,
      min: min - extreme(link, 1),
      max: max - extreme(link, -1),
    });
    const [cost, integer] = [followerCost.subarray(split), program.integer.subarray(split)];
    this.program = {
      cost,
      constant: 0,
      integer,
      columnMin: columnMin.subarray(split),
      columnMax: columnMax.subarray(split),
      rows: this.linked.map(widest),
      otherRows: this.unlinked.map(widest),
      costStep: stepOf(cost, integer),
    };
  }

  get value(): number {
    return this.best.value;
  }

  /** The best reply to the choice in `point` that a short search finds, if its cost is below `toBeat`. */
  reply(point: Float64Array, toBeat = Infinity): Float64Array | undefined {
    const { lp, tree } = this.searcher();
    const choice = point.slice(0, this.bilevel.split).map(Math.round);
    const bounds: number[] = [];
    for (const [i, { link, min, max }] of this.linked.entries()) {
      const literal = 2 * (lp.columnCount + i);
      const taken = activityOf(link, choice);
      if (min > -Infinity) bounds.push(literal, min - taken);
      if (max < Infinity) bounds.push(literal + 1, taken - max);
    }
    tree.restrict(bounds);
    this.best = new Incumbent(toBeat);
    let nodes = 0;
    new TreeSearch(tree, this.best).run(() => nodes++ >= NODE_LIMIT);
    return this.best.solution;
  }

  inspect(isUnbounded: boolean): BoundClause[] {
    const { lp } = this.searcher();
    if (isUnbounded) return [[]];
    if (lp.fractional.length > 0) return [];
    const y = lp.rounded();
    if (this.unlinked.every((row) => fits(row, activityOf(row.own, y)))) this.best.offer(objectiveAt(lp.program, y), y);
    return [[]];
  }

  private searcher(): { lp: NodeLp; tree: ClauseTree } {
    if (this.search) return this.search;
    const lp = new NodeLp(this.program, this.limits);
    this.search = { lp, tree: new ClauseTree(lp, this, 0) };
    return this.search;
  }
}

export function activityOf({ indices, values }: Row, x: Float64Array): number {
  return dot(x, indices, values, 0, indices.length);
}

function fits({ min, max, tolerance }: SplitRow, activity: number): boolean {
  return activity >= min - tolerance && activity <= max + tolerance;
}

/** The row's columns are in ascending order. */
function splitRow(row: Row, split: number): SplitRow {
  const { indices, values, min, max } = row;
  const count = indices.findLastIndex((j) => j < split) + 1;
  const link = { ...row, indices: indices.subarray(0, count), values: values.subarray(0, count) };
  const own = { ...row, indices: indices.subarray(count).map((j) => j - split), values: values.subarray(count) };
  const tolerance = FEASIBILITY * largestOf(own.values) + ROUNDING * Math.min(Math.abs(min), Math.abs(max));
  return { link, own, min, max, tolerance };
}
