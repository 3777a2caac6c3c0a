import { type LpProblem, multiply } from "@echelon-lp/kernel";
import {
  type CompiledModel,
  type CompromiseResult,
  type Rule,
  solveCompromise,
  type Ties,
} from "@echelon-lp/multilevel";
import type { Highs } from "highs";
import { highsData } from "../shared/highs.js";
import { agrees, repeated, timed } from "../shared/measure.js";
import { type Accounts, supplyChain } from "./generator.js";

/** Quick solves are repeated for this long, so that the compilers of both solvers are warm. */
const REPEAT_MILLISECONDS = 2000;

export interface Case {
  size: number;
  accounts: Accounts;
  rule: Rule;
  ties: Ties;
}

export interface Measured {
  milliseconds: number;
  /** The peak of the whole process once it holds the model by name, before any solve. */
  modelMegabytes: number;
  /** Of the whole process after one solve, with the model by name and the result in it. */
  peakMegabytes: number;
  result: Pick<CompromiseResult, "status" | "iterations" | "ideals" | "steps">;
}

/** Times the whole call: checking the model, every LP, the ties, and the result by name. */
export function measureCompromise({ size, accounts, rule, ties }: Case): Measured {
  const model = supplyChain(size, accounts);
  const options = { rule, ties, concessions: rule === "hold" ? ("10%" as const) : 0 };
  const modelMegabytes = peakSoFar();
  let peakMegabytes = 0;
  const { milliseconds, value } = repeated(() => {
    const run = timed(() => solveCompromise(model, options));
    peakMegabytes ||= peakSoFar();
    return run;
  }, REPEAT_MILLISECONDS);
  const { status, iterations, ideals, steps } = value;
  return { milliseconds, modelMegabytes, peakMegabytes, result: { status, iterations, ideals, steps } };
}

function peakSoFar(): number {
  return process.resourceUsage().maxRSS / 1024;
}

/** Has highs solve the LP of each ideal and step, with its defaults. `right`: it confirms every outcome and point. */
export function measureHighs(
  highs: Highs,
  model: CompiledModel,
  { ideals, steps }: Measured["result"],
): { milliseconds: number; right: boolean } {
  const problems = [
    ...ideals.map(({ level }): LpProblem => ({ ...model, ...model.levels[level - 1] })),
    ...steps.map(({ level, ranges }) => ({
      ...model,
      ...model.levels[level - 1],
      columnMin: Float64Array.from(ranges.min),
      columnMax: Float64Array.from(ranges.max),
    })),
  ];
  const { milliseconds, value } = repeated(
    () => timed(() => problems.map((problem) => optimum(highs, problem))),
    REPEAT_MILLISECONDS,
  );
  const right = [...ideals, ...steps].every(({ status, objective, point }, k) =>
    status === "optimal"
      ? agrees(objective, value[k]) && isFeasible(problems[k], point)
      : status === "infeasible" && Number.isNaN(value[k]),
  );
  return { milliseconds, right };
}

/** `NaN` where there is none. */
function optimum(highs: Highs, problem: LpProblem): number {
  return highs.withModel(highsData(highs, problem), (lp) => {
    lp.options.set({ output_flag: false });
    lp.run();
    return lp.getModelStatus() === highs.constants.modelStatus.optimal ? lp.getObjectiveValue() : Number.NaN;
  });
}

function isFeasible({ matrix, rowMin, rowMax, columnMin, columnMax }: LpProblem, point: number[]): boolean {
  const x = Float64Array.from(point);
  const activities = new Float64Array(matrix.rowCount);
  multiply(matrix, x, activities);
  const within = (value: number, min: number, max: number): boolean =>
    agrees(value, Math.min(Math.max(value, min), max));
  return (
    x.every((value, j) => within(value, columnMin[j], columnMax[j])) &&
    activities.every((value, i) => within(value, rowMin[i], rowMax[i]))
  );
}
