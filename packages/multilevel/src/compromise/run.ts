import type { LpMethod, LpProblem, LpResult, LpStart, Progress, SparseMatrix } from "@echelon-lp/kernel";
import { emptyResult, type FeasibleSet, Limits, OptimalFace, solveWithin } from "@echelon-lp/kernel/internal";
import type { MipProgress, MipResult } from "@echelon-lp/mip";
import { type MipSettings, solveMipWithin } from "@echelon-lp/mip/internal";
import type { CompiledModel, Outcome } from "@echelon-lp/model";
import { objectiveMatrix, outcomeAt, unitsOf } from "@echelon-lp/model/internal";
import type { Problem } from "../extend.js";
import { IntegerFace } from "./integer/index.js";
import { betaOf, isLp, isSolved, type Optimum } from "./optimum.js";
import type { CompromiseOptions, Stage } from "./types.js";

/** What a report says while ties are resolved, when no level's search is under way. */
const NO_STANDING = { incumbent: NaN, bound: NaN, gap: Infinity };

export interface TieSettings {
  /** For a step, the ideal of its level. */
  ideal?: Optimum;
  /** Only the levels' values at the point are needed, so the rule ends before it comes to the variables. */
  valuesOnly?: boolean | undefined;
}

/** The order in which the tie rule takes the columns. Any that were added to the model come last. */
export function nameOrder({ columnNames }: CompiledModel): (a: number, b: number) => number {
  return (a, b) => (Math.max(a, b) >= columnNames.length ? a - b : columnNames[a] < columnNames[b] ? -1 : 1);
}

/** What the many solves of a compromise share: the limits, the model's scaling, and the stage that is being worked on. */
export class Run {
  stage: Stage = "ideal";
  /** From 1. */
  level = 1;
  readonly limits: Limits;
  readonly method: LpMethod;
  resolvingTies = false;
  /** The part of `limits.iterations` that went into ties and ranges. */
  tieIterations = 0;
  private readonly report: ((progress: Progress, search?: MipProgress) => unknown) | undefined;
  private best: Outcome | undefined;
  private unitsFound: Float64Array | undefined;
  private objectivesFound: SparseMatrix | undefined;

  constructor(
    readonly model: CompiledModel,
    { timeLimit, nodeLimit, lpMethod = "auto", onProgress }: CompromiseOptions,
    parent?: Limits,
  ) {
    this.report =
      onProgress &&
      ((progress, search) => {
        const { stage, level, resolvingTies, best } = this;
        return onProgress({
          ...progress,
          stage,
          level,
          resolvingTies,
          ...(search && { search }),
          ...(best && { best }),
        });
      });
    // The iterations of a search mean nothing to a user. A level's own search reports itself, and ties are polled.
    const onPoll = (): unknown => (this.resolvingTies ? this.reportSearch(NO_STANDING) : undefined);
    const listeners = model.integer ? { onPoll: onProgress && onPoll } : { onIteration: this.report };
    this.limits = new Limits({ timeLimit, nodeLimit, ...listeners }, parent);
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

  search(problem: Problem, settings: MipSettings): MipResult {
    if (!this.report) return solveMipWithin(problem, this.limits, settings);
    return solveMipWithin(problem, this.limits, {
      ...settings,
      onProgress: (progress) => this.reportSearch(progress),
      onPoint: (x) => {
        this.best = outcomeAt(this.model, x);
      },
    });
  }

  /**
   * Moves an optimum of level `p` to the point of its face that the tie rule picks: the best for each level from the
   * top, and then that with the least value of each variable in name order.
   *
   * @param set With the bounds that the optimum was found within.
   * @throws Halt
   */
  resolveTies(
    set: FeasibleSet,
    p: number,
    optimum: Optimum,
    { ideal, valuesOnly }: TieSettings,
  ): OptimalFace | IntegerFace {
    const { levels } = this.model;
    const { solution } = optimum;
    const problem = { ...set, ...levels[p] };
    return this.workOnTies(optimum, () => {
      this.limits.check();
      const face = isLp(solution)
        ? new OptimalFace(problem, solution, this.units, this)
        : new IntegerFace(problem, solution.x, this, ideal?.integerFace);
      if (face instanceof IntegerFace) optimum.integerFace = face;
      const compare = valuesOnly ? undefined : nameOrder(this.model);
      optimum.tied = face.tied;
      optimum.point = face.choosePoint({ objectives: this.objectives, skip: p, compare });
      return face;
    });
  }

  /** Counts the iterations of some work on an optimum's face. */
  workOnTies<T>(optimum: Optimum, work: () => T): T {
    const before = this.limits.iterations;
    try {
      return work();
    } finally {
      optimum.iterations += this.limits.iterations - before;
      this.tieIterations += this.limits.iterations - before;
    }
  }

  private reportSearch({ incumbent, bound, gap }: Omit<MipProgress, "nodes" | "seconds">): unknown {
    const { iterations: iteration, nodes, seconds } = this.limits;
    const phase = Number.isNaN(incumbent) ? "dual" : "primal";
    const progress = { iteration, phase, objective: incumbent, beta: betaOf(incumbent, bound), step: 0 } as const;
    return this.report?.(progress, { nodes, incumbent, bound, gap, seconds });
  }
}
