// The first half of the compromise, which no rule or concession affects: each level's optimum over all the rows, and
// the smallest ranges that hold the optima of all levels.

import type { Status } from "@echelon-lp/kernel";
import { type Bounds, unexpected, unlessHalted } from "@echelon-lp/kernel/internal";
import { enclose } from "./enclose.js";
import { isSolved, type Optimum } from "./optimum.js";
import type { Run, TieSettings } from "./run.js";
import type { Stage, Ties } from "./types.js";

/** Where and why a solve ended early. */
export interface EarlyEnd {
  status: Status;
  stage: Stage;
  /** From 1. */
  level: number;
  resolvingTies: boolean;
}

export interface Ideals {
  optima: Optimum[];
  stop?: EarlyEnd;
  /** What the steps start from. Absent after a stop, and for one level. */
  ranges?: Bounds;
}

export interface IdealSettings extends Pick<TieSettings, "valuesOnly"> {
  ties: Ties;
  /** These two are for a model of one level, whose ideal is the answer. */
  epsilon?: number;
  gap?: number | undefined;
  /** Default true. */
  findsRanges?: boolean;
}

export function findIdeals(run: Run, settings: IdealSettings): Ideals {
  const { ties, epsilon = 0, gap, findsRanges = true, valuesOnly } = settings;
  const { model } = run;
  const optima: Optimum[] = [];
  const stopped = (status: Status): Ideals => {
    const { stage, level, resolvingTies } = run;
    return { optima, stop: { status, stage, level, resolvingTies } };
  };
  for (const [p, level] of model.levels.entries()) {
    run.enter("ideal", p, false);
    const problem = { ...model, ...level };
    const solution = model.integer
      ? run.search(problem, { gap, starts: optima.map(({ point }) => point) })
      : run.solve(problem, epsilon);
    const status = p > 0 && solution.status === "infeasible" ? unexpected(solution.status) : solution.status;
    optima.push({ status, solution, point: solution.x, tied: false, iterations: solution.iterations });
    if (!isSolved(status)) return stopped(status);
  }
  if (optima.length === 1 && (ties === "ignore" || optima[0].status !== "optimal")) return { optima };
  return unlessHalted(() => {
    const faces = (ties === "resolve" ? optima : []).map((optimum, p) => {
      run.enter("ideal", p, true);
      return run.resolveTies(model, p, optimum, { valuesOnly });
    });
    if (optima.length === 1 || !findsRanges) return { optima };
    const ranges = { min: model.columnMax.slice(), max: model.columnMin.slice() };
    const points = optima.map(({ point }) => point);
    enclose(ranges, points, model);
    for (const [p, face] of faces.entries()) {
      run.enter("range", p, true);
      run.workOnTies(optima[p], () => face.widen(ranges));
    }
    return { optima, ranges };
  }, stopped);
}
