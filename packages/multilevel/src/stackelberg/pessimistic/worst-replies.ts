// What the adversaries do at a valid point. This takes no search and none of its scaling: one LP gives the follower's
// optimal face, and one more for each adversary its optimum there.

import type { LpResult } from "@echelon-lp/kernel";
import {
  brokenLimit,
  Evaluation,
  Halt,
  isBeaten,
  isFault,
  type Limits,
  solveWithin,
  transpose,
  typicalSize,
  unexpected,
  withBounds,
} from "@echelon-lp/kernel/internal";
import type { CompiledModel } from "@echelon-lp/model";
import { hasIntegers, ScaledModel, subproblem, withIntegersFrom } from "@echelon-lp/model/internal";
import { CONFIRMATION } from "../../tolerances.js";
import { leastAmongBest } from "../integer/index.js";
import { optimalFace } from "../last-level.js";
import type { Adversary } from "./adversaries.js";

export interface WorstReply {
  adversary: Adversary;
  /** Absent if the adversary gains without end. It then does so at every choice of the leader. */
  x: Float64Array | undefined;
  /** Whether the reply is worse for the leader than the point, or breaks the adversary's limit. */
  harms: boolean;
}

/**
 * @param model A leader and one follower.
 * @param x A point at which the follower has no better reply.
 * @throws Halt
 */
export function worstReplies(
  model: CompiledModel,
  adversaries: readonly Adversary[],
  x: Float64Array,
  limits?: Limits,
): WorstReply[] {
  if (adversaries.length === 0) return [];
  const least = hasIntegers(model, 1)
    ? (cost: Float64Array) => leastAmongBest(model, x, cost, limits)
    : leastOnFace(model, x, limits);
  return adversaries.map((adversary) => {
    const { cost, limit } = adversary;
    const reply = least(cost);
    if (!reply) return { adversary, x: reply, harms: true };
    const harms = limit
      ? brokenLimit(new Evaluation(model, reply), x.length + limit.row, CONFIRMATION) === limit.side
      : isBeaten(new Evaluation(model, x), cost, reply, CONFIRMATION);
    return { adversary, x: reply, harms };
  });
}

/** The worst of the replies for the leader's objective. Nothing if there is no worst. */
export function worstPoint(replies: readonly WorstReply[], x: Float64Array): Float64Array | undefined {
  const worse = replies.find(({ adversary, harms }) => harms && !adversary.limit);
  return worse ? worse.x : x;
}

/** A function that gives the best reply with the least of another cost, or nothing if that falls without end. */
function leastOnFace(
  model: CompiledModel,
  x: Float64Array,
  limits: Limits | undefined,
  shifts = true,
): (cost: Float64Array) => Float64Array | undefined {
  const scaled = new ScaledModel(subproblem(withIntegersFrom(model, 1), 1, x, { holdingPoint: true }), shifts);
  const problem = { ...scaled.model, ...scaled.model.levels[1] };
  const ones = scaled.units.map(() => 1);
  const optimum = (result: LpResult): LpResult => {
    if (result.status !== "optimal") throw new Halt(unexpected(result.status));
    return result;
  };
  const best = solveWithin(problem, limits, {}, undefined, ones);
  // Large choices carry rounding errors, which look like a real conflict once the origin has moved to them.
  if (shifts && isFault(best.status)) return leastOnFace(model, x, limits, false);
  const face = withBounds(problem.matrix, optimalFace(problem, transpose(problem.matrix), optimum(best)));
  return (given) => {
    const cost = given.map((c, j) => c * scaled.units[j]);
    const size = typicalSize(cost);
    const result = solveWithin({ ...problem, ...face, cost: cost.map((c) => c / size) }, limits, {}, best, ones);
    return result.status === "unbounded" ? undefined : scaled.unscale(optimum(result).x);
  };
}
