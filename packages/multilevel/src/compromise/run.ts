import type { LpMethod, LpProblem, LpResult, LpStart, Progress, SparseMatrix, Status } from "@echelon-lp/kernel";
import { emptyResult, type FeasibleSet, Limits, OptimalFace, solveWithin } from "@echelon-lp/kernel/internal";
import type { CompiledModel } from "@echelon-lp/model";
import { objectiveMatrix, unitsOf } from "@echelon-lp/model/internal";
import type { CompromiseOptions, Stage } from "./types.js";

/** What the many LPs of a compromise share: the limits, the model's scaling, and the stage that is being worked on. */
export class Run {
  stage: Stage = "ideal";
  /** From 1. */
  level = 1;
  readonly limits: Limits;
  readonly method: LpMethod;
  private resolvingTies = false;
  private unitsFound: Float64Array | undefined;
  private objectivesFound: SparseMatrix | undefined;

  constructor(
    readonly model: CompiledModel,
    { timeLimit, lpMethod = "auto", onProgress }: CompromiseOptions,
    parent?: Limits,
  ) {
    const onIteration = (progress: Progress): unknown =>
      onProgress?.({ ...progress, stage: this.stage, level: this.level, resolvingTies: this.resolvingTies });
    this.limits = new Limits({ timeLimit, onIteration: onProgress && onIteration }, parent);
    this.method = lpMethod;
  }

  get units(): Float64Array {
    this.unitsFound ??= unitsOf(this.model);
    return this.unitsFound;
  }

  get objectives(): SparseMatrix {
    this.objectivesFound ??= objectiveMatrix(this.model);
    return this.objectivesFound;
  }

  /** Names the work that follows. `p` counts from 0. */
  enter(stage: Stage, p: number, resolvingTies: boolean): void {
    this.stage = stage;
    this.level = p + 1;
    this.resolvingTies = resolvingTies;
  }

  solve(problem: LpProblem, epsilon: number, start?: LpStart): LpResult {
    const { limits, method } = this;
    // The first LP always begins, and may need no iteration. After it, nothing follows a stop.
    const before = this.level > 1 ? limits.stop() : undefined;
    if (before !== undefined) return emptyResult(problem, before);
    const result = solveWithin(problem, limits, { method, epsilon }, start, start && this.units);
    return isSolved(result.status) && limits.stop() === "cancelled" ? { ...result, status: "cancelled" } : result;
  }

  /**
   * Moves an optimum of level `p` to the point of its face that the tie rule picks: the best for each level from the
   * top, and then that with the least value of each variable in name order.
   *
   * @param set With the bounds that the optimum was found within.
   * @throws Halt
   */
  resolveTies(set: FeasibleSet, p: number, optimum: Optimum): OptimalFace {
    const { levels, columnNames } = this.model;
    const before = this.limits.iterations;
    this.limits.check();
    const face = new OptimalFace({ ...set, ...levels[p] }, optimum.lp, this.units, this);
    const compare = (a: number, b: number): number => (columnNames[a] < columnNames[b] ? -1 : 1);
    optimum.tied = face.tied;
    optimum.point = face.choosePoint({ objectives: this.objectives, skip: p, compare });
    optimum.iterations += this.limits.iterations - before;
    return face;
  }
}

/** One level's LP, and the point chosen from its optima. */
export interface Optimum {
  status: Status;
  lp: LpResult;
  point: Float64Array;
  tied: boolean;
  iterations: number;
}

export function isSolved(status: Status): boolean {
  return status === "optimal" || status === "epsilon-optimal";
}
