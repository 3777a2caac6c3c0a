/*
 * How far one cost or one row limit can move before the optimal support changes.
 *
 * A cost off the support changes its own estimate alone; one on it changes all along its pivot row, and each must keep
 * its sign. A binding limit moves the support variables along its slack's column, and each must keep within its bounds.
 */
import type { Engine } from "./engine/engine.js";
import { FREE, IMMOBILE } from "./engine/pseudo-solution.js";
import type { State } from "./engine/state.js";
import { ZERO_PIVOT } from "./tolerances.js";
import type { LpRanging, LpResult } from "./types.js";

/** The changes of a scaled number that keep the support optimal. */
class Span {
  down = -Infinity;
  up = Infinity;

  /** Requires `slack + rate × change >= 0`. */
  require(slack: number, rate: number): void {
    if (rate > ZERO_PIVOT) this.down = Math.max(this.down, -Math.max(slack, 0) / rate);
    else if (rate < -ZERO_PIVOT) this.up = Math.min(this.up, -Math.max(slack, 0) / rate);
  }

  /** The user's interval around `value`, where a change of 1 is `unit` to the user. */
  around(value: number, unit: number): [number, number] {
    const [a, b] = [value + this.down * unit, value + this.up * unit];
    return unit > 0 ? [a, b] : [b, a];
  }
}

function costSpan({ support, estimates, pseudoSolution }: State, column: number): Span {
  const span = new Span();
  const keepSign = (variable: number, rate: number): void => {
    const side = pseudoSolution.sides[variable];
    if (side === FREE) {
      span.require(0, rate);
      span.require(0, -rate);
    } else if (side !== IMMOBILE) span.require(side * estimates.values[variable], side * rate);
  };
  if (support.positions[column] < 0) keepSign(column, 1);
  else {
    const row = support.rowOf(support.positions[column]);
    for (let k = 0; k < row.count; k++) keepSign(row.variables[k], -row.values[k]);
  }
  return span;
}

function bindingSpan({ support, pseudoSolution }: State, variable: number): Span {
  const { supportValues, supportLower, supportUpper, lower, upper, sides } = pseudoSolution;
  const span = new Span();
  const { indices, values, count } = support.columnOf(variable);
  for (let k = 0; k < count; k++) {
    const i = indices[k];
    span.require(supportValues[i] - supportLower[i], -values[i]);
    span.require(supportUpper[i] - supportValues[i], values[i]);
  }
  // One limit of a ranged row cannot pass the other. The two limits of an equality move together.
  if (sides[variable] !== IMMOBILE) span.require(upper[variable] - lower[variable], -sides[variable]);
  return span;
}

/** A limit that does not bind can move up to the activity, and away from it without end. */
function looseInterval(activity: number, min: number, max: number): [number, number] {
  if (min === max) return [min, max];
  if (max - activity <= activity - min) return [Math.min(activity, max), Infinity];
  return [-Infinity, Math.max(activity, min)];
}

/** The engine must be at the optimum that `result` describes. */
export function findRanging({ state, problem }: Engine, result: LpResult): LpRanging {
  const { rowCount, columnCount, units, objectiveUnit } = state.form;
  const costMin = new Float64Array(columnCount);
  const costMax = new Float64Array(columnCount);
  const limitMin = new Float64Array(rowCount);
  const limitMax = new Float64Array(rowCount);
  for (let j = 0; j < columnCount; j++) {
    [costMin[j], costMax[j]] = costSpan(state, j).around(problem.cost[j], objectiveUnit / units[j]);
  }
  for (let i = 0, slack = columnCount; i < rowCount; i++, slack++) {
    const binding = state.support.positions[slack] < 0 && state.pseudoSolution.sides[slack] !== FREE;
    [limitMin[i], limitMax[i]] = binding
      ? bindingSpan(state, slack).around(state.pseudoSolution.values[slack] * units[slack], units[slack])
      : looseInterval(result.activities[i], problem.rowMin[i], problem.rowMax[i]);
  }
  return { costMin, costMax, limitMin, limitMax };
}
