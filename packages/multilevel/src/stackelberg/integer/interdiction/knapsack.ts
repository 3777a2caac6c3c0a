/*
 * Recognises the plainest interdiction: the follower packs one knapsack, and the leader closes items within one budget.
 */
import type { Follower, ScaledBilevel } from "../problem/index.js";
import type { Row } from "../tree/index.js";
import type { Interdiction } from "./recognise.js";

/** All but `unit` is whole and not negative. */
export interface KnapsackInterdiction {
  /**
   * In falling order of gain for their weight. Switching the leader's `column` closes one, at a price that may be
   * infinite.
   */
  items: { column: number; price: number; weight: number; gain: number }[];
  budget: number;
  capacity: number;
  /** The leader's cost of each unit of gain. */
  unit: number;
  /** The point at which the leader closes nothing, and spends least. */
  allOpen: Float64Array;
}

/** A dive keeps a list of packings for each item, which differ in weight and in gain. So many must fit in memory. */
const MOST_PACKINGS = 2e7;

export function findKnapsack(
  { program, split }: ScaledBilevel,
  follower: Follower,
  { items }: Interdiction,
): KnapsackInterdiction | undefined {
  const { cost, costStep: unit, columnMin, columnMax, integer, otherRows } = program;
  const isBinary = cost.every((_, j) => integer[j] === 1 && columnMin[j] === 0 && columnMax[j] === 1);
  const isFree = cost.subarray(0, split).every((c) => c === 0);
  if (!isBinary || !isFree || unit === 0) return undefined;
  if (otherRows.length !== 1 || follower.unlinked.length !== 1) return undefined;
  const [prices, weights] = [atMost(otherRows[0], split), atMost(follower.unlinked[0].own, cost.length - split)];
  const closers = new Map(items.map(({ column, closers }) => [column, closers[0]]));
  const isOneToOne = new Set([...closers.values()].map((literal) => literal >> 1)).size === follower.linked.length;
  if (!prices || !weights || !isOneToOne || items.some(({ most }) => most < 1)) return undefined;
  const allOpen = cost.map((_, j) => +(prices.terms[j] < 0));
  for (const literal of closers.values()) allOpen[literal >> 1] = literal & 1;
  const knapsack = {
    items: Array.from(weights.terms, (weight, j) => {
      const column = (closers.get(j) ?? -1) >> 1;
      const price = column < 0 ? Infinity : prices.terms[column] * (1 - 2 * allOpen[column]);
      return { column, price, weight, gain: Math.round(cost[split + j] / unit) };
    }),
    budget: prices.terms.reduce((left, price, j) => left - price * allOpen[j], prices.max),
    capacity: weights.max,
    unit,
    allOpen,
  };
  const total = knapsack.items.reduce((sum, { gain }) => sum + gain, 0);
  const numbers = [
    knapsack.budget,
    weights.max,
    ...knapsack.items.flatMap(({ price, weight, gain }) => [price, weight, gain]),
  ];
  const isTooLarge = total >= 2 ** 31 || knapsack.items.length * Math.min(total, weights.max) > MOST_PACKINGS;
  if (isTooLarge || numbers.some((value) => value < 0)) return undefined;
  knapsack.items.sort((a, b) => a.weight / (a.gain || 1) - b.weight / (b.gain || 1));
  return knapsack;
}

/** A whole row with one limit, as dense terms that are at most `max`. */
function atMost(
  { indices, values, min, max, isWhole }: Row,
  size: number,
): { terms: Float64Array; max: number } | undefined {
  if (!isWhole || Number.isFinite(min) === Number.isFinite(max)) return undefined;
  const terms = new Float64Array(size);
  for (const [k, j] of indices.entries()) terms[j] = max < Infinity ? values[k] : -values[k];
  return { terms, max: max < Infinity ? max : -min };
}
