import type { Status } from "@echelon-lp/kernel";
import { type Bounds, byName, multiply, nonZeros } from "@echelon-lp/kernel/internal";
import type { CompiledModel } from "@echelon-lp/model";
import { objectivesAt } from "@echelon-lp/model/internal";
import type { Ideals } from "./ideals.js";
import { betaOf, isLp, type Optimum, type Solution } from "./optimum.js";
import type { Run } from "./run.js";
import type { Steps } from "./steps.js";
import type { CompromiseResult, LevelSolution, Ranges, Rule, Step } from "./types.js";

type LastPoint = Pick<
  CompromiseResult,
  "feasible" | "objective" | "objectives" | "values" | "activities" | "duals" | "reducedCosts" | "beta"
>;

/** What the result repeats from the solve as it is. */
export type Account = Pick<
  CompromiseResult,
  "iterations" | "integer" | "nodes" | "tieIterations" | "rule" | "ties" | "concessions" | "warnings"
>;

/** The trace of a solve as plain data, with its answer by name. */
export function buildResult(
  run: Run,
  ideals: Ideals,
  steps: Steps,
  account: Account,
  supports: boolean,
): CompromiseResult {
  const { model } = run;
  const stop = ideals.stop ?? steps.stop;
  const solved = [...ideals.optima, ...steps.taken];
  const last = solved[solved.length - 1];
  const status = stop?.status ?? finalStatus(account.rule, last, steps);
  const hasAnswer = status !== "infeasible" && status !== "unbounded";
  const reached = hasAnswer ? solved.findLast(({ solution }) => solution.feasible) : undefined;
  const isFinal = reached === last && solved.length === 2 * model.levels.length - 1;
  const box = ideals.ranges;
  const { solution } = last;
  return {
    kind: "compromise",
    status,
    method: model.levels.length === 1 ? "lp" : "compromise",
    ...answer(model, reached, isFinal),
    ...(model.levels.length === 1 && !isLp(solution) && { bound: solution.bound, gap: solution.gap }),
    ...(stop && { level: stop.level, stage: stop.stage }),
    ...(stop?.resolvingTies && { resolvingTies: true as const }),
    ...(status === "unbounded" && solution.ray && { ray: nonZeros(model.columnNames, solution.ray) }),
    ...account,
    variables: model.columnNames.slice(),
    ideals: ideals.optima.map((optimum, p) => levelSolution(run, p, optimum, supports)),
    ...(box && { ranges: plainRanges(box) }),
    steps: steps.taken.map(
      (step, k): Step => ({
        ...levelSolution(run, k + 1, step, supports),
        betaXi: step.betaXi,
        reductions: step.reductions,
        ranges: plainRanges(step.box),
      }),
    ),
  };
}

/** Under the paper's rule only the last step's point matters. Under `hold` each sets the ranges of the next. */
function finalStatus(rule: Rule, last: Optimum, { taken }: Steps): Status {
  return rule === "hold" && taken.some(({ status }) => status !== "optimal") ? "epsilon-optimal" : last.status;
}

function answer(model: CompiledModel, reached: Optimum | undefined, isFinal: boolean): LastPoint {
  const none = { values: {}, activities: {}, duals: {}, reducedCosts: {}, beta: Infinity };
  if (reached === undefined) return { feasible: false, objective: NaN, objectives: [], ...none };
  const { point, solution } = reached;
  const objectives = objectivesAt(model, point);
  const activities = new Float64Array(model.rowNames.length);
  multiply(model.matrix, point, activities);
  return {
    feasible: true,
    objective: objectives[0],
    objectives,
    ...none,
    values: byName(model.columnNames, point),
    activities: byName(model.rowNames, activities),
    ...(isFinal && { beta: beta(solution) }),
    ...(isFinal &&
      isLp(solution) && {
        duals: byName(model.rowNames, solution.duals),
        reducedCosts: byName(model.columnNames, solution.reducedCosts),
      }),
  };
}

function beta(solution: Solution): number {
  return isLp(solution) ? solution.beta : betaOf(solution.objective, solution.bound);
}

function levelSolution(run: Run, p: number, optimum: Optimum, supports: boolean): LevelSolution {
  const { status, solution, point, tied, iterations } = optimum;
  const objectives = solution.feasible ? objectivesAt(run.model, point, run.objectives) : [];
  return {
    level: p + 1,
    name: run.model.levels[p].name,
    status,
    objective: solution.feasible && status !== "unbounded" ? objectives[p] : solution.objective,
    objectives,
    point: solution.feasible ? plain(point) : [],
    beta: beta(solution),
    ...(!isLp(solution) && { bound: solution.bound }),
    tied,
    iterations,
    ...(supports && isLp(solution) && { support: Array.from(solution.support) }),
  };
}

/** Adding 0 turns -0 into 0. */
function plain(values: Float64Array): number[] {
  const list = new Array<number>(values.length);
  for (let k = 0; k < values.length; k++) list[k] = values[k] + 0;
  return list;
}

function plainRanges({ min, max }: Bounds): Ranges {
  return { min: plain(min), max: plain(max) };
}
