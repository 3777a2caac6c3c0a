/*
 * A follower of any kind under integer linking variables. The tree searches the relaxation with all rows, and branches
 * on the clause of a better reply r (Xu & Wang 2014): at a valid point the follower does at least as well as with r, or
 * else the leader has made r infeasible, so that the link of some row leaves it no room. Improving steps give clauses
 * too, and cost no search of the follower's problem, so they come first.
 */
import { GOOD_ERROR, type Limits, objectiveAt, type SparseVector, sparseVector } from "@echelon-lp/kernel/internal";
import { INTEGRALITY, literalValue } from "@echelon-lp/mip/internal";
import {
  activityOf,
  type Choices,
  type Follower,
  isBinary,
  type ScaledBilevel,
  splitChoice,
} from "../problem/index.js";
import { type BoundClause, inSteps, NodeLp, type Oracle } from "../tree/index.js";
import { ImprovingSteps } from "./improving-steps.js";

/** So many clauses are kept, and so many of them are offered at one node. */
const POOL_SIZE = 200;
const MOST_OFFERED = 10;
/** An unbounded LP is examined this far out on its ray. */
const FAR_OUT = 1e6;
/**
 * If fewer than this share of the LPs break a clause, within the first so many pivots, the difficulty lies in the
 * relaxation. The integer solver is better at that, and gets one attempt.
 */
const RARELY_BROKEN = 0.2;
const FIRST_PIVOTS = 3000;

/** A sum of terms, as `unit` times a variable of the tree. */
interface Multiple {
  variable: number;
  unit: number;
}

export class ReplyOracle implements Oracle {
  readonly lp: NodeLp;
  /** By linked row of the follower. */
  private readonly links: Multiple[];
  private readonly cost: Multiple;
  /** Absent where each link is one binary. A reply's clause then names the few that matter, and is the stronger. */
  private readonly steps: ImprovingSteps | undefined;
  /** Clauses that hold throughout. Those that were of use lately are near the front. */
  private readonly pool: BoundClause[] = [];
  private inspected = 0;
  private broken = 0;

  constructor(
    private readonly bilevel: ScaledBilevel,
    private readonly follower: Follower,
    private readonly choices: Choices,
    limits: Limits,
  ) {
    const { program, followerCost } = bilevel;
    const rows = [...program.rows];
    const multipleFor = (terms: SparseVector): Multiple => {
      if (terms.indices.length === 1) return { variable: terms.indices[0], unit: terms.values[0] };
      const { row, unit } = inSteps({ ...terms, min: -Infinity, max: Infinity }, program.integer);
      return { variable: followerCost.length + rows.push(row) - 1, unit };
    };
    this.links = follower.linked.map(({ link }) => multipleFor(link));
    this.cost = multipleFor(sparseVector(followerCost));
    this.lp = new NodeLp({ ...program, rows }, limits);
    const areSwitches = this.links.every(({ variable }) => isBinary(program, variable));
    this.steps = areSwitches ? undefined : new ImprovingSteps(bilevel, this.lp);
  }

  get value(): number {
    return this.choices.incumbent.value;
  }

  inspect(isUnbounded: boolean): BoundClause[] {
    const { lp, bilevel, choices, steps } = this;
    if (lp.limits.iterations > FIRST_PIVOTS && this.broken < RARELY_BROKEN * this.inspected) {
      // The test above then never passes again.
      this.broken = Infinity;
      choices.solveRelaxation();
    }
    if (choices.isFinished) return [[]];
    const ray = isUnbounded ? lp.ray() : undefined;
    const point = ray?.map((rate, v) => lp.point[v] + FAR_OUT * rate) ?? lp.point;
    const clauses = [...this.fromPool(point), ...(steps?.separate(point) ?? [])];
    const isChoice = !lp.fractional.some((j) => bilevel.linking.includes(j));
    const leavesChoice = ray && bilevel.linking.some((j) => ray[j] !== 0);
    if (isChoice && leavesChoice && clauses.length === 0) choices.proposeRay(point, ray);
    // Until there is a valid point, a rounded choice is tried too, ever more rarely.
    const isFirst = choices.incumbent.solution === undefined;
    const needsReply = isChoice
      ? isFirst || clauses.length === 0 || steps === undefined
      : isFirst && Number.isInteger(Math.sqrt(this.inspected));
    if (needsReply) clauses.push(...this.fromReply(point, isFirst));
    this.inspected++;
    if (clauses.length > 0) this.broken++;
    else if (ray ? isChoice : lp.fractional.length === 0) return [splitChoice(lp, bilevel, choices)];
    return clauses;
  }

