/*
 * Which integer columns have one value at all the optima. Usually nearly all do, and once they are fixed every further
 * solve is small.
 *
 * One solve asks whether any column that has not yet been seen to move can differ from a known optimum. If none can,
 * all of them are fixed. A column at one of its bounds adds its distance from that bound to the row
 *
 *     sum of the distances >= 1,
 *
 * as in Balas & Jeroslow 1972. A column between its bounds adds two binary columns, which force it up and down.
 */
import type { LpRow } from "@echelon-lp/kernel";
import { Halt, type Limits, unlessHalted, withRows } from "@echelon-lp/kernel/internal";
import { type Problem, withColumns } from "../../extend.js";
import type { Optima } from "./optima.js";

/** A binary column forces a step of 1 only across a range this wide, given the solver's tolerance for whole values. */
const WIDEST_RANGE = 1e4;
/** A search for distant optima is worth no more nodes than this, since it proves nothing. */
const SPREAD_NODES = 20;

/**
 * Fixes each integer column that cannot differ from its value at the optimum `x`.
 * @throws Halt
 */
export function fixColumns(optima: Optima, x: Float64Array, limits: Limits): void {
  optima.propagate(x);
  const unmoved = (columns: number[]): number[] => columns.filter((j) => optima.points.every((y) => y[j] === x[j]));
  const { columnMin, columnMax } = optima.problem;
  const canJoin = (j: number): boolean =>
    x[j] === columnMin[j] || x[j] === columnMax[j] || columnMax[j] - columnMin[j] <= WIDEST_RANGE;

  let group = unmoved(optima.open.filter(canJoin));
  const shrinks = (): boolean => {
    const { length } = group;
    group = unmoved(group);
    return group.length < length;
  };
  while (group.length > 0 && optima.findIn(differing(optima.problem, x, group), limits)) {
    if (!shrinks()) throw new Halt("numerical-failure");
    // Where the optima are many, a few distant ones show most of the columns that can move.
    for (let sign = 1; group.length > 0; sign = -sign) {
      const cost = new Float64Array(x.length);
      for (const j of group) cost[j] = x[j] === columnMin[j] ? -1 : x[j] === columnMax[j] ? 1 : sign;
      optima.search(cost, {}, limits.child({ nodeLimit: SPREAD_NODES }));
      if (!shrinks()) break;
    }
  }
  for (const j of group) optima.restrict(j, x[j], x[j]);

  for (const j of optima.open) {
    const passes = (sign: number): boolean => {
      if (!optima.mayPass(j, sign, x[j])) return false;
      const beyond = { indices: [j], values: [sign], min: -Infinity, max: sign * x[j] - 1 };
      return optima.findIn(withRows(optima.problem, [beyond]), limits) !== undefined;
    };
    if (unmoved([j]).length > 0 && !passes(1) && !passes(-1)) optima.restrict(j, x[j], x[j]);
  }
}

/**
 * The same where it only saves work, and so is given up at a number of nodes or a numerical failure.
 * @throws Halt if the whole work must end.
 */
export function tryFixingColumns(optima: Optima, x: Float64Array, nodeLimit: number): void {
  const limits = optima.context.limits.child({ nodeLimit });
  unlessHalted(
    () => fixColumns(optima, x, limits),
    () => limits.check(),
  );
}

/** The part of a problem in which at least one of these columns differs from its value at `x`. */
function differing(problem: Problem, x: Float64Array, columns: readonly number[]): Problem {
  const { columnMin, columnMax } = problem;
  const sum = { indices: [] as number[], values: [] as number[], min: 1, max: Infinity };
  const rows: LpRow[] = [];
  const add = (j: number, sign: number, from: number): void => {
    sum.indices.push(j);
    sum.values.push(sign);
    sum.min += sign * from;
  };
  for (const j of columns) {
    const [min, max] = [columnMin[j], columnMax[j]];
    if (x[j] === min || x[j] === max) add(j, x[j] === min ? 1 : -1, x[j]);
    else {
      const [up, down] = [x.length + rows.length, x.length + rows.length + 1];
      rows.push({ indices: [j, up], values: [1, min - x[j] - 1], min, max: Infinity });
      rows.push({ indices: [j, down], values: [1, max - x[j] + 1], min: -Infinity, max });
      add(up, 1, 0);
      add(down, 1, 0);
    }
  }
  return withRows(withColumns(problem, rows.length, true), [...rows, sum]);
}
