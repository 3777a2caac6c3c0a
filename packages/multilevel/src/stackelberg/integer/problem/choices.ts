/*
 * Valid points, found on the user's numbers. A *choice* gives each linking variable a value, and two MILPs solve it:
 * the follower's, and then the leader's among the points that are as good for the follower. A search only proposes
 * choices. Points that come from it are scaled, and only their leader's part matters.
 */
import {
  boundsOf,
  Evaluation,
  type Limits,
  objectiveAt,
  ROUNDING_NOISE,
  withBounds,
} from "@echelon-lp/kernel/internal";
import type { Incumbent } from "@echelon-lp/mip";
import { limitsBeyond, solveMipWithin } from "@echelon-lp/mip/internal";
import type { CompiledModel } from "@echelon-lp/model";
import { type Candidate, candidateOf } from "../../search/index.js";
import { bestReply, milpOf, noWorseThan, proved } from "./level-milp.js";
import type { ScaledBilevel } from "./scaled-bilevel.js";
import { linkingColumns, ownCost } from "./structure.js";

/** The replies that are kept may hold this many numbers. */
const CAPACITY = 2e6;
/** The one attempt at the relaxation ends after this many pivots. */
const RELAXATION_PIVOTS = 50_000;

/** What is known of a choice: a best reply, if there is one, and whether the leader's MILP has been solved too. */
interface Entry {
  reply: Float64Array | undefined;
  isSolved: boolean;
}

export class Choices {
  private readonly model: CompiledModel;
  private readonly linking: number[];
  private readonly known = new Map<string, Entry>();
  /** No valid point is below this. */
  private bound = -Infinity;

  /** @param incumbent Its points are in the user's terms, and its values scaled. */
  constructor(
    private readonly bilevel: ScaledBilevel,
    private readonly limits: Limits,
    readonly incumbent: Incumbent<Candidate>,
  ) {
    this.model = bilevel.model;
    this.linking = linkingColumns(this.model);
  }

  /** Whether the MILPs here have shown that no better valid point exists. */
  get isFinished(): boolean {
    return this.bound >= this.incumbent.cutoff;
  }

  /**
   * Offers the incumbent a valid point with a point's choice, if there is one. Returns the follower's best reply,
   * scaled.
   */
  propose(point: Float64Array): Float64Array | undefined {
    const entry = this.entryFor(point);
    if (entry.reply === undefined) return undefined;
    const { rowMin, rowMax } = limitsBeyond(this.model, entry.reply);
    if (rowMin.every((min, i) => min <= 0 && rowMax[i] >= 0)) this.offer(entry.reply);
    else this.solveChoice(point);
    return this.bilevel.scale(entry.reply);
  }

  /** Offers the incumbent the best valid point with a point's choice. */
  solveChoice(point: Float64Array): void {
    const entry = this.entryFor(point);
    if (entry.reply && !entry.isSolved) this.offerBestAmong(entry.reply);
    entry.isSolved = true;
  }

  /** Gives the integer solver a while for the relaxation. Its optimum is a bound, and its choice may reach that. */
  solveRelaxation(): void {
    const { model, bilevel } = this;
    const limits = this.limits.child({ iterationLimit: RELAXATION_PIVOTS });
    const best = this.incumbent.solution;
    const { status, feasible, x } = solveMipWithin(milpOf(model, 0), limits, { starts: best && [best.point] });
    if (status === "infeasible") this.bound = Infinity;
    if (status === "optimal") this.bound = objectiveAt(bilevel.program, bilevel.scale(x));
    if (feasible) this.solveChoice(bilevel.scale(x));
  }

  /**
   * Tries to prove the model unbounded along a scaled ray of the relaxation. Let a valid point be the follower's best
   * even without the limits that the ray leaves behind. The other limits move with it, so the same holds all along the
   * ray.
   */
  proposeRay(point: Float64Array, scaledRay: Float64Array): void {
    const { model, bilevel } = this;
    const ray = bilevel.unscaleRay(scaledRay);
    const rates = new Evaluation(model, ray);
    const { min, max } = boundsOf(model);
    for (const v of min.keys()) {
      if (Math.abs(rates.value(v)) > ROUNDING_NOISE * rates.largestTerm(v)) [min[v], max[v]] = [-Infinity, Infinity];
    }
    const eased = { ...model, ...withBounds(model.matrix, { min, max }) };
    const { status, x } = proved(bestReply(eased, bilevel.unscale(point), this.limits));
    if (status === "optimal") this.offerBestAmong(x, ray);
  }

  private entryFor(point: Float64Array): Entry {
    const { known } = this;
    const x = this.bilevel.unscale(point);
    const key = this.linking.map((j) => x[j]).join();
    let entry = known.get(key);
    if (entry !== undefined) return entry;
    if (known.size * (x.length + 50) > CAPACITY) known.clear();
    const { status, x: reply } = proved(bestReply(this.model, x, this.limits, { starts: [x] }));
    // A follower that improves without end at one choice does so wherever it has a reply.
    if (status === "unbounded") this.bound = Infinity;
    entry = { reply: status === "optimal" ? reply : undefined, isSolved: false };
    known.set(key, entry);
    return entry;
  }

  /** The leader's MILP over the points that share a reply's choice, and are as good for the follower. */
  private offerBestAmong(reply: Float64Array, ray?: Float64Array): void {
    const { model } = this;
    const [columnMin, columnMax] = [model.columnMin.slice(), model.columnMax.slice()];
    for (const j of this.linking) columnMin[j] = columnMax[j] = reply[j];
    const problem = noWorseThan(milpOf({ ...model, columnMin, columnMax }, 0), ownCost(model, 1), reply);
    const result = solveMipWithin(problem, this.limits, { starts: [reply] });
    // A point that a stopped solve has found is valid too.
    if (result.feasible) this.offer(result.x, ray ?? result.ray);
    proved(result);
  }

  private offer(x: Float64Array, ray?: Float64Array): void {
    const { bilevel } = this;
    this.incumbent.offer(ray ? -Infinity : objectiveAt(bilevel.program, bilevel.scale(x)), candidateOf(x, ray));
  }
}
