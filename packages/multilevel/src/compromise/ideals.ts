// The first half of the compromise, which no rule or concession affects: each level's optimum over all the rows, and
// the smallest ranges that hold the optima of all levels.

import type { Status } from "@echelon-lp/kernel";
import { type Bounds, unexpected, unlessHalted } from "@echelon-lp/kernel/internal";
import type { CompiledModel } from "@echelon-lp/model";
import { isSolved, type Optimum, type Run } from "./run.js";
import type { Stage, Ties } from "./types.js";

/** Where and why a solve ended early. */
export interface EarlyEnd {
  status: Status;
  stage: Stage;
  /** From 1. */
  level: number;
}

export interface Ideals {
  optima: Optimum[];
  stop?: EarlyEnd;
  /** What the steps start from. Absent after a stop, and for one level. */
  ranges?: Bounds;
}

/** @param epsilon For a model of one level, whose ideal is the answer. */
export function findIdeals(run: Run, ties: Ties, epsilon: number): Ideals {
  const { model, limits } = run;
  const optima: Optimum[] = [];
  const stopped = (status: Status): Ideals => ({ optima, stop: { status, stage: run.stage, level: run.level } });
  for (const [p, level] of model.levels.entries()) {
    run.enter("ideal", p, false);
    const lp = run.solve({ ...model, ...level }, epsilon);
    const status = p > 0 && lp.status === "infeasible" ? unexpected(lp.status) : lp.status;
    optima.push({ status, lp, point: lp.x, tied: false, iterations: lp.iterations });
    if (!isSolved(status)) return stopped(status);
  }
  if (optima.length === 1 && (ties === "ignore" || optima[0].status !== "optimal")) return { optima };
  return unlessHalted(() => {
    const faces = (ties === "resolve" ? optima : []).map((optimum, p) => {
      run.enter("ideal", p, true);
      return run.resolveTies(model, p, optimum);
    });
    if (optima.length === 1) return { optima };
    const ranges = hull(model, optima);
    for (const [p, face] of faces.entries()) {
      run.enter("range", p, true);
      const before = limits.iterations;
      face.widen(ranges);
      optima[p].iterations += limits.iterations - before;
    }
    return { optima, ranges };
  }, stopped);
}

/** The smallest box around the points, within the model's bounds. */
function hull({ columnMin, columnMax }: CompiledModel, optima: readonly Optimum[]): Bounds {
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
