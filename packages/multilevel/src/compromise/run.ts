import {
  type LpMethod,
  type LpOptions,
  type LpProblem,
  type LpResult,
  type Progress,
  type Status,
  solveLp,
} from "@echelon-lp/kernel";
import { Halt } from "../halt.js";
import type { CompromiseOptions, Stage } from "./types.js";

/** The clock is read once in so many pivots of a walk, each of which takes about a microsecond. */
const CLOCK_INTERVAL = 64;

/** What the many LPs of a compromise share: one deadline, one listener, and a count of iterations. */
export class Run {
  iterations = 0;
  stage: Stage = "ideal";
  /** From 1. */
  level = 1;
  readonly method: LpMethod;
  private resolvingTies = false;
  private readonly deadline: number;
  private readonly onProgress: CompromiseOptions["onProgress"];

  constructor({ timeLimit = Infinity, lpMethod = "auto", onProgress }: CompromiseOptions) {
    this.deadline = Date.now() + 1000 * timeLimit;
    this.method = lpMethod;
    this.onProgress = onProgress;
  }

  /** Names the work that follows. `p` counts from 0. */
  enter(stage: Stage, p: number, resolvingTies: boolean): void {
    this.stage = stage;
    this.level = p + 1;
    this.resolvingTies = resolvingTies;
  }

  solve(problem: LpProblem, options: Pick<LpOptions, "start" | "epsilon"> = {}): LpResult {
    const { onProgress, stage, level, resolvingTies } = this;
    let cancelled = false;
    const report = (progress: Progress): boolean => {
      cancelled ||= onProgress?.({ ...progress, stage, level, resolvingTies }) === false;
      return !cancelled;
    };
    const result = solveLp(problem, {
      ...options,
      method: this.method,
      timeLimit: this.deadline < Infinity ? Math.max(0, this.deadline - Date.now()) / 1000 : undefined,
      onProgress: onProgress && report,
    });
    this.iterations += result.iterations;
    // An LP that ends in the iteration of the cancellation is solved, but nothing may follow it.
    return cancelled && isSolved(result.status) ? { ...result, status: "cancelled" } : result;
  }

  /** Counts one pivot made outside the kernel. @throws Halt at the deadline or on cancellation. */
  pivot(objective: number): void {
    const iteration = ++this.iterations;
    if (iteration % CLOCK_INTERVAL === 0) this.checkClock();
    if (this.onProgress === undefined) return;
    const { stage, level, resolvingTies } = this;
    const progress = { iteration, objective, beta: Infinity, step: 0, stage, level, resolvingTies };
    if (this.onProgress({ ...progress, phase: "primal" }) === false) throw new Halt("cancelled");
  }

  /** @throws Halt at the deadline. */
  checkClock(): void {
    if (Date.now() > this.deadline) throw new Halt("time-limit");
  }
}

export function isSolved(status: Status): boolean {
  return status === "optimal" || status === "epsilon-optimal";
}

/** Whether a status is wrong for an LP that is known to be feasible. */
export function isFault(status: Status): boolean {
  return status === "infeasible" || status === "numerical-failure" || status === "iteration-limit";
}

/** The status to report for an LP that is known to have an optimum, but for which the kernel found none. */
export function unexpected(status: Status): Status {
  return status === "infeasible" || status === "unbounded" ? "numerical-failure" : status;
}
