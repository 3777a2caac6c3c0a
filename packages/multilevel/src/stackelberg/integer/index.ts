/*
 * Two levels with integer variables. The model's structure decides the search, and the first case that fits is taken:
 *
 * 1. A continuous follower with a linking column that is not binary: those of `two-levels/`, which first branch on the
 * leader's fractional columns.
 * 2. Interdiction of one knapsack within one budget: item by item, with no LP.
 * 3. Any other interdiction: a tree on the leader's columns alone, with a cut from each reply.
 * 4. A continuous follower with the opposite objective, and no coupling rows: those of `two-levels/`.
 * 5. Otherwise: a tree on the relaxation, which branches on the clauses of `replies/`.
 */

export { integerReply, leastAmongBest } from "./integer-reply.js";
export { integerMethod } from "./method.js";
export { bestReply } from "./problem/index.js";
export { checkIntegers } from "./refusals.js";
