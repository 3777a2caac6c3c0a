/* The three questions that are asked of a component, each answered by optimising its variables in turn. */
import { type SparseMatrix, stack } from "@echelon-lp/linalg";
import { type Bounds, joined } from "../feasible-set.js";
import type { Component, FaceContext } from "./components.js";
import { sameWithin } from "./tolerances.js";
import { VariableOptimizer } from "./variable-optimizer.js";

/** The two ends of a range, as bits. */
export const UPPER = 1;
export const LOWER = 2;

/** The mean work of an LP is taken as if this many had come before at no cost, since the first few are the longest. */
const HEAD_START = 100;

/** Whether the component holds any point besides its own. */
export function hasOtherPoints(component: Component, context: FaceContext): boolean {
  return query(component, context, (optimizer) => {
    const { least, most, value } = optimizer.point;
    for (let j = 0; j < component.columns.length; j++) {
      for (const direction of [1, -1]) {
        optimizer.extendRange(j, direction);
        if (most[j] - least[j] > sameWithin(value[j])) return true;
      }
      optimizer.point.pin(j);
    }
    return false;
  });
}

/**
 * Widens ranges, by the whole problem's column, towards holding the component.
 * @param open For the first columns, the ends to find, as `UPPER | LOWER`.
 * @param meanWork Give up once the LPs have taken more work than this on average.
 * @returns The ends that remain unproved, which are none unless this is a subproblem or the work ran out.
 */
export function widenRanges(
  component: Component,
  { min, max }: Bounds,
  open: Uint8Array,
  context: FaceContext,
  meanWork = Infinity,
): Uint8Array {
  const { columns, columnMin, columnMax } = component;
  const { point, unproved } = query(component, context, (optimizer) => {
    const { point, simplex } = optimizer;
    const unproved = open.slice();
    for (let j = 0; j < columns.length; j++) {
      point.record(j, min[columns[j]]);
      point.record(j, max[columns[j]]);
    }
    let solved = HEAD_START;
    for (const end of [UPPER, LOWER]) {
      for (let j = 0; j < open.length && simplex.work <= meanWork * solved++; j++) {
        if (open[j] & end && optimizer.extendRange(j, end === UPPER ? 1 : -1) !== "unproved") unproved[j] &= ~end;
      }
    }
    return { point, unproved };
  });
  for (let j = 0; j < columns.length; j++) {
    min[columns[j]] = Math.min(min[columns[j]], Math.max(point.least[j], columnMin[j]));
    max[columns[j]] = Math.max(max[columns[j]], Math.min(point.most[j], columnMax[j]));
  }
  return unproved;
}

/**
 * The point with the least value of each row of `objectives` in turn, and then of each column in `order`. Columns
 * without a least value wait for the others, and one that still has none takes the value nearest 0.
 */
export function leastPoint(
  component: Component,
  objectives: SparseMatrix,
  order: readonly number[],
  context: FaceContext,
): Float64Array {
  const first = component.x.length + component.matrix.rowCount;
  const free = new Float64Array(objectives.rowCount).fill(Infinity);
  const withObjectives = {
    ...component,
    matrix: stack(component.matrix, objectives),
    rowMin: joined(
      component.rowMin,
      free.map((limit) => -limit),
    ),
    rowMax: joined(component.rowMax, free),
    support: Int32Array.from([...component.support, ...free.map((_, r) => first + r)]),
  };
  return query(withObjectives, context, (optimizer) => {
    const { value, min, max } = optimizer.point;
    // A row's variable is minus its activity.
    for (let r = 0; r < objectives.rowCount; r++) optimizer.restrictToOptima(first + r, 1);
    const waiting = order.filter((j) => optimizer.restrictToOptima(j, -1) === "unbounded");
    for (const j of waiting) {
      if (optimizer.restrictToOptima(j, -1) !== "unbounded") continue;
      const direction = value[j] > 0 ? -1 : 1;
      if (direction < 0) min[j] = 0;
      else max[j] = Math.min(max[j], 0);
      optimizer.restrictToOptima(j, direction);
    }
    return value;
  });
}

/** Does a task by sparse pivots, and once more by the engine alone if those have drifted off the component. */
function query<Answer>(
  component: Component,
  context: FaceContext,
  task: (optimizer: VariableOptimizer) => Answer,
): Answer {
  const optimizer = new VariableOptimizer(component, context, false);
  const answer = task(optimizer);
  if (!optimizer.simplex.drifted && !optimizer.point.hasDrifted()) return answer;
  return task(new VariableOptimizer(component, context, true));
}