  private fromPool(point: Float64Array): BoundClause[] {
    const { pool } = this;
    const broken: BoundClause[] = [];
    for (let k = 0; k < pool.length && broken.length < MOST_OFFERED; k++) {
      const clause = pool[k];
      if (!breaks(point, clause)) continue;
      broken.push(clause);
      pool[k] = pool[k >> 1];
      pool[k >> 1] = clause;
    }
    return broken;
  }

  /**
   * Looks for a reply to the LP's choice that beats a point, and returns the clauses that the point breaks.
   * @param takesAny Whether a reply that is no better is wanted too, since it may give a valid point.
   */
  private fromReply(point: Float64Array, takesAny: boolean): BoundClause[] {
    const { lp, bilevel, choices, cost, pool } = this;
    let reply = this.follower.reply(lp.point, takesAny ? Infinity : cost.unit * point[cost.variable]);
    if (reply) this.tryReply(reply);
    else if (lp.fractional.length === 0) reply = choices.propose(lp.point)?.subarray(bilevel.split);
    if (reply === undefined) return [];
    const clauses = [this.clauseOf(reply), ...(this.steps?.between(point, reply) ?? [])];
    pool.length = Math.min(pool.unshift(...clauses), POOL_SIZE);
    return clauses.filter((clause) => breaks(point, clause));
  }

  /** Proposes the leader's part of the LP's point with a reply to it, if that promises a better valid point. */
  private tryReply(reply: Float64Array): void {
    const { lp, bilevel, choices } = this;
    const { program } = bilevel;
    const point = lp.rounded();
    point.set(reply, bilevel.split);
    const holds = program.otherRows.every((row) => {
      const activity = activityOf(row, point);
      return activity >= row.min - INTEGRALITY && activity <= row.max + INTEGRALITY;
    });
    if (holds && objectiveAt(program, point) < choices.incumbent.cutoff) choices.propose(point);
  }

  private clauseOf(reply: Float64Array): BoundClause {
    const { whole } = this.lp;
    const weakest = new Map<number, number>();
    const addBeyond = ({ variable, unit }: Multiple, sign: number, room: number): void => {
      const literal = 2 * variable + +(sign * unit < 0);
      const most = room / Math.abs(unit);
      const bound = whole[variable] === 1 ? Math.floor(most) + 1 : most;
      if (bound < (weakest.get(literal) ?? Infinity)) weakest.set(literal, bound);
    };
    for (const [i, { own, min, max, tolerance }] of this.follower.linked.entries()) {
      const activity = activityOf(own, reply);
      addBeyond(this.links[i], 1, max - activity + tolerance);
      addBeyond(this.links[i], -1, activity - min + tolerance);
    }
    const { variable, unit } = this.cost;
    const most = objectiveAt(this.follower.program, reply) / Math.abs(unit);
    return [...[...weakest].flat(), 2 * variable + +(unit > 0), whole[variable] === 1 ? -Math.round(most) : -most];
  }
}

function breaks(point: Float64Array, clause: BoundClause): boolean {
  for (let k = 0; k < clause.length; k += 2) {
    const bound = clause[k + 1];
    if (literalValue(point, clause[k]) >= bound - INTEGRALITY - GOOD_ERROR * Math.abs(bound)) return false;
  }
  return true;
}
