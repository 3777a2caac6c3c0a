// The second half of the compromise. For p = 2..P, level p - 1 reduces the ranges of its variables, and level p
// optimises within all the ranges. The last point is the compromise.
//
// A step differs from its level's ideal only in its bounds, so it starts from the support of that ideal. The dual
// form then needs few pivots. The adaptive method also takes the point of the step before, which is often feasible.
// With integer variables, the ideal's value bounds the step, and the points found so far are its starts.

import type { LpProblem, LpResult } from "@echelon-lp/kernel";
import {
  type Bounds,
  CANCELLATION,
  isAdaptive,
  isFault,
  solveFromPoint,
  unexpected,
  unlessHalted,
} from "@echelon-lp/kernel/internal";
import type { MipResult } from "@echelon-lp/mip";
import type { Problem } from "../extend.js";
import type { EarlyEnd } from "./ideals.js";
import { type Narrowing, type NarrowingSettings, narrow } from "./narrow.js";
import { isLp, isSolved, type Optimum, type Solution } from "./optimum.js";
import type { Run } from "./run.js";
import { stepEstimate } from "./step-estimate.js";
import type { Ties } from "./types.js";

export interface TakenStep extends Optimum, Narrowing {
  betaXi: number;
}

export interface Steps {
  taken: TakenStep[];
  stop?: EarlyEnd;
}

export interface StepSettings extends NarrowingSettings {
  ties: Ties;
  /** By level. */
  epsilons: readonly number[];
  gap: number | undefined;
  /** By level, the solution to start from. Each step that is solved leaves its own here. */
  starts: Solution[];
}

export function takeSteps(settings: StepSettings, ideals: readonly Optimum[], ranges: Bounds, run: Run): Steps {
  const { model, rule, starts } = settings;
  const taken: TakenStep[] = [];
  let before = ranges;
  let previous = ideals[0].point;
  for (let p = 1; p < model.levels.length; p++) {
    const level = model.levels[p];
    const narrowing = narrow(settings, p - 1, before, rule === "hold" ? previous : ideals[p - 1].point);
    const narrowed = { ...model, columnMin: narrowing.box.min, columnMax: narrowing.box.max };
    run.enter("step", p, false);
    const [problem, start] = [{ ...narrowed, ...level }, starts[p]];
    const solution = isLp(start)
      ? solveStep(run, problem, settings.epsilons[p], start, previous)
      : searchStep(run, problem, settings.gap, ideals[p], [start.x, previous]);
    // The ideal bounds the step, and under `hold` the point before is feasible.
    const status = rule === "paper" && solution.status === "infeasible" ? solution.status : unexpected(solution.status);
    const betaXi = isLp(solution) ? stepEstimate(model, p, before, narrowing.box, solution) : NaN;
    const { x: point, iterations } = solution;
    const step = { ...narrowing, status, solution, point, tied: false, iterations, betaXi };
    taken.push(step);
    run.enter("step", p, true);
    if (status === "optimal" && settings.ties === "resolve") {
      step.status =
        unlessHalted(
          () => void run.resolveTies(narrowed, p, step, { ideal: ideals[p] }),
          (stop) => stop,
        ) ?? status;
    }
    const resolvingTies = step.status !== status;
    if (!isSolved(step.status))
      return { taken, stop: { status: step.status, stage: "step", level: p + 1, resolvingTies } };
    starts[p] = solution;
    before = narrowing.box;
    previous = step.point;
  }
  return { taken };
}

function searchStep(
  run: Run,
  problem: Problem,
  gap: number | undefined,
  ideal: Optimum,
  known: Float64Array[],
): MipResult {
  const { columnMin, columnMax } = problem;
  const within = ideal.integerFace?.points.find((x) =>
    x.every((value, j) => value >= columnMin[j] && value <= columnMax[j]),
  );
  return run.search(problem, { gap, bound: ideal.solution.objective, starts: [within ?? ideal.point, ...known] });
}

/** @param previous A point that meets the rows, and perhaps the ranges. */
function solveStep(run: Run, problem: LpProblem, epsilon: number, start: LpResult, previous: Float64Array): LpResult {
  const { support } = start;
  const result = run.solve(problem, epsilon, { x: isAdaptive(run.method, epsilon) ? previous : start.x, support });
  if (!isFault(result.status)) return result;
  const x = previous.map((value, j) => Math.min(Math.max(value, problem.columnMin[j]), problem.columnMax[j]));
  if (x.every((value, j) => Math.abs(value - previous[j]) <= CANCELLATION * Math.abs(value))) {
    return solveFromPoint(problem, run.limits, { method: run.method, epsilon }, { x, support }, run.units);
  }
  return result.status === "infeasible" ? result : run.solve(problem, epsilon);
}
