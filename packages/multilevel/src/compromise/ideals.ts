// The first half of the compromise, which no rule or concession affects: each level's optimum over the pooled rows, and
// the smallest ranges that hold the optima of all levels.

import type { LpResult, Status } from "@echelon-lp/kernel";
import type { CompiledLevel, CompiledModel } from "../compiled-model.js";
import { Halt } from "../halt.js";
import type { Box } from "./narrow.js";
import { Resolution } from "./resolution.js";
import { isSolved, type Run, unexpected } from "./run.js";
import { Face } from "./ties/face.js";
import type { TieContext } from "./ties/piece.js";
import type { Stage, Ties } from "./types.js";

/** One level's LP, and the point chosen from its optima. */
export interface Optimum {
  status: Status;
  lp: LpResult;
  point: Float64Array;
  tied: boolean;
  iterations: number;
}

/** Where and why a solve ended early. */
export interface Stop {
  status: Status;
  stage: Stage;
  /** From 1. */
  level: number;
}

export interface Ideals {
  optima: Optimum[];
  stop?: Stop;
  /** What the steps start from. Absent after a stop, and for one level. */
  narrowing?: { box: Box; resolution: Resolution };
}

/** @param epsilon For a model of one level, whose ideal is the answer. */
export function findIdeals(model: CompiledModel, ties: Ties, epsilon: number, run: Run): Ideals {
  const optima: Optimum[] = [];
  const stopped = (status: Status): Ideals => ({ optima, stop: { status, stage: run.stage, level: run.level } });
  for (const [p, level] of model.levels.entries()) {
    run.enter("ideal", p, false);
    const lp = run.solve({ ...model, ...level }, { epsilon });
    const status = p > 0 && lp.status === "infeasible" ? unexpected(lp.status) : lp.status;
    optima.push({ status, lp, point: lp.x, tied: false, iterations: lp.iterations });
    if (!isSolved(status)) return stopped(status);
  }
  if (optima.length === 1 && (ties === "ignore" || optima[0].status !== "optimal")) return { optima };
  const points = optima.map(({ point }) => point);
  const resolution = new Resolution(model, points);
  try {
    const faces: Face[] = [];
    for (let p = 0; ties === "resolve" && p < optima.length; p++) {
      run.enter("ideal", p, true);
      faces.push(resolveTies(model, model.levels[p], optima[p], { run, resolution }));
    }
    if (optima.length === 1) return { optima };
    const box = hull(model, optima);
    for (const [p, face] of faces.entries()) {
      run.enter("range", p, true);
      const before = run.iterations;
      face.widen(box.min, box.max);
      optima[p].iterations += run.iterations - before;
    }
    return { optima, narrowing: { box, resolution } };
  } catch (error) {
    if (error instanceof Halt) return stopped(error.status);
    throw error;
  }
}

/**
 * Moves an optimum to the point of its face that the tie rule picks.
 * @param model With the bounds that the optimum was found within.
 * @throws Halt
 */
export function resolveTies(model: CompiledModel, level: CompiledLevel, optimum: Optimum, context: TieContext): Face {
  const { run } = context;
  const before = run.iterations;
  const face = new Face(model, level, optimum.lp, context);
  optimum.tied = face.tied;
  optimum.point = face.choosePoint();
  optimum.iterations += run.iterations - before;
  return face;
}

/** The smallest box around the points, within the model's bounds. */
function hull({ columnMin, columnMax }: CompiledModel, optima: readonly Optimum[]): Box {
  const min = columnMax.slice();
  const max = columnMin.slice();
  for (const { point } of optima) {
    for (let j = 0; j < point.length; j++) {
      const value = Math.min(Math.max(point[j], columnMin[j]), columnMax[j]) + 0;
      min[j] = Math.min(min[j], value);
      max[j] = Math.max(max[j], value);
    }
  }
  return { min, max };
}
