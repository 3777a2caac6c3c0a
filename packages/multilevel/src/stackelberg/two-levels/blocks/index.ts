export { type BlockLp, type BlockModel, blocksOf } from "./block-lp.js";
export { leaderRegion, SafeReplies } from "./safe-replies.js";
