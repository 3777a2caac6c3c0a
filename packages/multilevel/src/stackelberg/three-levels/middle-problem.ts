// The two-level problem that the middle and bottom levels face once the leader has chosen.

import { admitting, type Hierarchy, levelsFrom, limitsBelow, sizeAbove } from "../hierarchy.js";
import type { Candidate } from "../search/candidate.js";
import { type Monitor, Unsettled } from "../search/monitor.js";
import { decide, ROOT, SLACK, TIGHT } from "../search/node.js";
import { Incumbent, TreeSearch } from "../search/tree-search.js";
import { TwoLevels } from "../two-levels/two-levels.js";
import { columnOf, dot, matrixOf, nonZeros, variablesAt } from "../vectors.js";
import { Rival } from "./rival.js";

/** With fewer variables and rows than this, the whole tree costs about as much as one local search. */
const LOCAL_SEARCH_FROM = 80;

export class MiddleProblem {
  private readonly lower: Hierarchy;
  private readonly levels: TwoLevels;
  private readonly above: { columns: number; rows: number };

  constructor(
    private readonly hierarchy: Hierarchy,
    private readonly monitor: Monitor,
  ) {
    this.lower = levelsFrom(hierarchy, 1);
    this.levels = new TwoLevels(this.lower, monitor);
    this.above = sizeAbove(hierarchy, 1);
  }

  /** The middle level's best reply to the leader's choice in a feasible `point`, if it costs less than `toBeat`. */
  bestReply(point: Float64Array, toBeat = Infinity): Rival | undefined {
    const { relaxation } = this.levels;
    relaxation.hierarchy = this.facing(point);
    const reply = best(this.levels, toBeat);
    if (!reply) return undefined;
    // The search may have fixed more limits than the bottom level needs. Without them the region is larger.
    relaxation.assume(decide(undefined, reply.certificate, TIGHT));
    if (!relaxation.solve(Infinity)) throw new Unsettled();
    relaxation.readPoint();
    const n = this.hierarchy.matrix.columnCount;
    const columns = point.slice(0, n);
    columns.set(relaxation.point.subarray(0, n - this.above.columns), this.above.columns);
    const face = reply.certificate.map((limit) => this.limitAbove(limit));
    const origin = variablesAt(this.hierarchy.matrix, columns);
    return new Rival(this.hierarchy, origin, this.slopes(), face, relaxation.ray !== undefined);
  }

  /**
   * A face that the bottom level accepts, and on which the middle level can do better than `point`.
   *
   * @param isUsable Which limits may define the face.
   */
  betterFace(point: Float64Array, isUsable: (limit: number) => boolean): number[] | undefined {
    const { levels } = this;
    levels.relaxation.hierarchy = this.facing(point);
    const unusable = levels.follower.multipliers.limits.filter((limit) => !isUsable(this.limitAbove(limit)));
    const root = { ...ROOT, decisions: decide(undefined, unusable, SLACK) };
    const incumbent = new Incumbent<Candidate>(dot(this.hierarchy.costs[1], point));
    new TreeSearch(levels.branching(incumbent, false, root), incumbent).run(() => incumbent.solution !== undefined);
    return incumbent.solution?.certificate.map((limit) => this.limitAbove(limit));
  }

  /**
   * A point of the half-line from `point` along `ray` at which the middle level has a better reply, if there is one.
   * This is a two-level problem too: the middle level also chooses the distance t along the ray, and minimises its
   * cost less what it would pay on the ray.
   *
   * @param onRay What the middle level pays at `point`.
   */
  failureAlong(point: Float64Array, ray: Float64Array, onRay: number): Float64Array | undefined {
    const { matrix, costs, level, min, max } = this.facing(point);
    const n = this.hierarchy.matrix.columnCount;
    const leaderPart = ray.slice(0, n).fill(0, this.above.columns);
    const distance = nonZeros(variablesAt(this.hierarchy.matrix, leaderPart).subarray(n + this.above.rows));
    const columns = Array.from({ length: matrix.columnCount }, (_, j) => columnOf(matrix, j));
    const problem: Hierarchy = {
      costs: [
        Float64Array.from([-dot(this.hierarchy.costs[1], ray), ...costs[0]]),
        Float64Array.from([0, ...costs[1]]),
      ],
      matrix: matrixOf(matrix.rowCount, [distance, ...columns]),
      level: Int32Array.from([0, ...level]),
      min: Float64Array.from([0, ...min]),
      max: Float64Array.from([Infinity, ...max]),
    };
    const reply = best(new TwoLevels(problem, this.monitor), onRay);
    if (!reply) return undefined;
    let t = reply.point[0];
    if (reply.ray) {
      // The gain grows without end: go far enough for it to be plain.
      const shortfall = Math.max(0, dot(problem.costs[0], reply.point) - onRay) + Math.max(1, Math.abs(onRay));
      t += (reply.ray[0] * shortfall) / -dot(problem.costs[0], reply.ray);
    }
    return point.map((value, v) => value + t * ray[v]);
  }

  private facing(point: Float64Array): Hierarchy {
    const reply = variablesAt(this.lower.matrix, point.subarray(this.above.columns));
    return admitting({ ...this.lower, ...limitsBelow(this.hierarchy, 1, point) }, reply);
  }

  /** The number in the whole hierarchy of a limit of the lower two levels. */
  private limitAbove(limit: number): number {
    return limit + 2 * (this.above.columns + (limit >> 1 < this.lower.matrix.columnCount ? 0 : this.above.rows));
  }

  /** How every variable follows each column of the leader, under the support that the lower solver holds. */
  private slopes(): Float64Array[] {
    const { solver } = this.levels.relaxation;
    const { matrix, min, max } = this.hierarchy;
    const { above } = this;
    const directions = Array.from({ length: above.columns }, () => new Float64Array(matrix.columnCount));
    const rates = new Float64Array(solver.columnCount + solver.rowCount);
    for (let own = 0; own < solver.columnCount; own++) {
      if (!solver.inSupport(own)) continue;
      solver.supportRow(own, rates);
      for (const [j, direction] of directions.entries()) {
        // A row off the support keeps its activity, so the lower levels' part falls by what the leader's adds.
        for (let k = matrix.starts[j]; k < matrix.starts[j + 1]; k++) {
          const row = matrix.indices[k] - above.rows;
          if (row >= 0) direction[above.columns + own] -= rates[solver.columnCount + row] * matrix.values[k];
        }
      }
    }
    return directions.map((direction, j) => {
      direction[j] = 1;
      return variablesAt(matrix, min[j] === max[j] ? direction.fill(0) : direction);
    });
  }
}

/** The optimum of a two-level problem, if it is better than `value`. */
function best(levels: TwoLevels, value: number): Candidate | undefined {
  const incumbent = new Incumbent<Candidate>(value);
  const isLarge = levels.relaxation.point.length >= LOCAL_SEARCH_FROM;
  const search = new TreeSearch(levels.branching(incumbent, isLarge), incumbent);
  search.run();
  if (!search.complete) throw new Unsettled();
  return incumbent.solution;
}
