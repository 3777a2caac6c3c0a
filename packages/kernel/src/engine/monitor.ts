import type { KernelOptions, LpProblem, Progress } from "../types.js";

export type Stop = "time-limit" | "iteration-limit" | "cancelled";

export function isStop(outcome: string): outcome is Stop {
  return outcome === "time-limit" || outcome === "iteration-limit" || outcome === "cancelled";
}

/** Counts the iterations of one solve, reports them, and says when to stop. */
export class Monitor {
  iterations = 0;
  /** False while the problem in hand may have a better bound than the user's. */
  betaHolds = true;
  /** Rounds of a loop that made no iteration. They count toward the default limit only. */
  private retries = 0;
  private cancelled = false;
  private limit: number;
  private readonly safetyLimit: number;
  private readonly deadline: number;
  private readonly onProgress: KernelOptions["onProgress"];

  constructor({ matrix }: LpProblem, options: KernelOptions) {
    this.safetyLimit = 10_000 + 100 * (matrix.rowCount + matrix.columnCount);
    this.limit = options.iterationLimit ?? this.safetyLimit;
    this.deadline = options.timeLimit === undefined ? Infinity : Date.now() + 1000 * options.timeLimit;
    this.onProgress = options.onProgress;
  }

  get listening(): boolean {
    return this.onProgress !== undefined;
  }

  /** Starts counting anew, for another solve. */
  restart(limit: number | undefined): void {
    this.iterations = this.retries = 0;
    this.limit = limit ?? this.safetyLimit;
  }

  /** Why no further iteration may start, if none may. */
  stop(): Stop | undefined {
    if (this.cancelled) return "cancelled";
    if (this.iterations >= this.limit || this.retries > this.safetyLimit) return "iteration-limit";
    if (this.deadline !== Infinity && Date.now() >= this.deadline) return "time-limit";
    return undefined;
  }

  retry(): void {
    this.retries++;
  }

  report(phase: Progress["phase"], objective: number, beta: number, step: number): void {
    const proven = this.betaHolds ? beta : Infinity;
    const answer = this.onProgress?.({ iteration: this.iterations, phase, objective, beta: proven, step });
    if (answer === false) this.cancelled = true;
  }
}
