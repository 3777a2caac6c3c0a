/*
 * Every feasible point has [A I] z = 0, so for any row weights y its objective is  c'z = (c - [A I]'y)'z,  which is no
 * less than the least value of that sum within the bounds. This takes only y from the iteration, so the bound holds
 * whatever rounding has done to the factorisation. With c = 0, a bound above 0 proves that no point is feasible.
 */
import { largestOf } from "@echelon-lp/linalg";
import { CANCELLATION, CERTIFICATE_ZERO, DROP, FAR, ROUNDED_DATA, ROUNDING_NOISE } from "../tolerances.js";
import type { State } from "./state.js";

/** The bound on c'z that the support's potentials prove for the true costs, within the given bounds. */
export function provenBound(state: State, lower: Float64Array, upper: Float64Array): number {
  const { form, support, estimates } = state;
  if (estimates.altered && support.unsound) return -Infinity;
  // A slack's estimate is minus its row's potential.
  const y = estimates.altered ? estimates.potentialsFor(form.cost) : estimates.ofSlacks;
  return leastValue(state, form.cost, y, estimates.altered ? 1 : -1, lower, upper, ROUNDING_NOISE, 4 * Number.EPSILON);
}

/** Whether the support's `inverseRow` proves that its variable cannot come back within the working bounds. */
export function provesInfeasible(state: State, excess: number): boolean {
  const { lower, upper } = state.pseudoSolution;
  const y = state.support.inverseRow.values;
  state.proofSign = Math.sign(excess);
  // The rounding errors of a nearly singular support grow with the weights.
  const zero = CERTIFICATE_ZERO + DROP * largestOf(y);
  return leastValue(state, undefined, y, state.proofSign, lower, upper, zero, 10 * CANCELLATION) > ROUNDED_DATA;
}

/**
 * The least value of (cost - sign × [A I]'y)'z.
 * @param zero A smaller coefficient is rounding noise. It counts as 0 wherever a huge value would magnify it.
 * @param safety The share of the terms to take off for their rounding.
 */
function leastValue(
  { form, pseudoSolution }: State,
  cost: Float64Array | undefined,
  y: Float64Array,
  sign: number,
  lower: Float64Array,
  upper: Float64Array,
  zero: number,
  safety: number,
): number {
  const { columnCount, starts, indices, values } = form.matrix;
  let least = 0;
  for (let j = 0; j < form.size; j++) {
    let product = j < columnCount ? 0 : y[j - columnCount];
    if (j < columnCount)
      for (let k = starts[j], end = starts[j + 1]; k < end; k++) product += y[indices[k]] * values[k];
    const coefficient = (cost === undefined ? 0 : cost[j]) - sign * product;
    if (coefficient === 0) continue;
    let bound = coefficient > 0 ? lower[j] : upper[j];
    if (Math.abs(coefficient) <= zero * (1 + Math.abs(product))) {
      if (cost !== undefined) bound = pseudoSolution.valueOf(j);
      if (Math.abs(bound) > FAR) continue;
    }
    least += coefficient * bound - safety * Math.abs(coefficient * bound);
  }
  return least;
}
