/** Proofs about one level's LP, from which those of whole results are built. */
import type { Status } from "@echelon-lp/kernel";
import { valueAt } from "@echelon-lp/model/internal";
import { type Fraction, toNumber, type Vector } from "../arithmetic/fraction.js";
import type { ExactModel } from "../exact-model.js";
import type { Polyhedron } from "../lp/program.js";
import { type ExactOptimum, type ExactSolution, pointNear, solveExactly } from "../lp/solve.js";
import { agrees } from "../tolerances.js";
import type { Proof } from "../types.js";
import { rejection } from "../unproved.js";
import { brief, checkNearlyFeasible, checkSamePoint, noiseOfValue } from "./reported.js";

/** The fields of a `Proof` that a successful proof fills in. */
export type Proved = Pick<Proof, "message" | "claims"> & Partial<Omit<Proof, "status" | "pivots">>;

/** One level's LP: its objective over `polyhedron`. */
export interface LevelLp {
  model: ExactModel;
  /** Levels count from 0. */
  level: number;
  polyhedron: Polyhedron;
}

/** A point that a result reports for a level's LP, as optimal or within `beta` of it. */
export interface ReportedSolution {
  status: Status;
  point: readonly number[];
  beta: number;
  support?: readonly number[] | undefined;
}

function contradiction({ model, level }: LevelLp, outcome: ExactSolution): Error {
  const lp = `in exact arithmetic, the LP of level "${model.compiled.levels[level].name}"`;
  if (outcome.status !== "optimal") return rejection(`${lp} is ${outcome.status}`);
  return rejection(`${lp} has an optimum, with the value ${brief(toNumber(model.objective(level, outcome.z)))}`);
}

export function proveNoOptimum(lp: LevelLp, status: "infeasible" | "unbounded"): void {
  const outcome = solveExactly(lp.model.program(lp.level, lp.polyhedron), lp.model.limits);
  if (outcome.status !== status) throw contradiction(lp, outcome);
}

export function proveInfeasible(model: ExactModel): Proved {
  proveNoOptimum({ model, level: 0, polyhedron: model.polyhedron }, "infeasible");
  return {
    message: "Proved in exact arithmetic: the model is infeasible.",
    claims: ["No point meets every row and bound."],
  };
}

export function proveUnbounded(model: ExactModel, level: number): Proved {
  proveNoOptimum({ model, level, polyhedron: model.polyhedron }, "unbounded");
  const { name } = model.compiled.levels[level];
  return {
    message: "Proved in exact arithmetic: the model is unbounded.",
    claims: [`The objective of level "${name}" improves without end along a ray of feasible points.`],
  };
}

/** Finds the exact optimum, and checks that the reported point is as close to it in value as the result claims. */
export function proveOptimum(lp: LevelLp, { status, point, beta, support }: ReportedSolution): ExactOptimum {
  const { model, level, polyhedron } = lp;
  checkNearlyFeasible(model, polyhedron, point);
  const guess = status === "optimal" ? { x: point, support } : undefined;
  const outcome = solveExactly(model.program(level, polyhedron), model.limits, guess);
  if (outcome.status !== "optimal") throw contradiction(lp, outcome);
  const [best, reached] = [toNumber(model.objective(level, outcome.z)), valueAt(model.compiled.levels[level], point)];
  if (agrees(reached, best, noiseOfValue(model, level, point) + (status === "optimal" ? 0 : beta))) return outcome;
  const { name } = model.compiled.levels[level];
  throw rejection(`level "${name}" gets ${brief(reached)} at the reported point, but its optimum is ${brief(best)}`);
}

/** Finds an exactly feasible point that matches `x`. */
export function provePoint(lp: LevelLp, x: readonly number[]): Vector {
  checkNearlyFeasible(lp.model, lp.polyhedron, x);
  const z = pointNear(lp.polyhedron, lp.model.limits, x);
  if (!z) throw contradiction(lp, { status: "infeasible" });
  checkSamePoint(lp.model, x, z, "the exactly feasible point that was found near it");
  return z;
}

/** How far a level's value at `z` is from that at `optimum`. */
export function shortfall({ model, level }: LevelLp, z: Vector, optimum: ExactOptimum): Fraction {
  return model.objective(level, optimum.z).sub(model.objective(level, z)).abs();
}
