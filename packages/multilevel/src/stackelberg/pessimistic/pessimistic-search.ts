// The search for a pessimistic solution, in rounds. The first is the optimistic search. Each later one adds the
// adversaries that harm the optimum of the one before. Every round is a relaxation, so its bound holds, and its optimum
// is the answer once no adversary harms it. Most models need one round, with all that it knows of their structure.
//
// The follower's best replies move continuously with the leader's choice, so a finite best value is always attained.

import type { Status } from "@echelon-lp/kernel";
import { type Limits, unlessHalted } from "@echelon-lp/kernel/internal";
import type { CompiledModel } from "@echelon-lp/model";
import { direction, preference, valueAt } from "@echelon-lp/model/internal";
import { HierarchySearch } from "../hierarchy-search.js";
import { BINDING, type Candidate, candidateOf, type Method } from "../search/index.js";
import type { Structure } from "../types.js";
import { type Adversary, adversariesOf } from "./adversaries.js";
import { withAdversaries } from "./reformulation.js";
import { worstPoint, worstReplies } from "./worst-replies.js";

/** It is read like a `HierarchySearch`. Its points are in the user's terms, and its values are the leader's as a minimum. */
export class PessimisticSearch {
  readonly method: Omit<Method, "branching">;
  /** That of the first round, which searches the model itself. */
  readonly structure: Structure[];
  private readonly adversaries: Adversary[];
  /** Those that the present round has. */
  private readonly present: Adversary[] = [];
  /** Those that harm the best point of the present round. */
  private harmful: Adversary[] = [];
  private round: HierarchySearch;
  private readonly sign: number;
  /** The best bound of the rounds that have ended. */
  private proved = -Infinity;
  private best: { x: Float64Array; value: number } | undefined;
  /** The answer, where it is known before the round's end. */
  private verdict: "optimal" | "infeasible" | undefined;

  /** @param model A leader and one continuous follower. */
  constructor(
    private readonly model: CompiledModel,
    private readonly limits: Limits,
    private readonly onImprovement?: (candidate: Candidate) => void,
  ) {
    this.sign = -direction(model.levels[0]);
    this.method = { pointOf: (point) => point, rayOf: (ray) => ray, objectiveOf: (value) => this.sign * value };
    this.adversaries = adversariesOf(model);
    this.round = this.nextRound();
    this.structure = this.round.structure;
  }

  /** No valid point is below this. */
  get bound(): number {
    const { round, sign, proved, best } = this;
    return Math.min(Math.max(proved, sign * round.method.objectiveOf(round.bound)), best?.value ?? Infinity);
  }

  run(isGoodEnough: () => boolean = () => false): Status {
    // Each round has at least one adversary more.
    for (;;) {
      const status = this.round.run(() => this.verdict !== undefined || isGoodEnough());
      this.proved = this.bound;
      this.closeAtBound();
      if (this.verdict) return this.verdict;
      // A round looks only for points that beat the best one.
      if (status === "infeasible") return this.best ? "optimal" : status;
      if ((status !== "optimal" && status !== "unbounded") || this.harmful.length === 0) return status;
      if (isGoodEnough()) return "epsilon-optimal";
      const missing = this.harmful.filter((adversary) => !this.present.includes(adversary));
      if (missing.length === 0) return "numerical-failure";
      this.present.push(...missing);
      this.round = this.nextRound();
    }
  }

  private nextRound(): HierarchySearch {
    const model = withAdversaries(this.model, this.present);
    const { best } = this;
    return new HierarchySearch(model, this.limits, {
      onImprovement: (candidate) => this.examine(candidate),
      ...(best && { toBeat: model.columnMin.map((_, j) => best.x[j] ?? 0) }),
    });
  }

  /** Turns a point of the round into one that is valid here, if its coupling rows hold for every best reply. */
  private examine({ point, ray }: Candidate): void {
    const { model, adversaries, round } = this;
    const n = model.columnNames.length;
    const x = round.method.pointOf(point).slice(0, n);
    const replies = unlessHalted(
      () => worstReplies(model, adversaries, x),
      () => undefined,
    );
    // Nothing is known of the rest of a ray until the round has every adversary.
    const isOpen = !replies || (ray && this.present.length < adversaries.length);
    this.harmful = isOpen ? adversaries : replies.flatMap(({ adversary, harms }) => (harms ? adversary : []));
    if (replies?.some((reply) => !reply.x) && !this.best) this.verdict = "infeasible";
    const worst = replies?.every(({ adversary, harms }) => !harms || !adversary.limit) && worstPoint(replies, x);
    if (!worst) return;
    const validRay = ray && this.harmful.length === 0 ? round.method.rayOf(ray).slice(0, n) : undefined;
    const value = validRay ? -Infinity : this.sign * valueAt(model.levels[0], worst);
    if (this.best && value >= this.best.value) return;
    this.best = { x: worst, value };
    this.onImprovement?.(candidateOf(worst, validRay));
    this.closeAtBound();
  }

  /** Ends the search if the best point has reached the bound of an earlier round. */
  private closeAtBound(): void {
    const { model, sign, proved, best } = this;
    if (best && Number.isFinite(best.value) && preference(model, 0, sign * proved, sign * best.value, BINDING) <= 0)
      this.verdict = "optimal";
  }
}
