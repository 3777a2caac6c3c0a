/** Proofs about one level's LP, from which those of whole results are built. */
import type { Status } from "@echelon-lp/kernel";
import { type Fraction, toNumber, type Vector } from "../arithmetic/fraction.js";
import { type Budget, rejection } from "../budget.js";
import type { ExactModel } from "../exact-model.js";
import type { Region } from "../lp/program.js";
import { type Optimum, pointNear, type Settled, settle } from "../lp/settle.js";
import { agrees } from "../tolerances.js";
import type { Proof } from "../types.js";
import { brief, checkNearlyFeasible, checkSamePoint, noiseOfValue, valueAt } from "./reported.js";

/** What a proof that succeeds has to say. */
export type Proved = Pick<Proof, "message" | "claims"> & Partial<Omit<Proof, "status" | "pivots">>;

/** One level's LP: its objective over `region`. */
export interface LevelLp {
  model: ExactModel;
  /** From 0. */
  level: number;
  region: Region;
  budget: Budget;
}

/** A point that a result reports for a level's LP, as optimal or within `beta` of it. */
export interface ReportedSolution {
  status: Status;
  point: readonly number[];
  beta: number;
  support?: readonly number[] | undefined;
}

function contradiction({ model, level }: LevelLp, outcome: Settled): Error {
  const lp = `in exact arithmetic, the LP of level "${model.compiled.levels[level].name}"`;
  if (outcome.status !== "optimal") return rejection(`${lp} is ${outcome.status}`);
  return rejection(`${lp} has an optimum, of ${brief(toNumber(model.objective(level, outcome.z)))}`);
}

export function proveNoOptimum(lp: LevelLp, status: "infeasible" | "unbounded"): void {
  const outcome = settle(lp.model.program(lp.level, lp.region), lp.budget);
  if (outcome.status !== status) throw contradiction(lp, outcome);
}

export function proveInfeasible(model: ExactModel, budget: Budget): Proved {
  proveNoOptimum({ model, level: 0, region: model.region, budget }, "infeasible");
  return {
    message: "Proved in exact arithmetic: the model is infeasible.",
    claims: ["No point meets every row and bound."],
  };
}

export function proveUnbounded(model: ExactModel, level: number, budget: Budget): Proved {
  proveNoOptimum({ model, level, region: model.region, budget }, "unbounded");
  const { name } = model.compiled.levels[level];
  return {
    message: "Proved in exact arithmetic: the model is unbounded.",
    claims: [`The objective of level "${name}" improves without end along a ray that meets every row and bound.`],
  };
}

/** The exact optimum, which the reported point must come as near as it says. */
export function proveOptimum(lp: LevelLp, { status, point, beta, support }: ReportedSolution): Optimum {
  const { model, level, region, budget } = lp;
  checkNearlyFeasible(model, region, point);
  const guess = status === "optimal" ? { x: point, support } : undefined;
  const outcome = settle(model.program(level, region), budget, guess);
  if (outcome.status !== "optimal") throw contradiction(lp, outcome);
  const [best, reached] = [toNumber(model.objective(level, outcome.z)), valueAt(model, level, point)];
  if (agrees(reached, best, noiseOfValue(model, level, point) + (status === "optimal" ? 0 : beta))) return outcome;
  const { name } = model.compiled.levels[level];
  throw rejection(`level "${name}" gets ${brief(reached)} at the reported point, but its optimum is ${brief(best)}`);
}

/** The exactly feasible point that `x` stands for. */
export function provePoint(lp: LevelLp, x: readonly number[]): Vector {
  checkNearlyFeasible(lp.model, lp.region, x);
  const z = pointNear(lp.region, lp.budget, x);
  if (!z) throw contradiction(lp, { status: "infeasible" });
  checkSamePoint(lp.model, x, z, "the exactly feasible point found from it");
  return z;
}

/** How far a level's value at `z` is from that at `optimum`. */
export function shortfall({ model, level }: LevelLp, z: Vector, optimum: Optimum): Fraction {
  return model.objective(level, optimum.z).sub(model.objective(level, z)).abs();
}
