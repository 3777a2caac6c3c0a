/* Each level's ideal and worst, between which its share is measured. */
import type { LpResult, Status } from "@echelon-lp/kernel";
import { solveFromPoint, unexpected } from "@echelon-lp/kernel/internal";
import { objectivesAt, preference, toPoint } from "@echelon-lp/model/internal";
import { findIdeals, type LevelScale, levelScales, type Run, type Ties } from "../compromise/index.js";
import { padded } from "../extend.js";
import type { StackelbergResult } from "../stackelberg/index.js";
import { ShareSet } from "./share-set.js";

export interface Scales {
  levels: LevelScale[];
  /** The ideal points. At each, its level has the share 1, and no level less than 0. */
  points: Float64Array[];
  /** Why the ideal of this level, from 1, is missing. */
  stop?: { status: Status; level: number; resolvingTies?: boolean; ray: Float64Array | undefined };
}

/** The ideals and the worst values, as the compromise by range reduction finds them. */
export function idealScales(run: Run, ties: Ties): Scales {
  const { model } = run;
  const { optima, stop } = findIdeals(run, { ties, findsRanges: false, valuesOnly: true });
  const ideals = optima.map(({ status, point }) => ({
    status,
    objectives: objectivesAt(model, point, run.objectives),
    point: [],
  }));
  // Until the ties are resolved, the worst values are not those of the method.
  const levels = levelScales(model, ideals).map((scale) => (stop ? { ...scale, worst: NaN } : scale));
  const ray = optima[optima.length - 1].solution.ray;
  return { levels, points: optima.map(({ point }) => point), ...(stop && { stop: { ...stop, ray } }) };
}

/** A level's worst is the Stackelberg outcome, and its ideal is its best among the points that are worse for none. */
export function agreementScales(run: Run, outcome: StackelbergResult): Scales {
  const { model } = run;
  const x = toPoint(model, outcome.values);
  const worst = objectivesAt(model, x, run.objectives);
  const levels = model.levels.map(({ name, sense }, p) => ({ name, sense, ideal: NaN, worst: worst[p] }));
  const set = new ShareSet(
    run,
    levels.map((scale) => ({ ...scale, ideal: scale.worst })),
    levels.map(() => 0),
  );
  const start = set.lift(x);
  const points: Float64Array[] = [];
  let previous: LpResult | undefined;
  for (const [p, level] of model.levels.entries()) {
    run.enter("ideal", p, false);
    const problem = { ...set.problem, ...level, cost: padded(level.cost, start.length) };
    if (!model.integer) previous = solveFromPoint(problem, run.limits, {}, previous ?? { x: start }, set.units);
    const { status, objective, x: best, ray } = previous ?? run.search(problem, { starts: [start] });
    if (status === "unbounded") levels[p].ideal = objective;
    if (status !== "optimal") {
      const stop = { status: ray ? status : unexpected(status), level: p + 1, ray: ray && set.drop(ray) };
      return { levels, points, stop };
    }
    const gains = preference(model, p, objective, worst[p]) > 0;
    levels[p].ideal = gains ? objective : worst[p];
    points.push(gains ? set.drop(best) : x);
  }
  return { levels, points };
}
