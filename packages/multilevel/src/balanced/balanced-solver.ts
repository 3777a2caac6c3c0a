import type { Status } from "@echelon-lp/kernel";
import { ACCEPTABLE_ERROR, Halt, Limits, nonZeros, unexpected, unlessHalted } from "@echelon-lp/kernel/internal";
import { outcomeAt, type PreparedModel, warningsOf } from "@echelon-lp/model/internal";
import { type CompromiseProgress, isSolved, levelScales, Run } from "../compromise/index.js";
import { type StackelbergProgress, type StackelbergResult, solveCompiled } from "../stackelberg/index.js";
import { SAME_SHARE } from "../tolerances.js";
import { answerAt, noAnswer } from "./answer.js";
import { readFloors } from "./floors.js";
import { ShareSearch } from "./integer/index.js";
import { agreementScales, idealScales, type Scales } from "./scales.js";
import { ShareLp } from "./share-lp.js";
import { ShareSet, sharesOf } from "./share-set.js";
import type { BalancedOptions, BalancedProgress, BalancedResult, BalancedStage } from "./types.js";

/** The best point so far, how many of the least shares are final there, and a bound on the least. */
interface Raising {
  point: Float64Array;
  settled: number;
  bound: number;
}

/** What a solve adds to its result as it goes. */
type Found = Pick<
  BalancedResult,
  "duals" | "floorDuals" | "relaxation" | "ideals" | "level" | "resolvingTies" | "ray" | "workableShare"
>;

/** Balanced compromises of one model under several floors. The ideals are found once, and all share the time limit. */
export class BalancedSolver {
  private readonly limits: Limits;
  private readonly run: Run;
  private stage: BalancedStage = "ideal";
  private stackelberg: StackelbergResult | undefined;
  private search: StackelbergProgress | undefined;
  private ideal: CompromiseProgress | undefined;
  private raising: Raising | undefined;

  /** @param scales The ideals, if they are known. */
  constructor(
    private readonly model: PreparedModel,
    private readonly options: BalancedOptions,
    parent: Limits | undefined = undefined,
    private scales: Scales | undefined = undefined,
  ) {
    const { timeLimit, nodeLimit, onProgress } = options;
    this.limits = new Limits(
      { timeLimit, nodeLimit, onPoll: onProgress && (() => onProgress(this.progress())) },
      parent,
    );
    const onIdeal = (progress: CompromiseProgress): void => {
      if (progress.best !== this.ideal?.best) this.limits.pollSoon();
      this.ideal = progress;
    };
    this.run = new Run(model, { onProgress: model.integer && onProgress && onIdeal }, this.limits);
  }

  solve(atLeast: Record<string, number> = {}): BalancedResult {
    const { model, limits, options } = this;
    const floors = readFloors(model, atLeast, options.from ? 0 : -Infinity);
    const { iterations, nodes } = limits;
    const found: Found = { duals: {}, floorDuals: {} };
    let status = unlessHalted(
      () => this.balance(floors, found),
      (stop) => stop,
    );
    const { raising, scales } = this;
    const answer = raising && scales ? answerAt(model, raising.point, scales.levels, floors) : noAnswer();
    const bound = Math.max(raising?.bound ?? 1, answer.feasible ? answer.leastShare : -Infinity);
    const fallsShort = status === "optimal" && answer.leastShare < bound - ACCEPTABLE_ERROR;
    if (fallsShort || (isSolved(status) && !answer.feasible)) status = "numerical-failure";
    return {
      kind: "balanced",
      status,
      method: "balanced",
      ...(model.integer && { integer: true as const }),
      ...answer,
      bound,
      levels: scales?.levels ?? levelScales(model, []),
      ...found,
      atLeast: { ...atLeast },
      ties: options.ties ?? "resolve",
      ...(this.stackelberg && { stackelberg: this.stackelberg }),
      ...(!isSolved(status) && { stage: this.stage }),
      iterations: limits.iterations - iterations,
      nodes: limits.nodes - nodes,
      ...warningsOf(model),
    };
  }

