// Three levels. A point is valid when the bottom level accepts it and the middle level has no better reply, among those
// that the bottom level accepts, to the leader's choice. The optimum of a node's relaxation meets three tests in turn,
// the cheapest first, and the first that it fails gives the branching:
//
// 1. The bottom level's complementarity conditions, as with two levels.
// 2. The bottom level then accepts whole faces through the point, and the middle level must be optimal on each.
//    These are complementarity conditions too, those of an LP in which the face's limits are equations.
// 3. The middle level's own two-level problem, solved to the end. A better reply becomes a rival. The rivals
//    found before are tried first.
//
// Only the last adds rows, which is why the optimum need not be a vertex of the pooled polyhedron.

import { couplingRows, type Hierarchy } from "../hierarchy.js";
import { type Candidate, candidateAt } from "../search/candidate.js";
import { Complementarity } from "../search/complementarity.js";
import { type Monitor, Unsettled } from "../search/monitor.js";
import { Multipliers } from "../search/multipliers.js";
import { decide, type Node, OPEN, ROOT, SLACK, TIGHT } from "../search/node.js";
import { Relaxation } from "../search/relaxation.js";
import { SideSearch } from "../search/side-search.js";
import type { Branching, Incumbent } from "../search/tree-search.js";
import { BINDING, binds, improvementOn, STRICT_MARGIN, TIE, within } from "../tolerances.js";
import { dot, surplus } from "../vectors.js";
import { MiddleProblem } from "./middle-problem.js";
import type { Rival } from "./rival.js";
import { closedMin, rivalCuts, splitOnRival } from "./rival-branching.js";
import { RivalPool } from "./rival-pool.js";

export class ThreeLevels implements Branching<Node> {
  readonly root = ROOT;
  /** The best point met that valid points approach but that is not valid itself. */
  limit: { value: number; point: Float64Array } | undefined;
  private readonly relaxation: Relaxation;
  private readonly bottom: Complementarity;
  private readonly middleOnFace: Complementarity;
  private readonly middle: MiddleProblem;
  private readonly sideSearch: SideSearch;
  private readonly pool = new RivalPool();
  /** Only with coupling rows can a reply vanish as the leader moves, and the middle level's value jump. */
  private readonly canJump: boolean;

  constructor(
    private readonly hierarchy: Hierarchy,
    private readonly monitor: Monitor,
    private readonly incumbent: Incumbent<Candidate>,
  ) {
    this.relaxation = new Relaxation(hierarchy, monitor);
    this.bottom = new Complementarity(this.relaxation, new Multipliers(hierarchy, 2, monitor));
    this.middleOnFace = new Complementarity(this.relaxation, new Multipliers(hierarchy, 1, monitor));
    this.middle = new MiddleProblem(hierarchy, monitor);
    this.sideSearch = new SideSearch(monitor);
    this.canJump = couplingRows(hierarchy, 1).length > 0;
  }

  get capacity(): number {
    return this.relaxation.capacity;
  }

  expand(node: Node): Node[] {
    const { relaxation, bottom, incumbent } = this;
    if (node === ROOT) this.monitor.countNode();
    relaxation.load(node);
    if (!relaxation.solve(incumbent.cutoff)) return [];
    relaxation.readPoint();
    if (node === ROOT) return [{ ...ROOT, bound: relaxation.value }];
    if (this.sideSearch.isDue) {
      this.sideSearch.run(() => this.learn(this.middle.bestReply(relaxation.point), relaxation.point));
      if (relaxation.value >= incumbent.cutoff) return [];
    }
    const bottomClause = bottom.findClause(incumbent.cutoff);
    if (bottomClause) return bottom.split(node, bottomClause, incumbent.cutoff);

    const face = bottom.multipliers.certificate();
    const children = this.splitOnFace(node, face) ?? this.splitOnOtherFace(node);
    if (children) return children;

    const candidate = candidateAt(relaxation, face);
    const known = this.pool.beating(candidate.point);
    if (known) return splitOnRival(relaxation, node, known, candidate.point, incumbent.cutoff);
    const beaten = this.findRival(node, candidate);
    if (!beaten) {
      this.accept(node, candidate);
      return [];
    }
    this.learn(beaten.rival, beaten.point);
    return splitOnRival(relaxation, node, beaten.rival, beaten.point, incumbent.cutoff);
  }

