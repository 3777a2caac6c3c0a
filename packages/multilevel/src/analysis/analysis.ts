import type { Status } from "@echelon-lp/kernel";
import { isStop, Limits, solveWithin } from "@echelon-lp/kernel/internal";
import type { MipProblem } from "@echelon-lp/mip";
import { type MipSettings, solveMipWithin } from "@echelon-lp/mip/internal";
import { checkCommonOptions } from "@echelon-lp/model/internal";
import type { Solution } from "../compromise/index.js";
import type { AnalysisOptions, AnalysisStatus } from "./types.js";

const DEFAULT_SEARCH_SECONDS = 10;

/** The limits that all the solves of one analysis share, and the record of what left it incomplete. */
export class Analysis {
  status: AnalysisStatus = "complete";
  readonly limits: Limits;
  /** How long a Stackelberg search or a MILP may take. It can be exponential, so it is never without a limit unless asked. */
  readonly searchSeconds: number;
  private stage = "";

  /** @param otherKeys The options that the analysis takes besides those of `AnalysisOptions`. */
  constructor(options: AnalysisOptions, otherKeys: readonly string[] = []) {
    checkCommonOptions(options, otherKeys);
    const { timeLimit, onProgress } = options;
    const onPoll = onProgress && (() => onProgress({ stage: this.stage, seconds: this.limits.seconds }));
    this.limits = new Limits({ timeLimit, onPoll });
    this.searchSeconds = timeLimit ?? DEFAULT_SEARCH_SECONDS;
  }

  /**
   * Reports a stage. Returns false if the time is up or the caller has cancelled, and `status` then says which. After
   * a solve with a time limit of its own, call it again to learn whether the whole call's has ended too.
   */
  begin(stage: string): boolean {
    this.stage = stage;
    this.limits.pollSoon();
    const stop = this.limits.stop();
    return stop === undefined || this.record(stop);
  }

  /** Runs a solve as a stage. Gives nothing if it was stopped, or was not begun. */
  run<Result extends { status: Status }>(
    stage: string,
    solve: (limits: Limits) => Result,
    timeLimit?: number,
  ): Result | undefined {
    if (!this.begin(stage)) return undefined;
    const result = solve(this.limits.child({ timeLimit }));
    return this.record(result.status) ? result : undefined;
  }

  /** The same for one LP, or for one MILP if the problem has integer marks. */
  solve(stage: string, problem: MipProblem, settings?: MipSettings): Solution | undefined {
    if (!problem.integer) return this.run(stage, (limits) => solveWithin(problem, limits));
    return this.run(stage, (limits) => solveMipWithin(problem, limits, settings), this.searchSeconds);
  }

  /** Returns whether a solve with this status answered its question. If not, the analysis is no longer complete. */
  record(status: Status): boolean {
    if (!isStop(status) && status !== "numerical-failure") return true;
    if (this.status === "complete" || status === "cancelled") this.status = status;
    return false;
  }
}
