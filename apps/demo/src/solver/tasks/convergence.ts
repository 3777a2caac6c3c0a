import { type LpProblem, type Progress, type Sense, type Status, solveLp } from "@echelon-lp/kernel";
import type { Ranges } from "@echelon-lp/multilevel";
import { formatNumber } from "../../format.js";
import type { Reporter } from "../protocol.js";
import { PICTURE_TIME_LIMIT } from "./limits.js";
import { load, type ModelText } from "./source.js";

/** About one to a pixel of the chart. */
const MAX_SAMPLES = 600;

/** Two reports of one point differ by less than this share of the objective. */
const ROUNDING = 1e-9;

type Solve = typeof solveLp;

export interface ConvergenceInput {
  source: ModelText;
  /** From 0. */
  level: number;
  /** For a step of the compromise, its narrowed ranges. Without them the level is solved alone. */
  ranges: Ranges | undefined;
  epsilon: number;
}

export interface Sample {
  /** 0 is the starting point. */
  iteration: number;
  objective: number;
  beta: number;
}

export interface Convergence {
  shape: string;
  level: number;
  sense: Sense;
  status: Status;
  /** Empty if no feasible point was found. */
  samples: Sample[];
}

/**
 * Records how the gap of one of the model's LPs closes under the primal form of the adaptive method.
 *
 * The start is a feasible point found with no regard to the objective. Left to choose, the kernel's presolve and first
 * phase would often arrive at the optimum already, and leave nothing to see.
 */
export function convergence(input: ConvergenceInput, reporter: Reporter<never>): Convergence {
  const problem = problemOf(input);
  const common = { shape: load(input.source).outline.shape, level: input.level, sense: problem.sense };
  const deadline = performance.now() + 1000 * PICTURE_TIME_LIMIT;
  const solve: Solve = (lp, { onProgress, ...options } = {}) =>
    solveLp(lp, {
      ...options,
      timeLimit: Math.max(0, deadline - performance.now()) / 1000,
      onProgress(progress) {
        reporter.progress(() => ({ text: `iteration ${formatNumber(progress.iteration)}` }));
        onProgress?.(progress);
      },
    });
  const first = solve({ ...problem, cost: new Float64Array(problem.cost.length) });
  if (!first.feasible) return { ...common, status: first.status, samples: [] };
  const run = traceFrom(first.x, problem, input.epsilon, solve);
  if (run.samples.length > 1 || run.status !== "optimal") return { ...common, ...run };
  // That point happened to be optimal, so start from the worst one.
  const worst = solve({ ...problem, sense: problem.sense === "max" ? "min" : "max" });
  return { ...common, ...(worst.feasible ? traceFrom(worst.x, problem, input.epsilon, solve) : run) };
}

function traceFrom(
  x: Float64Array,
  problem: LpProblem,
  epsilon: number,
  solve: Solve,
): Pick<Convergence, "status" | "samples"> {
  const samples: Sample[] = [];
  const record = ({ objective, beta }: Omit<Sample, "iteration">): void => {
    samples.push({ iteration: samples.length, objective, beta });
  };
  const onProgress = (progress: Progress): void => {
    if (progress.phase === "primal") record(progress);
  };
  const result = solve(problem, { method: "primal", start: { x }, epsilon, onProgress });
  if (result.feasible) {
    // The kernel may report its last point more than once, and the result is that point after its checks.
    while (samples.length > 0 && isSameState(samples[samples.length - 1], result)) samples.pop();
    record(result);
  }
  return { status: result.status, samples: thinned(samples) };
}

function problemOf({ source, level, ranges }: ConvergenceInput): LpProblem {
  const { matrix, rowMin, rowMax, columnMin, columnMax, levels } = load(source).compiled;
  const { sense, cost, constant } = levels[level];
  const bounds = ranges
    ? { columnMin: Float64Array.from(ranges.min), columnMax: Float64Array.from(ranges.max) }
    : { columnMin, columnMax };
  return { sense, cost, constant, matrix, rowMin, rowMax, ...bounds };
}

function isSameState(sample: Sample, { objective, beta }: Omit<Sample, "iteration">): boolean {
  return (
    Math.abs(sample.objective - objective) + Math.abs(sample.beta - beta) <= ROUNDING * Math.max(1, Math.abs(objective))
  );
}

function thinned(samples: Sample[]): Sample[] {
  const stride = Math.ceil(samples.length / MAX_SAMPLES);
  return samples.filter((_, index) => index % stride === 0 || index === samples.length - 1);
}