  /**
   * Branches if the middle level can improve on the relaxation's point within a face that the bottom level accepts.
   * Then a limit of the middle level's clause binds, or else the point leaves the face by one of its limits.
   */
  private splitOnFace(node: Node, face: readonly number[]): Node[] | undefined {
    const { relaxation, middleOnFace } = this;
    const { cutoff } = this.incumbent;
    const clause = middleOnFace.findClause(cutoff, face);
    if (!clause) return undefined;
    const offFace: Node[] = [];
    const undecided = face.filter((limit) => relaxation.states[limit] === OPEN);
    const start = undecided.length > 0 ? relaxation.solver.snapshot() : undefined;
    let decisions = decide(node.decisions, [...clause.live, ...clause.dead], SLACK);
    for (const limit of undecided) {
      offFace.push({ ...node, depth: node.depth + 1, decisions: decide(decisions, [limit], SLACK), start });
      decisions = decide(decisions, [limit], TIGHT);
    }
    return [...middleOnFace.split(node, clause, cutoff), ...offFace];
  }

  /** Several faces that the bottom level accepts may meet at the point, and the middle level must be optimal on each. */
  private splitOnOtherFace(node: Node): Node[] | undefined {
    const { relaxation } = this;
    const isUsable = (limit: number): boolean => relaxation.states[limit] !== SLACK && relaxation.slack(limit) === 0;
    const face = this.middle.betterFace(relaxation.point, isUsable);
    return face && this.splitOnFace(node, face);
  }

  /** A point of the candidate, or of its ray, at which the middle level has a better reply. */
  private findRival(node: Node, { point, ray }: Candidate): { rival: Rival; point: Float64Array } | undefined {
    // The kernel meets a row only within its tolerance, and a rival that is matched already must not win by that.
    let allowance = 0;
    for (const { row, kind } of rivalCuts(node)) {
      if (kind === "match") allowance = Math.max(allowance, -surplus(row, point));
    }
    const toBeat = (at: Float64Array): number => dot(this.hierarchy.costs[1], at) - allowance;
    const rival = this.middle.bestReply(point, toBeat(point));
    if (rival) return { rival, point };
    const farther = ray && this.middle.failureAlong(point, ray, toBeat(point));
    if (!farther) return undefined;
    const fartherRival = this.middle.bestReply(farther, toBeat(farther));
    if (!fartherRival) throw new Unsettled();
    return { rival: fartherRival, point: farther };
  }

  /**
   * Takes a valid optimum of a node. Where it rests on the margin of a strict row, the point without the margin is
   * better: that one is either valid too, or a limit that no point of the node attains.
   */
  private accept(node: Node, candidate: Candidate): void {
    const { relaxation, incumbent } = this;
    const { value } = relaxation;
    const cuts = rivalCuts(node);
    const offer = (at: Candidate, itsValue: number): void => {
      at.rivals = cuts
        .filter(({ row, kind }) => binds(row.min + surplus(row, at.point), closedMin(row, kind)))
        .map(({ rival, kind }) => ({ point: rival.at(at.point), tied: kind === "match" }));
      incumbent.offer(itsValue, at);
    };
    const onMargin = cuts.some(({ row, kind }) => kind === "outside" && surplus(row, candidate.point) <= BINDING);
    if (onMargin && !candidate.ray) {
      relaxation.assume(decide(node.decisions, candidate.certificate, TIGHT));
      relaxation.loosenCuts(cuts.map(({ row, kind }) => closedMin(row, kind)));
      if (relaxation.solve(Infinity)) {
        relaxation.readPoint();
        const closed = candidateAt(relaxation, candidate.certificate);
        if (!this.findRival(node, closed)) offer(closed, relaxation.value);
        else if (this.canJump && relaxation.value < improvementOn(this.limit?.value ?? Infinity)) {
          this.limit = { value: relaxation.value, point: closed.point };
        }
      }
    }
    offer(candidate, value);
  }

  /**
   * Keeps the middle level's best reply to a choice. It is a valid point if it meets the leader's rows, but is offered
   * as a little worse than it is, so that the search still comes to an optimum by its own route, and with it to the
   * equations that determine it.
   */
  private learn(rival: Rival | undefined, at: Float64Array): void {
    if (!rival) return;
    this.pool.add(rival);
    if (!rival.match) return;
    const { costs, level, min, max } = this.hierarchy;
    const point = rival.at(at);
    if (point.some((value, v) => level[v] === 0 && !within(value, min[v], max[v]))) return;
    const value = dot(costs[0], point);
    const handicap = (this.canJump ? 100 * STRICT_MARGIN : 4 * TIE) * Math.max(1, Math.abs(value));
    this.incumbent.offer(value + handicap, { point, ray: undefined, certificate: [], rivals: [] });
  }
}
