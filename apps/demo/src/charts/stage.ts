import type { CompromiseResult, LevelSolution, Ranges, Step } from "@echelon-lp/multilevel";
import type { Outline, OutlineVariable, Solved } from "../solver/tasks/index.js";

/** The stages of the walk through the method. One more follows for each level after the second. */
export const IDEALS = 0;
export const RANGES = 1;
export const FIRST_STEP = 2;

export interface MarkedPoint {
  label: string;
  at: (variable: OutlineVariable) => number;
}

/** What is known at one stage of the method, which is all that its pictures show. */
export interface StageView {
  outline: Outline;
  result: CompromiseResult;
  ideals: LevelSolution[];
  /** The first ranges, and then those after each narrowing so far: entry `k` is the work of level `k - 1`. */
  ranges: Ranges[];
  steps: Step[];
  /** The point of the latest step. */
  point: MarkedPoint | undefined;
  /** Given where that is the answer. */
  stackelberg?: MarkedPoint | undefined;
}

export function stageView({ outline, result }: Solved<CompromiseResult>, stage: number): StageView {
  const steps = result.steps.slice(0, Math.max(0, stage - RANGES));
  const step = steps.at(-1);
  const label = step?.level === outline.levels.length ? "compromise" : `best for ${step?.name} so far`;
  return {
    outline,
    result,
    ideals: result.ideals.filter(({ point, status }) => point.length > 0 && status !== "unbounded"),
    ranges: result.ranges && stage >= RANGES ? [result.ranges, ...steps.map(({ ranges }) => ranges)] : [],
    steps,
    point: step?.point.length ? { label, at: ({ column }) => step.point[column] } : undefined,
  };
}
