/*
 * Raises the least share, then the next least, and so on, over a convex set (Behringer 1977).
 *
 * A round maximises `t`. The duals of the rows `s_p - t >= 0` add up to 1, and a level whose dual is not 0 has the share
 * `t` at every optimum. It is settled there, and its row is dropped. All else with a multiplier is pinned too, so the
 * set shrinks to the optimal face. The next round starts from the same point and support, and takes few pivots.
 */
import type { LpResult } from "@echelon-lp/kernel";
import {
  Halt,
  isFault,
  mapEntries,
  nonZeros,
  OptimalFace,
  pinnedVariables,
  solvedInUnits,
  solveFromPoint,
  solveWithin,
  transpose,
  unexpected,
} from "@echelon-lp/kernel/internal";
import type { Problem } from "../extend.js";
import type { ShareSet } from "./share-set.js";
import type { SharePrices } from "./types.js";

/** Its methods throw `Halt` where the limits or a numerical failure end them. */
export class ShareLp {
  /** The levels whose shares are not settled. */
  open: number[];
  /** The last round's. */
  private optimum: LpResult | undefined;
  private readonly problem: Problem;

  /** @param start A point of the model that meets the floors. Unless `isRelaxed`, integer variables keep their values there. */
  constructor(
    private readonly set: ShareSet,
    private readonly start: Float64Array,
    isRelaxed = false,
  ) {
    const { integer, ...problem } = set.problem;
    const fixed = (bounds: Float64Array): Float64Array =>
      bounds.map((bound, j) => (!isRelaxed && integer?.[j] ? start[j] : bound));
    const [rowMin, rowMax] = [problem.rowMin.slice(), problem.rowMax.slice()];
    this.problem = {
      ...problem,
      columnMin: fixed(problem.columnMin),
      columnMax: fixed(problem.columnMax),
      rowMin,
      rowMax,
    };
    this.open = set.rising;
  }

  get point(): Float64Array {
    return this.optimum ? this.set.drop(this.optimum.x) : this.start;
  }

  /**
   * One round, which settles at least one share.
   * @returns Its optimum, in which only the multipliers that are more than rounding noise are not 0.
   */
  raise(): LpResult {
    const { set, problem } = this;
    const optimum = this.solve();
    const { x, activities, duals, reducedCosts } = optimum;
    const [scaled, scaledOptimum] = solvedInUnits(problem, optimum, set.units);
    const pinned = pinnedVariables(scaled, transpose(scaled.matrix), scaledOptimum);
    const { columnMin, columnMax, rowMin, rowMax } = problem;
    for (let j = 0; j < x.length; j++) {
      if (pinned[j]) columnMin[j] = columnMax[j] = x[j];
      else reducedCosts[j] = 0;
    }
    // Where `t` has reached 1, all the weights are 0 and every level is settled.
    const weightOf = (p: number): number => Math.abs(duals[set.comparison(p)]);
    const heaviest = this.open.reduce((most, p) => Math.max(most, weightOf(p)), 0);
    const settled = new Set(this.open.filter((p) => pinned[x.length + set.comparison(p)] || weightOf(p) === heaviest));
    for (let i = 0; i < duals.length; i++) {
      if (!pinned[x.length + i]) duals[i] = 0;
      else if (activities[i] - rowMin[i] <= rowMax[i] - activities[i]) rowMax[i] = rowMin[i];
      else rowMin[i] = rowMax[i];
    }
    for (const p of settled) {
      columnMin[set.share(p)] = columnMax[set.share(p)] = x[set.share(p)];
      [rowMin[set.comparison(p)], rowMax[set.comparison(p)]] = [-Infinity, Infinity];
    }
    this.open = this.open.filter((p) => !settled.has(p));
    this.optimum = optimum;
    return optimum;
  }

  /** The first round, with its multipliers by name. */
  raiseFirst(): SharePrices {
    const { set } = this;
    const { rowNames, levels } = set.run.model;
    const { objective, duals, reducedCosts } = this.raise();
    const names = set.rising.map((p) => levels[p].name);
    const floorDuals = Float64Array.from(set.rising, (p) => reducedCosts[set.share(p)]);
    return {
      leastShare: objective,
      duals: nonZeros(rowNames, duals.subarray(0, rowNames.length)),
      floorDuals: nonZeros(names, floorDuals),
    };
  }

  /** Takes the rounds that are left, and returns the point. */
  finish(): Float64Array {
    while (this.open.length > 0) this.raise();
    return this.point;
  }

  /** Of the points with the settled shares, the one that the tie rule picks. */
  choosePoint(): Float64Array {
    const { set, problem } = this;
    const optimum = this.optimum ?? this.raise();
    problem.columnMin[set.least] = problem.columnMax[set.least] = optimum.x[set.least];
    // The limits now describe the face, and it holds one value for each level.
    const flat = { ...problem, cost: new Float64Array(optimum.x.length) };
    const face = new OptimalFace(flat, { ...optimum, duals: optimum.duals.map(() => 0) }, set.units, set.run);
    const rule = set.tieRule(flat);
    return set.drop(face.choosePoint({ ...rule, objectives: mapEntries(rule.objectives, () => 0) }));
  }

  private solve(): LpResult {
    const { set, problem, optimum } = this;
    const { limits } = set.run;
    limits.check();
    // The first round has no use for a point far from its optimum, from which each pivot would meet the dense rows.
    // It needs these units: the kernel's own leave the estimates so small that its perturbation would drown them.
    let result = optimum ? undefined : solveWithin(problem, limits, {}, undefined, set.units);
    if (result === undefined || isFault(result.status)) {
      result = solveFromPoint(problem, limits, {}, optimum ?? { x: set.lift(this.start) }, set.units);
    }
    if (result.status !== "optimal") throw new Halt(unexpected(result.status));
    return result;
  }
}
