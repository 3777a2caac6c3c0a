// Three levels. A point is valid when the bottom level accepts it and the middle level has no better reply, among those
// that the bottom level accepts, to the leader's choice. The optimum of a node's relaxation meets three tests in turn,
// the cheapest first, and the first that it fails gives the branching:
//
// 1. The bottom level's complementarity conditions, as with two levels (Bard & Moore 1990).
// 2. The bottom level then accepts whole faces through the point, and the middle level must be optimal on each.
//    These are complementarity conditions too, those of an LP in which the face's inequalities are equations.
// 3. The middle level's own two-level problem, solved to the end. A better reply becomes a parametric one, and the node
//    is split along its critical region. Only this adds rows, which is why the optimum need not be a vertex.
//
// The combination is our own. Critical regions come from parametric programming (Gal & Nedoma 1972), which Faísca et
// al. (2009) use to list all of a lower level's replies. Here only those are made that cut off a point of the search.

import type { Limits } from "@echelon-lp/kernel/internal";
import type { Branching, Incumbent } from "@echelon-lp/mip";
import { failure, improvementOn, tieWithin } from "@echelon-lp/mip/internal";
import type { CompiledModel } from "@echelon-lp/model";
import { couplingRows, hasLimit, valueAt } from "@echelon-lp/model/internal";
import {
  binds,
  type Candidate,
  candidateAt,
  candidateOf,
  decide,
  gainAbove,
  HeuristicSchedule,
  type Listener,
  type Node,
  type Reinforcement,
  Relaxation,
  ROOT,
  STRICT_MARGIN,
  surplus,
  TIGHT,
  withoutSlackLimits,
} from "../search/index.js";
import { Tightening } from "../tightening/index.js";
import type { Structure } from "../types.js";
import { ChoiceSearch } from "./choice-search.js";
import { LocalTests } from "./local-tests.js";
import { MiddleProblem } from "./middle-problem.js";
import { type ParametricReply, replyAt } from "./parametric-reply.js";
import { closedMin, type ReplyCut, replyCuts, splitOnReply } from "./reply-branching.js";
import { ReplyPool } from "./reply-pool.js";

/** A heuristic's point is offered as this many ties worse or, where strict rows may cost a node more, this many margins. */
const HANDICAP_TIES = 4;
const HANDICAP_MARGINS = 100;
/** The nodes that may stay open only because of that handicap: so many, and this share of all. */
const LEAST_TIES = 200;
const TIE_SHARE = 0.1;

const ZERO_SUM: Structure = {
  kind: "zero-sum",
  message: "The leader loses what the middle level gains, so the search branched on that level's best replies alone.",
};

/** A point at which the middle level has a better reply. */
interface Refutation {
  point: Float64Array;
  reply: ParametricReply;
}

export class ThreeLevels implements Branching<Node> {
  readonly root = ROOT;
  /** The best point met that valid points approach but that is not valid itself. */
  infimum: { value: number; point: Float64Array } | undefined;
  private readonly choices: ChoiceSearch;
  private readonly relaxation: Relaxation;
  private readonly local: LocalTests;
  private readonly middle: MiddleProblem;
  private readonly heuristic: HeuristicSchedule;
  /** The heuristic's best point at its true value, and how many nodes that value would have closed. */
  private handicapped: { value: number; candidate: Candidate; ties: number } | undefined;
  private expanded = 0;
  private readonly pool = new ReplyPool();
  /** Only with coupling rows can a reply vanish as the leader moves, and the middle level's value jump. */
  private readonly canJump: boolean;
  /**
   * The leader pays what the middle level gains, and neither has coupling rows. Then only the third test is needed: if
   * the middle level cannot beat a point, valid or not, its best reply to that choice is as good for the leader.
   */
  private readonly isZeroSum: boolean;

  constructor(
    private readonly model: CompiledModel,
    private readonly limits: Limits,
    private readonly incumbent: Incumbent<Candidate>,
  ) {
    this.relaxation = new Relaxation(model, limits);
    this.middle = new MiddleProblem(model, limits);
    this.local = new LocalTests(this.relaxation, this.middle);
    this.choices = new ChoiceSearch(model, this.middle, limits, (value, point) => this.offerWithHandicap(value, point));
    this.heuristic = new HeuristicSchedule(limits);
    this.canJump = couplingRows(model, 1).length > 0;
    this.isZeroSum = gainAbove(model, 1) > 0 && !hasCouplingRows(withoutSlackLimits(model));
  }

  reinforce(listener: Listener): Reinforcement {
    const { model, limits, incumbent, choices, isZeroSum } = this;
    if (isZeroSum) listener.use(ZERO_SUM);
    const searches = isZeroSum
      ? []
      : [new Tightening(withoutSlackLimits(model), this, ROOT, incumbent, limits, listener)];
    return { searches, heuristic: () => choices.step() };
  }

  get capacity(): number {
    return this.relaxation.capacity;
  }

