import type { Status } from "@echelon-lp/kernel";
import { checkCommonOptions } from "../options.js";
import type { AnalysisOptions, AnalysisStatus } from "./types.js";

const DEFAULT_SEARCH_SECONDS = 10;

/** What a solve needs in order to stop when its analysis does. */
export interface Limits {
  timeLimit: number | undefined;
  onProgress: (() => boolean) | undefined;
}

/** One time limit and one cancellation over all the solves of an analysis, and the record of what stopped it. */
export class Watch {
  status: AnalysisStatus = "complete";
  private readonly began = Date.now();
  private cancelled = false;

  /** @param otherKeys The options that the analysis takes besides those of `AnalysisOptions`. */
  constructor(
    private readonly options: AnalysisOptions,
    otherKeys: readonly string[] = [],
  ) {
    checkCommonOptions(options, otherKeys);
  }

  /** How long a Stackelberg search may take. It can be exponential, so it is never without a limit unless asked. */
  get searchSeconds(): number {
    return this.options.timeLimit ?? DEFAULT_SEARCH_SECONDS;
  }

  /** Whether there is time and leave to begin a stage. If not, `status` says why. */
  allows(stage: string): boolean {
    if (!this.report(stage)) return this.accepts("cancelled");
    return this.remaining() > 0 || this.accepts("time-limit");
  }

  limits(stage: string, atMost = Infinity): Limits {
    const timeLimit = Math.max(0, Math.min(this.remaining(), atMost));
    return {
      timeLimit: timeLimit < Infinity ? timeLimit : undefined,
      onProgress: this.options.onProgress && (() => this.report(stage)),
    };
  }

  /** Runs a solve under the limits. Gives nothing if it was stopped, or was not begun. */
  run<Result extends { status: Status }>(
    stage: string,
    solve: (limits: Limits) => Result,
    atMost = Infinity,
  ): Result | undefined {
    if (!this.allows(stage)) return undefined;
    const result = solve(this.limits(stage, atMost));
    return this.accepts(result.status) ? result : undefined;
  }

  /** Whether a solve with this status settled its question. If not, the analysis is no longer complete. */
  accepts(status: Status): boolean {
    if (status === "optimal" || status === "epsilon-optimal" || status === "infeasible" || status === "unbounded") {
      return true;
    }
    if (this.status === "complete" || status === "cancelled") this.status = status;
    return false;
  }

  private seconds(): number {
    return (Date.now() - this.began) / 1000;
  }

  private remaining(): number {
    return (this.options.timeLimit ?? Infinity) - this.seconds();
  }

  private report(stage: string): boolean {
    this.cancelled ||= this.options.onProgress?.({ stage, seconds: this.seconds() }) === false;
    return !this.cancelled;
  }
}
