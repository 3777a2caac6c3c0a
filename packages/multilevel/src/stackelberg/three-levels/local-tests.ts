// The tests of a three-level point that look only at the inequalities that bind there: the bottom level must accept it, and
// the middle level must be optimal on every face through it that the bottom level accepts. A failure gives a clause,
// and so a branching that adds no row. Points with the same binding inequalities pass or fail together, and branching on
// parametric replies moves through many such points, so the sets that have passed are remembered.

import {
  Complementarity,
  decide,
  Multipliers,
  type Node,
  OPEN,
  type Relaxation,
  SLACK,
  TIGHT,
} from "../search/index.js";
import type { MiddleProblem } from "./middle-problem.js";

/** How many inequalities the remembered sets may hold in all. */
const MOST_REMEMBERED = 1e6;

export class LocalTests {
  private readonly bottom: Complementarity;
  private readonly middleOnFace: Complementarity;
  /** For each set of binding inequalities that has passed, a face that the bottom level accepts. */
  private readonly passed = new Map<string, number[]>();

  constructor(
    private readonly relaxation: Relaxation,
    private readonly middle: MiddleProblem,
  ) {
    const { model, limits } = relaxation;
    this.bottom = new Complementarity(relaxation, new Multipliers(model, 2, limits));
    this.middleOnFace = new Complementarity(relaxation, new Multipliers(model, 1, limits));
  }

  /** The children of the loaded and solved `node` or, if its point passes, a face through it that the bottom accepts. */
  examine(node: Node, cutoff: number): { children: Node[] } | { face: number[] } {
    const { relaxation, bottom, passed } = this;
    const isUsable = (inequality: number): boolean =>
      relaxation.states[inequality] !== SLACK && relaxation.slack(inequality) === 0;
    const binding = this.middleOnFace.multipliers.inequalities.filter(isUsable);
    const key = binding.join();
    const known = passed.get(key);
    if (known) return { face: known };

    const clause = bottom.findClause(cutoff);
    if (clause) return { children: bottom.split(node, clause, cutoff) };
    const face = bottom.multipliers.certificate();
    let children = this.splitOnFace(node, face, cutoff);
    if (!children) {
      const otherFace = this.middle.betterFace(relaxation.point, isUsable);
      children = otherFace && this.splitOnFace(node, otherFace, cutoff);
    }
    if (children) return { children };
    if (passed.size * binding.length > MOST_REMEMBERED) passed.clear();
    passed.set(key, face);
    return { face };
  }

  /**
   * Branches if the middle level can improve on the relaxation's point within a face that the bottom level accepts.
   * Then an inequality of the middle level's clause binds, or else the point leaves the face by one of its inequalities.
   */
  private splitOnFace(node: Node, face: readonly number[], cutoff: number): Node[] | undefined {
    const { relaxation, middleOnFace } = this;
    const clause = middleOnFace.findClause(cutoff, face);
    if (!clause) return undefined;
    const offFace: Node[] = [];
    const undecided = face.filter((inequality) => relaxation.states[inequality] === OPEN);
    const start = undecided.length > 0 ? relaxation.solver.snapshot() : undefined;
    let decisions = decide(node.decisions, [...clause.live, ...clause.dead], SLACK);
    for (const inequality of undecided) {
      offFace.push({ ...node, depth: node.depth + 1, decisions: decide(decisions, [inequality], SLACK), start });
      decisions = decide(decisions, [inequality], TIGHT);
    }
    return [...middleOnFace.split(node, clause, cutoff), ...offFace];
  }
}