  expand(node: Node): Node[] {
    const { relaxation, incumbent } = this;
    if (node.depth === 0) this.limits.countNode();
    relaxation.load(node);
    if (!relaxation.solve(incumbent.cutoff)) return [];
    if (node.depth === 0) return [{ ...node, depth: 1, bound: relaxation.value }];
    relaxation.readPoint();

    if (this.heuristic.isDue) this.heuristic.run(() => this.choices.tryChoice(relaxation.point));
    this.countTie();
    if (relaxation.value >= incumbent.cutoff) return [];

    // One valid point shows that the bottom level always has a best reply.
    const isTested = !this.isZeroSum || relaxation.ray || !incumbent.solution;
    const verdict = isTested ? this.local.examine(node, incumbent.cutoff) : { face: [] };
    if ("children" in verdict) return verdict.children;

    const candidate = candidateAt(relaxation, verdict.face);
    const refutation = this.refute(node, candidate);
    if (refutation) return splitOnReply(relaxation, node, refutation.reply, refutation.point, incumbent.cutoff);
    this.accept(node, candidate);
    return [];
  }

  /** The third test: by the replies found before, or else by a search whose reply joins them. */
  private refute(node: Node, candidate: Candidate): Refutation | undefined {
    const known = this.pool.beating(candidate.point);
    if (known) return { point: candidate.point, reply: known };
    const refutation = this.searchBetterReply(node, candidate);
    if (refutation) {
      this.pool.add(refutation.reply);
      this.choices.take(refutation.reply, refutation.point);
    }
    return refutation;
  }

  /** Looks at the candidate's point, and then along its ray. */
  private searchBetterReply(node: Node, { point, ray }: Candidate): Refutation | undefined {
    // The kernel meets a row only within its tolerance, and a reply that is matched already must not win by that.
    let allowance = 0;
    for (const { row, kind } of replyCuts(node))
      if (kind === "match") allowance = Math.max(allowance, -surplus(row, point));
    const toBeat = (at: Float64Array): number => valueAt(this.model.levels[1], at) - allowance;
    const reply = this.middle.bestReply(point, toBeat(point));
    if (reply) return { point, reply };
    const farther = ray && this.middle.failureAlong(point, ray, toBeat(point));
    if (!farther) return undefined;
    const fartherReply = this.middle.bestReply(farther, toBeat(farther));
    if (!fartherReply) throw failure();
    return { point: farther, reply: fartherReply };
  }

  /** Takes a valid optimum of the loaded node. */
  private accept(node: Node, candidate: Candidate): void {
    const { value } = this.relaxation;
    const isOnMargin = ({ row, kind }: ReplyCut): boolean =>
      kind === "outside" && binds(row.min + surplus(row, candidate.point), row.min);
    if (!candidate.ray && replyCuts(node).some(isOnMargin)) this.closeMargins(node, candidate.certificate);
    this.offer(node, candidate, value);
  }

  /** The optimum without the margins of the strict rows is better. It is valid too, or else an infimum. */
  private closeMargins(node: Node, face: number[]): void {
    const { relaxation } = this;
    relaxation.assume(decide(node.decisions, face, TIGHT));
    relaxation.setCutMinima(replyCuts(node).map(closedMin));
    if (!relaxation.solve(Infinity)) return;
    relaxation.readPoint();
    const { value } = relaxation;
    const closed = candidateAt(relaxation, face);
    if (!this.searchBetterReply(node, closed)) this.offer(node, closed, value);
    else if (this.canJump && value < improvementOn(this.infimum?.value ?? Infinity))
      this.infimum = { value, point: closed.point };
  }

  /** Offers a valid optimum of a node, with the replies whose cuts bind there. */
  private offer(node: Node, candidate: Candidate, value: number): void {
    const point = this.isZeroSum && !candidate.ray ? this.middle.bestReply(candidate.point)?.origin : candidate.point;
    if (!point) throw failure();
    const otherReplies = replyCuts(node)
      .filter((cut) => binds(cut.row.min + surplus(cut.row, point), closedMin(cut)))
      .map(({ reply, kind }) => ({ point: replyAt(reply, point), tied: kind === "match" }));
    this.incumbent.offer(Math.min(value, valueAt(this.model.levels[0], point)), { ...candidate, point, otherReplies });
  }

  /**
   * A valid point from the heuristic is offered as a little worse than it is, so that the search still reaches an optimum at a
   * node, where the equations that determine it are known.
   */
  private offerWithHandicap(value: number, point: Float64Array): void {
    const handicap = this.canJump
      ? HANDICAP_MARGINS * STRICT_MARGIN * Math.max(1, Math.abs(value))
      : HANDICAP_TIES * tieWithin(value);
    this.handicapped = { value, candidate: candidateOf(point), ties: 0 };
    this.incumbent.offer(value + handicap, this.handicapped.candidate);
  }

  /** Once many nodes have stayed open only because of the handicap, the point is offered at its true value. */
  private countTie(): void {
    const { handicapped } = this;
    this.expanded++;
    if (
      !handicapped ||
      this.relaxation.value < improvementOn(handicapped.value) ||
      ++handicapped.ties < LEAST_TIES + TIE_SHARE * this.expanded
    )
      return;
    this.incumbent.offer(handicapped.value, handicapped.candidate);
  }
}

function hasCouplingRows(model: CompiledModel): boolean {
  return [0, 1].some((depth) => couplingRows(model, depth).some((i) => hasLimit(model, i)));
}