  /** @throws Halt */
  private balance(floors: number[], found: Found): Status {
    this.raising = undefined;
    this.scales ??= this.findScales();
    const { levels, stop } = this.scales;
    if (stop) {
      found.level = stop.level;
      if (stop.resolvingTies) found.resolvingTies = true;
      if (stop.ray) found.ray = nonZeros(this.model.columnNames, stop.ray);
      return stop.status;
    }
    const { ties, from } = this.options;
    if (ties === "ignore" && !from) found.ideals = this.scales.points.map((x) => nonZeros(this.model.columnNames, x));
    const set = new ShareSet(this.run, levels, floors);
    const meetsFloors = (x: Float64Array): boolean =>
      set.sharesAt(x).every((share, p) => share >= floors[p] - SAME_SHARE);
    let start = this.scales.points.find(meetsFloors);
    if (start === undefined) {
      const { point, share } = this.nearestToFloors(this.scales, floors);
      if (share < 1 - SAME_SHARE) {
        found.workableShare = share;
        return "infeasible";
      }
      start = point;
    }
    const isExact = this.model.integer ? this.searchShares(set, start, found) : this.raiseShares(set, start, found);
    return isExact && this.stackelberg?.status !== "epsilon-optimal" ? "optimal" : "epsilon-optimal";
  }

  private findScales(): Scales {
    const { run, limits } = this;
    const { from, ties = "resolve", gap, nodeLimit } = this.options;
    if (from === undefined) {
      this.enter("ideal");
      return idealScales(run, ties);
    }
    this.enter("stackelberg");
    const onProgress = (progress: StackelbergProgress): boolean => {
      this.search = progress;
      return !limits.stop();
    };
    const outcome = solveCompiled(this.model, { gap, nodeLimit, onProgress });
    const status = (outcome.status === "cancelled" && limits.stop()) || outcome.status;
    this.stackelberg = { ...outcome, ...warningsOf(this.model), status };
    limits.nodes += outcome.nodes;
    limits.iterations += outcome.iterations;
    if (!isSolved(status)) throw new Halt(status);
    this.enter("ideal");
    return agreementScales(run, outcome);
  }

  /** The largest `share`, up to 1, such that a point meets that share of every floor. */
  private nearestToFloors({ levels, points }: Scales, floors: number[]): { point: Float64Array; share: number } {
    this.enter("floors");
    const set = new ShareSet(
      this.run,
      levels,
      floors.map((floor) => Math.min(floor, 0)),
      floors.map((floor) => Math.max(floor, 0)),
    );
    const { status, x, objective } = this.model.integer
      ? this.run.search(set.problem, { starts: points.map((point) => set.lift(point)) })
      : new ShareLp(set, points[0]).raise();
    if (status !== "optimal") throw new Halt(unexpected(status));
    return { point: set.drop(x), share: Math.max(objective, 0) };
  }

  private raiseShares(set: ShareSet, start: Float64Array, found: Found): boolean {
    const raising = { point: start, settled: 0, bound: 1 };
    this.raising = raising;
    this.enter("shares");
    const lp = new ShareLp(set, start);
    const { leastShare, ...prices } = lp.raiseFirst();
    raising.bound = leastShare;
    Object.assign(found, prices);
    for (; ; lp.raise()) {
      [raising.point, raising.settled] = [lp.point, set.rising.length - lp.open.length];
      if (lp.open.length === 0) break;
    }
    if (this.options.ties === "ignore") return true;
    this.enter("ties");
    raising.point = lp.choosePoint();
    return true;
  }

  /** Returns whether every search ended without a gap. */
  private searchShares(set: ShareSet, start: Float64Array, found: Found): boolean {
    const search = new ShareSearch(set, start, this.options.gap);
    this.raising = search;
    this.enter("shares");
    found.relaxation = new ShareLp(set, start, true).raiseFirst();
    search.bound = found.relaxation.leastShare;
    search.run();
    if (search.stoppedAtGap || this.options.ties === "ignore") return !search.stoppedAtGap;
    this.enter("ties");
    search.point = search.choosePoint();
    return true;
  }

  private enter(stage: BalancedStage): void {
    this.stage = stage;
    this.limits.pollSoon();
    this.limits.check();
  }

  private progress(): BalancedProgress {
    const { model, stage, raising, scales, search, ideal, run } = this;
    const { iterations, nodes, seconds } = this.limits;
    const point = raising && outcomeAt(model, raising.point);
    const best = point &&
      scales && { ...point, levels: scales.levels, shares: sharesOf(scales.levels, point.objectives) };
    const done = stage === "ideal" ? run.level - 1 : (raising?.settled ?? 0);
    return {
      stage,
      done,
      leastShare: best ? Math.min(...best.shares) : NaN,
      bound: raising?.bound ?? 1,
      iterations,
      nodes,
      seconds,
      ...(stage === "stackelberg" && search && { search }),
      ...(stage === "ideal" && ideal && { ideal }),
      ...(best && { best }),
    };
  }
}
