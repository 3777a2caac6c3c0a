// The look at a two-level model's structure, and the searches that it allows.

import type { Limits } from "@echelon-lp/kernel/internal";
import type { Incumbent } from "@echelon-lp/mip";
import type { CompiledModel } from "@echelon-lp/model";
import { count, hasSideBySide } from "@echelon-lp/model/internal";
import { type Candidate, type Cut, type Listener, type Reinforcement, ROOT } from "../search/index.js";
import { Tightening } from "../tightening/index.js";
import type { Structure } from "../types.js";
import { type BlockLp, type BlockModel, blocksOf, leaderRegion, SafeReplies } from "./blocks/index.js";
import { findOpposition, opposedBlocks, VertexSearch } from "./opposed/index.js";
import { PenaltySearch, Replies } from "./points/index.js";
import { type Group, groupBlocks, RegionSearch } from "./regions/index.js";
import type { TwoLevels } from "./two-levels.js";

/** Regions are searched if their blocks hold this share of the followers' columns. */
const LEAST_COVERED = 0.5;
/** With so many blocks in one group, the search over regions needs no help, and the others would only slow it. */
const MANY_BLOCKS = 16;
/** With this share of non-zeros no clause is short, and the search over faces finds the good points. */
const DENSE = 0.3;

const OPPOSED: Structure = {
  kind: "opposed",
  message: "The objectives are opposed, so the search went over the vertices of the leader's own region.",
};
const NETWORK: Structure = {
  kind: "network",
  message: "The reply is a flow in a network, which bounds the worth of each unit of capacity.",
};

export function useStructure(levels: TwoLevels, incumbent: Incumbent<Candidate>, listener: Listener): Reinforcement {
  const { model, choices, scaled } = levels;
  const { limits } = levels.relaxation;
  const blocks = blocksOf(model, limits);
  const { withCosts } = blocks;
  const replies = new Replies(model, withCosts, incumbent, limits, scaled);
  const searches: Reinforcement["searches"] = [];
  if (withCosts.length > 1) {
    listener.use({ kind: "blocks", message: `The reply falls into ${count(withCosts.length, "independent block")}.` });
  }
  const opposition = findOpposition(blocks, limits);
  if (opposition) {
    searches.push(new VertexSearch(model, opposition, choices?.columns ?? [], replies, limits));
    listener.use(OPPOSED);
    if (opposition.blocks.some(({ largest }) => largest.some(Number.isFinite))) listener.use(NETWORK);
  }
  const groups = groupBlocks(model, blocks);
  const covered = columnCount(groups.flatMap((group) => group.blocks)) / columnCount(withCosts);
  const isDecisive = covered === 1 && groups.length === 1 && withCosts.length >= MANY_BLOCKS;
  if (covered >= LEAST_COVERED) {
    const onBegin = (): void => {
      listener.use(fewLinking(groups));
      if (isDecisive) listener.retireFirst();
    };
    searches.push(new RegionSearch(levels, groups, replies, onBegin));
  }
  const { rowCount, columnCount: columns, starts } = model.matrix;
  if (incumbent.value < Infinity && starts[columns] > DENSE * rowCount * columns) return { searches };
  if (!opposition && covered < 1 && !hasSideBySide(model)) {
    const root = { ...ROOT, cuts: safeValueRows(blocks, limits) };
    searches.push(new Tightening(blocks.model, levels.branching(incumbent, true), root, incumbent, limits, listener));
  }
  if (isDecisive || replies.linking.length === 0) return { searches };
  const penalty = new PenaltySearch(model, replies, limits);
  return { searches, heuristic: () => penalty.descend() };
}

function fewLinking(groups: readonly Group[]): Structure {
  const most = groups.reduce((most, { space }) => Math.max(most, space.length), 0);
  const linking = count(most, "linking variable");
  const subject =
    groups.length > 1 ? `Each of ${count(groups.length, "group")} of blocks has at most` : "The levels have only";
  return { kind: "few-linking", message: `${subject} ${linking}, so the search split the region of their values.` };
}

/** Whether the leader of a scaled model gains what the follower pays, which has a reply to every choice. */
export function isOpposed(model: CompiledModel, limits: Limits): boolean {
  return opposedBlocks(blocksOf(model, limits), limits) !== undefined;
}

function columnCount(lps: readonly BlockLp[]): number {
  return lps.reduce((sum, { block }) => sum + block.columns.length, 0);
}

/** No block pays more than for its best safe reply. */
function safeValueRows({ model, withCosts }: BlockModel, limits: Limits): Cut | undefined {
  const replies = new SafeReplies(leaderRegion(model, withCosts), limits);
  return withCosts.reduce<Cut | undefined>((previous, lp) => {
    const safe = replies.bestOf(lp);
    return safe ? { row: lp.payingAtMost(safe.value), previous } : previous;
  }, undefined);
}
