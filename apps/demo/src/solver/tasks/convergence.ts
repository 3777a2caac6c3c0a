import { type Progress, type Sense, type Status, solveLp } from "@echelon-lp/kernel";
import type { Ranges } from "@echelon-lp/multilevel";
import { formatNumber } from "../../ui/format.js";
import type { Reporter } from "../protocol.js";
import { PICTURE_TIME_LIMIT } from "./pictures.js";
import { load, type Source } from "./source.js";

/** About one to a pixel of the chart. */
const MAX_SAMPLES = 600;

export interface ConvergenceInput {
  source: Source;
  /** From 0. */
  level: number;
  /** For a step of the compromise, its narrowed ranges. Without them the level is solved alone. */
  ranges: Ranges | undefined;
  epsilon: number;
}

export interface Sample {
  /** Counted from the first feasible point. */
  iteration: number;
  objective: number;
  beta: number;
}

export interface Convergence {
  shape: string;
  level: number;
  sense: Sense;
  status: Status;
  /** Iterations spent on finding a feasible point. */
  searchIterations: number;
  samples: Sample[];
}

/** Runs the primal form of the adaptive method on one of the model's LPs, and records how its gap closes. */
export function convergence(
  { source, level, ranges, epsilon }: ConvergenceInput,
  reporter: Reporter<never>,
): Convergence {
  const { compiled, outline } = load(source);
  const { matrix, rowMin, rowMax } = compiled;
  const { sense, cost, constant } = compiled.levels[level];
  const columnMin = ranges ? Float64Array.from(ranges.min) : compiled.columnMin;
  const columnMax = ranges ? Float64Array.from(ranges.max) : compiled.columnMax;
  const problem = { sense, cost, constant, matrix, rowMin, rowMax, columnMin, columnMax };

  const samples: Sample[] = [];
  let searchIterations = 0;
  const onProgress = ({ iteration, phase, objective, beta }: Progress): void => {
    if (phase === "primal") samples.push({ iteration: iteration - searchIterations, objective, beta });
    else if (samples.length === 0) searchIterations = iteration;
    reporter.progress(() => `iteration ${formatNumber(iteration)}`);
  };
  const result = solveLp(problem, { method: "primal", epsilon, timeLimit: PICTURE_TIME_LIMIT, onProgress });
  if (result.feasible && Number.isFinite(result.objective)) {
    const iteration = result.iterations - searchIterations;
    if (samples.at(-1)?.iteration === iteration) samples.pop();
    samples.push({ iteration, objective: result.objective, beta: result.beta });
  }
  return { shape: outline.shape, level, sense, status: result.status, searchIterations, samples: thinned(samples) };
}

function thinned(samples: Sample[]): Sample[] {
  const stride = Math.ceil(samples.length / MAX_SAMPLES);
  return samples.filter((_, index) => index % stride === 0 || index === samples.length - 1);
}
