/* The checks, on the user's own numbers, of the proofs that a problem has no optimum. */
import { CANCELLATION, CERTIFICATE_ZERO, DROP, STAND_IN } from "../tolerances.js";
import type { LpConflict, LpLimit, LpProblem } from "../types.js";

/**
 * Checks a Farkas certificate y, whose largest weight is 1: the greatest y'A x within the bounds must lie below the
 * least that the row limits allow. Weights that point to an infinite limit are zeroed first.
 * @param used Is given the limits that the proof rests on, by variable: the rows, and then the columns.
 */
export function checkFarkas(problem: LpProblem, y: Float64Array, used?: Map<number, LpLimit["side"]>): boolean {
  const { rowCount, columnCount, starts, indices, values } = problem.matrix;
  let margin = 0;
  let size = 0;
  for (let i = 0; i < rowCount; i++) {
    const limit = y[i] > 0 ? problem.rowMin[i] : problem.rowMax[i];
    if (!Number.isFinite(limit) || y[i] === 0) {
      y[i] = 0;
      continue;
    }
    margin += y[i] * limit;
    size += Math.abs(y[i] * limit);
    used?.set(columnCount + i, y[i] > 0 ? "min" : "max");
  }
  for (let j = 0; j < columnCount; j++) {
    let entry = 0;
    let terms = 0;
    let noise = 0;
    for (let k = starts[j]; k < starts[j + 1]; k++) {
      entry += y[indices[k]] * values[k];
      terms += Math.abs(y[indices[k]] * values[k]);
      noise += DROP * Math.abs(values[k]);
    }
    if (Math.abs(entry) <= CANCELLATION * terms) continue;
    const bound = entry > 0 ? problem.columnMax[j] : problem.columnMin[j];
    if (Math.abs(bound) >= STAND_IN && Math.abs(entry) <= CERTIFICATE_ZERO * terms + noise) continue;
    if (!Number.isFinite(entry * bound)) return false;
    margin -= entry * bound;
    size += Math.abs(entry * bound);
    used?.set(j, entry > 0 ? "max" : "min");
  }
  return margin > CANCELLATION * size;
}

/**
 * Checks that a direction, whose largest component is 1, improves the objective and runs into no limit. Components
 * that would leave their bounds are zeroed first.
 */
export function checkRay(problem: LpProblem, ray: Float64Array): boolean {
  const { rowCount, columnCount, starts, indices, values } = problem.matrix;
  const rates = new Float64Array(rowCount);
  const allowances = new Float64Array(rowCount);
  let gain = 0;
  let size = 0;
  for (let j = 0; j < columnCount; j++) {
    if (Number.isFinite(ray[j] > 0 ? problem.columnMax[j] : problem.columnMin[j]) || ray[j] === 0) ray[j] = 0;
    gain += problem.cost[j] * ray[j];
    size += Math.abs(problem.cost[j] * ray[j]);
    for (let k = starts[j]; k < starts[j + 1]; k++) {
      rates[indices[k]] += values[k] * ray[j];
      allowances[indices[k]] += Math.abs(values[k]) * (CERTIFICATE_ZERO * Math.abs(ray[j]) + DROP);
    }
  }
  for (let i = 0; i < rowCount; i++) {
    const limit = rates[i] > 0 ? problem.rowMax[i] : problem.rowMin[i];
    if (Number.isFinite(limit) && !(Math.abs(rates[i]) <= allowances[i])) return false;
  }
  return (problem.sense === "max" ? gain : -gain) > CANCELLATION * size;
}

/** The first row or column whose own limits leave it no value. */
export function findCrossedLimits(problem: LpProblem): LpConflict | undefined {
  const column = firstCrossed(problem.columnMin, problem.columnMax);
  const index = column >= 0 ? column : firstCrossed(problem.rowMin, problem.rowMax);
  if (index < 0) return undefined;
  const both: LpConflict["rows"] = [
    { index, side: "min" },
    { index, side: "max" },
  ];
  return { rows: column >= 0 ? [] : both, columns: column >= 0 ? both : [], irreducible: true };
}

function firstCrossed(min: Float64Array, max: Float64Array): number {
  for (let k = 0; k < min.length; k++) if (min[k] > max[k]) return k;
  return -1;
}
