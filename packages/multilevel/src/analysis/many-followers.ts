import { Evaluation, GOOD_ERROR } from "@echelon-lp/kernel/internal";
import type { CompiledModel } from "@echelon-lp/model";
import { couplingRows, direction, ownProblems, toPoint, withoutObjectives } from "@echelon-lp/model/internal";
import type { LevelScale, Solution } from "../compromise/index.js";
import type { StackelbergResult } from "../stackelberg/index.js";
import type { Analysis } from "./analysis.js";
import type { Finding } from "./types.js";

/** With more followers than this, no level's worst is computed. */
export const MANY_FOLLOWERS = 25;

export function manyFollowers(): Finding {
  const message = `With more than ${MANY_FOLLOWERS} followers, the levels' worst values and satisfactions are not computed.`;
  return { kind: "many-followers", message };
}

export function scalesWithoutWorst(model: CompiledModel, result: StackelbergResult, analysis: Analysis): LevelScale[] {
  const ideals = idealValues(model, toPoint(model, result.values), analysis);
  return model.levels.map(({ name, sense }, p) => ({ name, sense, ideal: ideals[p] ?? NaN, worst: NaN }));
}

/** By level, until a stop. @param x A feasible point. */
function idealValues(model: CompiledModel, x: Float64Array, analysis: Analysis): number[] {
  const optimum = (set: CompiledModel, p: number): Solution | undefined =>
    analysis.solve("ideals", { ...set, ...set.levels[p] });
  const idealOf = (p: number, solution: Solution | undefined): number => {
    if (solution?.status === "unbounded") return direction(model.levels[p]) * Infinity;
    return solution?.status === "optimal" ? solution.objective : NaN;
  };
  const ideals = [idealOf(0, optimum(model, 0))];
  // With no objective, the followers stay near their bounds, which leaves the leader the most room.
  const idle = optimum(withoutObjectives(model, [0]), 0);
  const known = idle?.feasible ? [idle.x, x] : [x];
  const moved = x.slice();
  const coupling = new Set(couplingRows(model, 0));
  const leaderRows = [...model.rowLevel.keys()].filter((i) => model.rowLevel[i] === 0 && !coupling.has(i));
  for (const own of ownProblems(model, leaderRows)) {
    const alone = optimum(own.model, 1);
    if (!alone) break;
    const isReached = (point: Float64Array): boolean => {
      moved.set(point);
      for (const [k, j] of own.columns.entries()) moved[j] = alone.x[k];
      return new Evaluation(model, moved).error() <= GOOD_ERROR;
    };
    const isIdeal = alone.status === "optimal" && known.some(isReached);
    ideals.push(idealOf(own.level, isIdeal ? alone : optimum(model, own.level)));
  }
  return ideals;
}
