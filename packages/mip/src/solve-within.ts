/* One solve: the search on the scaled problem, and what it means in the user's terms. */
import type { LpProblem, LpResult, Status } from "@echelon-lp/kernel";
import {
  Evaluation,
  findCrossedLimits,
  isStop,
  Limits,
  objectiveAt,
  solveWithin,
  unlessHalted,
} from "@echelon-lp/kernel/internal";
import { CheckedBestPoint } from "./best-point.js";
import { type ScaledProblem, scaleProblem } from "./presolve/index.js";
import { Search } from "./search/index.js";
import { gapBetween, improvementOn } from "./tree-search.js";
import type { MipProblem, MipProgress, MipResult, MipSettings } from "./types.js";

/** Solves a problem that is valid and holds no residues, as a part of the work that `parent` limits. */
export function solveMipWithin(problem: MipProblem, parent: Limits | undefined, settings: MipSettings = {}): MipResult {
  return new MipSolve(problem, parent, settings).run();
}

class MipSolve {
  private readonly relaxation: LpProblem;
  private readonly integer: Uint8Array;
  private readonly limits: Limits;
  private readonly scaled: ScaledProblem;
  private readonly best: CheckedBestPoint;
  private readonly search: Search;
  /** The best point's value in the user's terms. */
  private objective = NaN;

  constructor(
    { integer, ...relaxation }: MipProblem,
    parent: Limits | undefined,
    private readonly settings: MipSettings,
  ) {
    const { onProgress, onPoint, cutoff, bound } = settings;
    this.relaxation = relaxation;
    this.integer = integer ?? new Uint8Array(relaxation.cost.length);
    this.limits = new Limits({ onPoll: onProgress && (() => onProgress(this.progress())) }, parent);
    this.scaled = scaleProblem(relaxation, this.integer);
    this.best = new CheckedBestPoint(relaxation, this.scaled, this.limits, (point) => {
      this.objective = objectiveAt(relaxation, point);
      onPoint?.(point.slice(), this.objective);
      this.limits.pollSoon();
      this.limits.stop();
    });
    if (cutoff !== undefined) this.best.value = this.scale(cutoff);
    const known = bound === undefined ? -Infinity : this.scale(bound);
    this.search = new Search(this.scaled.problem, this.best, this.limits, known, (bound) => this.isNearEnough(bound));
  }

  run(): MipResult {
    const { best, search, settings } = this;
    const status = unlessHalted(
      (): Status => {
        for (const start of findCrossedLimits(this.scaled.problem) ? [] : (settings.starts ?? []))
          best.offerPoint(start);
        if (search.run() === "unbounded") return "unbounded";
        return this.isNearEnough(search.bound) ? "epsilon-optimal" : "numerical-failure";
      },
      (stop) => stop,
    );
    if (status === "unbounded") return this.unbounded();
    if (search.bound < improvementOn(best.value)) return this.resultAt(best.polished(), status);
    if (best.point !== undefined) return this.resultAt(best.polished(), "optimal");
    const explanation = settings.explain ? this.explanation() : {};
    return { ...this.resultAt(undefined, "infeasible"), bound: NaN, ...explanation };
  }

  private scale(objective: number): number {
    return (objective - this.scaled.objectiveOrigin) / this.scaled.objectiveUnit;
  }

  private unscale(value: number): number {
    return this.scaled.objectiveOrigin + this.scaled.objectiveUnit * value;
  }

  /** Whether there is a point, and a bound of the scaled problem is within the gap that was asked for. */
  private isNearEnough(bound: number): boolean {
    const { gap = 0 } = this.settings;
    return gap > 0 && this.best.point !== undefined && gapBetween(this.objective, this.unscale(bound)) <= gap;
  }

  private standing(objective: number): { bound: number; gap: number } {
    const proved = this.unscale(this.search.bound);
    const isReached = this.search.bound >= improvementOn(this.best.value) || this.scale(objective) < this.search.bound;
    const bound = isReached && !Number.isNaN(objective) ? objective : proved;
    return { bound, gap: gapBetween(objective, bound) };
  }

  private progress(): MipProgress {
    const { objective, limits } = this;
    return { nodes: limits.nodes, incumbent: objective, ...this.standing(objective), seconds: limits.seconds };
  }

  private resultAt(point: Float64Array | undefined, status: Status): MipResult {
    const { relaxation, limits } = this;
    const objective = point === undefined ? NaN : objectiveAt(relaxation, point);
    const x = point ?? new Float64Array(relaxation.cost.length);
    return {
      status,
      feasible: point !== undefined,
      objective,
      x,
      activities: new Evaluation(relaxation, x).activities,
      ...this.standing(objective),
      nodes: limits.nodes,
      iterations: limits.iterations,
    };
  }

  /** With rational data, a problem whose relaxation is unbounded is unbounded too if it has any point (Meyer 1974). */
  private unbounded(): MipResult {
    const { relaxation, integer, limits, settings } = this;
    const { status, ray, objective }: LpResult = solveWithin(relaxation, limits);
    if (ray === undefined) return this.resultAt(this.best.point, isStop(status) ? status : "numerical-failure");
    const cost = new Float64Array(integer.length);
    const feasibility = solveMipWithin({ ...relaxation, cost, integer }, limits, { starts: settings.starts });
    if (feasibility.feasible)
      return { ...this.resultAt(feasibility.x, "unbounded"), objective, bound: objective, gap: 0, ray };
    const result = this.resultAt(undefined, feasibility.status);
    return feasibility.status === "infeasible" ? { ...result, bound: NaN, relaxation: "feasible" } : result;
  }

  private explanation(): Pick<MipResult, "relaxation" | "conflict"> {
    const cost = new Float64Array(this.integer.length);
    const { status, conflict } = solveWithin({ ...this.relaxation, cost }, this.limits, { conflict: true });
    if (status === "optimal") return { relaxation: "feasible" };
    return status === "infeasible" ? { relaxation: "infeasible", ...(conflict && { conflict }) } : {};
  }
}
