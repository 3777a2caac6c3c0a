// Recognises opposed objectives: the leader gains a fixed multiple of what each block pays, none of its rows holds a
// column of the follower, and one reply is open to the follower whatever the leader chooses.

import { Evaluation, FAR, type FeasibleSet, type Limits, pick, transpose } from "@echelon-lp/kernel/internal";
import { hasLimit, indicesIn, restrictionOf } from "@echelon-lp/model/internal";
import { gainFrom } from "../../search/index.js";
import { type BlockLp, type BlockModel, leaderRegion, SafeReplies } from "../blocks/index.js";
import { multiplierBounds } from "./network.js";

export interface OpposedBlock {
  lp: BlockLp;
  /** What the leader gains when the block's LP pays 1. */
  gain: number;
  /** By inequality of the block's LP: a bound that some optimal multipliers keep to at every choice, or `Infinity`. */
  largest: Float64Array;
}

export interface Opposition {
  blocks: OpposedBlock[];
  /** The leader's columns that are not fixed. */
  columns: number[];
  /** The leader's rows that hold several of them, and the finite bounds that all rows imply. */
  region: FeasibleSet;
}

/** By block, where the objectives are opposed: the leader's gain, and a reply that is open at every choice. */
export function opposedBlocks(
  { model, all }: BlockModel,
  limits: Limits,
): { gain: number; safe: Float64Array }[] | undefined {
  const gains = all.map(({ block, problem }) =>
    gainFrom(pick(model.levels[0].cost, block.columns), problem.cost.slice(block.linking.length)),
  );
  if (model.levels.length > 2 || gains.some(Number.isNaN)) return undefined;
  const { columnLevel, columnMin, columnMax, matrix } = model;
  const own = leaderRegion(model, all);
  const isCoupling = (i: number): boolean => hasLimit(own, i);
  if (columnLevel.some((p, j) => p > 0 && columnMin[j] < columnMax[j] && indicesIn(matrix, j).some(isCoupling)))
    return undefined;
  const replies = new SafeReplies(own, limits);
  const blocks: { gain: number; safe: Float64Array }[] = [];
  for (const [b, lp] of all.entries()) {
    const safe = replies.bestOf(lp)?.reply;
    if (!safe) return undefined;
    blocks.push({ gain: gains[b], safe });
  }
  return blocks;
}

/** Nothing unless the objectives are opposed and the leader's region is bounded. */
export function findOpposition(given: BlockModel, limits: Limits): Opposition | undefined {
  // A choice that leaves the follower no reply is not valid, so the bounds that all rows imply hold for the leader.
  const { min, max } = given.implied;
  const within = (bounds: Float64Array, tighter: Float64Array): Float64Array =>
    bounds.map((bound, j) => (given.model.columnLevel[j] === 0 ? tighter[j] : bound));
  const model = {
    ...given.model,
    columnMin: within(given.model.columnMin, min),
    columnMax: within(given.model.columnMax, max),
  };
  const opposed = opposedBlocks({ ...given, model }, limits);
  if (!opposed) return undefined;
  const own = leaderRegion(given.model, given.all);
  const { matrix, columnLevel, columnMin, columnMax, rowMin, rowMax } = own;
  const byRow = transpose(matrix);
  const isOpen = (j: number): boolean => columnMin[j] < columnMax[j];
  const columns = [...columnLevel.keys()].filter((j) => columnLevel[j] === 0 && isOpen(j));
  if (!columns.every((j) => -FAR < min[j] && min[j] <= max[j] && max[j] < FAR)) return undefined;
  const rows = [...rowMin.keys()].filter((i) => hasLimit(own, i) && indicesIn(byRow, i).filter(isOpen).length > 1);
  const fixedPart = new Evaluation(
    own,
    columnMin.map((value, j) => (isOpen(j) ? 0 : value)),
  ).activities;
  const region = {
    matrix: restrictionOf(own)(columns, rows).matrix,
    columnMin: pick(min, columns),
    columnMax: pick(max, columns),
    rowMin: Float64Array.from(rows, (i) => rowMin[i] - fixedPart[i]),
    rowMax: Float64Array.from(rows, (i) => rowMax[i] - fixedPart[i]),
  };
  const blocks = given.all.map((lp, b) => ({
    lp,
    gain: opposed[b].gain,
    largest: multiplierBounds(lp, opposed[b].safe, limits),
  }));
  return { blocks, columns, region };
}
