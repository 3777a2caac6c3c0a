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
import { type Monitor, Unsettled } from "../search/monitor.js";
import { decide, type Node, ROOT, TIGHT } from "../search/node.js";
import { Relaxation } from "../search/relaxation.js";
import { SideSearch } from "../search/side-search.js";
import type { Branching, Incumbent } from "../search/tree-search.js";
import { BINDING, binds, improvementOn, STRICT_MARGIN, TIE, within } from "../tolerances.js";
import { dot, surplus } from "../vectors.js";
import { LocalTests } from "./local-tests.js";
import { MiddleProblem } from "./middle-problem.js";
import type { Rival } from "./rival.js";
import { closedMin, rivalCuts, splitOnRival } from "./rival-branching.js";
import { RivalPool } from "./rival-pool.js";

export class ThreeLevels implements Branching<Node> {
  readonly root = ROOT;
  /** The best point met that valid points approach but that is not valid itself. */
  limit: { value: number; point: Float64Array } | undefined;
  private readonly relaxation: Relaxation;
  private readonly local: LocalTests;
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
    this.middle = new MiddleProblem(hierarchy, monitor);
    this.local = new LocalTests(this.relaxation, this.middle);
    this.sideSearch = new SideSearch(monitor);
    this.canJump = couplingRows(hierarchy, 1).length > 0;
  }

  get capacity(): number {
    return this.relaxation.capacity;
  }

  expand(node: Node): Node[] {
    const { relaxation, incumbent } = this;
    if (node === ROOT) this.monitor.countNode();
    relaxation.load(node);
    if (!relaxation.solve(incumbent.cutoff)) return [];
    relaxation.readPoint();
    if (node === ROOT) return [{ ...ROOT, bound: relaxation.value }];
    if (this.sideSearch.isDue) {
      this.sideSearch.run(() => this.offerReply(this.middle.bestReply(relaxation.point), relaxation.point));
      if (relaxation.value >= incumbent.cutoff) return [];
    }
    const verdict = this.local.examine(node, incumbent.cutoff);
    if ("children" in verdict) return verdict.children;

    const candidate = candidateAt(relaxation, verdict.face);
    const known = this.pool.beating(candidate.point);
    if (known) return splitOnRival(relaxation, node, known, candidate.point, incumbent.cutoff);
    const beaten = this.findRival(node, candidate);
    if (!beaten) {
      this.accept(node, candidate);
      return [];
    }
    this.pool.add(beaten.rival);
    this.offerReply(beaten.rival, beaten.point);
    return splitOnRival(relaxation, node, beaten.rival, beaten.point, incumbent.cutoff);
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
   * The middle level's best reply to a choice is a valid point if it meets the leader's rows. It is offered
   * as a little worse than it is, so that the search still comes to an optimum by its own route, and with it to the
   * equations that determine it.
   */
  private offerReply(rival: Rival | undefined, at: Float64Array): void {
    if (!rival?.match) return;
    const { costs, level, min, max } = this.hierarchy;
    const point = rival.at(at);
    if (point.some((value, v) => level[v] === 0 && !within(value, min[v], max[v]))) return;
    const value = dot(costs[0], point);
    const handicap = (this.canJump ? 100 * STRICT_MARGIN : 4 * TIE) * Math.max(1, Math.abs(value));
    this.incumbent.offer(value + handicap, { point, ray: undefined, certificate: [], rivals: [] });
  }
}
