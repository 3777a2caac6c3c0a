// The second half of the compromise. For p = 2..P, level p - 1 reduces the ranges of its variables, and level p
// optimises within all the ranges. The last point is the compromise.
//
// A step differs from its level's ideal only in its bounds, so it starts from the support of that ideal.

import type { LpStart } from "@echelon-lp/kernel";
import { type Optimum, resolveTies, type Stop } from "./ideals.js";
import { type Box, type Narrowing, type NarrowingSettings, narrow } from "./narrow.js";
import { Halt, isSolved, type Run, unexpected } from "./run.js";
import { stepEstimate } from "./step-estimate.js";
import { Face } from "./ties/face.js";
import type { Ties } from "./types.js";

export interface TakenStep extends Optimum, Narrowing {
  betaXi: number;
}

export interface Steps {
  taken: TakenStep[];
  stop?: Stop;
}

export interface StepSettings extends NarrowingSettings {
  ties: Ties;
  /** By level. */
  epsilons: readonly number[];
  /** By level, the support to start from. Each step that is solved leaves its own here. */
  supports: Int32Array[];
}

export function takeSteps(settings: StepSettings, ideals: readonly Optimum[], ranges: Box, run: Run): Steps {
  const { model, rule, resolution, supports } = settings;
  const taken: TakenStep[] = [];
  let before = ranges;
  let previous = ideals[0].point;
  for (let p = 1; p < model.levels.length; p++) {
    const level = model.levels[p];
    const narrowing = narrow(settings, p - 1, before, rule === "hold" ? previous : ideals[p - 1].point);
    const region = { ...model, columnMin: narrowing.box.min, columnMax: narrowing.box.max };
    const start: LpStart = { x: previous, support: supports[p] };
    run.enter("step", p, false);
    const lp = run.solve({ ...region, ...level }, { epsilon: settings.epsilons[p], start });
    // The ideal bounds the step, and under `hold` the point before is feasible.
    const status = rule === "paper" && lp.status === "infeasible" ? lp.status : unexpected(lp.status);
    const betaXi = stepEstimate(model, p, before, narrowing.box, lp);
    const step = { ...narrowing, status, lp, point: lp.x, tied: false, iterations: lp.iterations, betaXi };
    taken.push(step);
    try {
      run.enter("step", p, true);
      if (status === "optimal" && settings.ties === "resolve") {
        resolveTies(step, run, () => new Face(model, region, level, lp, { run, resolution }));
      }
    } catch (error) {
      if (!(error instanceof Halt)) throw error;
      step.status = error.status;
    }
    if (!isSolved(step.status)) return { taken, stop: { status: step.status, stage: "step", level: p + 1 } };
    supports[p] = lp.support;
    before = narrowing.box;
    previous = step.point;
  }
  return { taken };
}
