import { type Limits, typicalSize } from "@echelon-lp/kernel/internal";
import type { Incumbent } from "@echelon-lp/mip";
import { solveMipWithin } from "@echelon-lp/mip/internal";
import type { CompiledModel } from "@echelon-lp/model";
import { couplingRows, direction, hasIntegers, hasSideBySide, lastDepth } from "@echelon-lp/model/internal";
import { type Candidate, candidateOf, gainAbove, type Method } from "../search/index.js";
import type { Structure } from "../types.js";
import { findInterdiction, findKnapsack, InterdictionOracle, KnapsackGame } from "./interdiction/index.js";
import { Choices, Follower, isBinary, linkingColumns, proved, ScaledBilevel } from "./problem/index.js";
import { ReplyOracle } from "./replies/index.js";
import { ClauseTree } from "./tree/index.js";

/** These methods offer points in the user's terms. */
const AS_THEY_ARE = { pointOf: (point: Float64Array) => point, rayOf: (ray: Float64Array) => ray };

const INTERDICTION: Structure = {
  kind: "interdiction",
  message: "The leader closes items that the follower can do without, so each reply gave a cut on the leader's choice.",
};
const KNAPSACK: Structure = {
  kind: "interdiction",
  message: "The leader closes items of a knapsack, so the search went item by item.",
};

/** The method for a model with integer variables. Nothing if its follower is better searched by complementarity. */
export function integerMethod(
  model: CompiledModel,
  limits: Limits,
  incumbent: Incumbent<Candidate>,
  gap: number | undefined,
): Method | undefined {
  if (!hasIntegers(model)) return undefined;
  if (lastDepth(model) === 0) return oneLevel(model, limits, incumbent, gap);
  if (hasSideBySide(model)) return undefined;
  const isContinuous = !hasIntegers(model, 1);
  if (isContinuous && !linkingColumns(model).every((j) => isBinary(model, j))) return undefined;
  const bilevel = new ScaledBilevel(model);
  const choices = new Choices(bilevel, limits, incumbent);
  const follower = new Follower(bilevel, limits);
  const method = { ...AS_THEY_ARE, objectiveOf: (value: number) => bilevel.unscaleObjective(value) };
  const interdiction = findInterdiction(bilevel, follower);
  if (!interdiction) {
    if (isContinuous && hasOpposedCosts(model)) return undefined;
    const oracle = new ReplyOracle(bilevel, follower, choices, limits);
    return { ...method, branching: new ClauseTree(oracle.lp, oracle) };
  }
  const knapsack = findKnapsack(bilevel, follower, interdiction);
  if (knapsack) return { ...method, branching: new KnapsackGame(knapsack, choices, limits), structure: KNAPSACK };
  const oracle = new InterdictionOracle(bilevel, follower, interdiction, choices, limits);
  return { ...method, branching: new ClauseTree(oracle.lp, oracle), structure: INTERDICTION };
}

/** A continuous follower's multipliers then give better bounds than its replies do. */
function hasOpposedCosts(model: CompiledModel): boolean {
  return couplingRows(model, 0).length === 0 && gainAbove(model, 1) > 0;
}

/** A MILP is a tree of one node, whose bound rises while the integer solver works on it. */
function oneLevel(
  model: CompiledModel,
  limits: Limits,
  incumbent: Incumbent<Candidate>,
  gap: number | undefined,
): Method {
  const [level] = model.levels;
  const unit = -direction(level) * typicalSize(level.cost);
  const scale = (objective: number): number => (objective - level.constant) / unit;
  const root = { bound: -Infinity, depth: 0 };
  const expand = (): [] => {
    const result = solveMipWithin({ ...model, ...level }, limits, {
      gap,
      onPoint: (x, objective) => incumbent.offer(scale(objective), candidateOf(x)),
      onProgress: ({ bound }) => {
        root.bound = scale(bound);
      },
    });
    if (result.feasible) incumbent.offer(scale(result.objective), candidateOf(result.x, result.ray));
    if (result.status !== "infeasible") root.bound = scale(result.bound);
    proved(result);
    return [];
  };
  return {
    ...AS_THEY_ARE,
    branching: { root, capacity: 1, expand },
    objectiveOf: (value) => level.constant + unit * value,
  };
}
