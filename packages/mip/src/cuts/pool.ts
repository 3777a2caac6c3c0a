/* The cuts that wait outside the LP, and the choice of those that join it. */
import { type Cut, literalValue, type Subproblem } from "../problem/index.js";
import { INTEGRALITY, LEAST_EFFICACY } from "../tolerances.js";

/** Of two cuts whose normals have a larger cosine, only the better joins the LP in one round. */
const PARALLEL = 0.5;
/** A round adds no cut that scores less than this share of the best, and at most this share of the matrix's entries. */
const LEAST_SHARE = 0.02;
const ENTRY_SHARE = 0.5;
/** A round adds at most one cut for each row. Even the smallest problem may get this many cuts and entries. */
const BASE_CUTS = 50;
const BASE_ENTRIES = 1000;
/** A cut with more than this share of the columns, and this many more, slows each pivot more than it helps. */
const DENSE = 0.25;
const SHORT = 15;
/** A cut leaves the pool after this many rounds of no use. */
const AGE_LIMIT = 6;

export class CutPool {
  waiting: Cut[] = [];

  constructor(private readonly subproblem: Subproblem) {}

  /** The best of the cuts that the LP's point breaks. They leave the pool. */
  select(): Cut[] {
    const { rowCount, columnCount, starts } = this.subproblem.problem.matrix;
    const scored = this.waiting.map((cut) => ({ cut, score: this.score(cut) })).filter(({ score }) => score > 0);
    scored.sort((a, b) => b.score - a.score);
    const chosen = new OrthogonalCuts(columnCount);
    let room = ENTRY_SHARE * starts[columnCount] + BASE_ENTRIES;
    for (const { cut, score } of scored) {
      if (chosen.cuts.length >= BASE_CUTS + rowCount || score < LEAST_SHARE * scored[0].score) break;
      if (cut.indices.length <= Math.min(room, SHORT + DENSE * columnCount) && chosen.add(cut))
        room -= cut.indices.length;
    }
    const leaving = new Set(chosen.cuts);
    this.waiting = this.waiting.filter((cut) => !leaving.has(cut) && ++cut.age <= AGE_LIMIT);
    for (const cut of chosen.cuts) cut.age = 0;
    return chosen.cuts;
  }

  /** Takes back the LP's cuts that have not bound for more than `ageLimit` rounds. Call it after a solve. */
  removeSlack(ageLimit: number): void {
    this.subproblem.relaxation.keepCuts((cut, binds) => {
      cut.age = binds ? 0 : cut.age + 1;
      if (cut.age <= ageLimit) return true;
      cut.age = 0;
      this.waiting.push(cut);
      return false;
    });
  }

  /**
   * The distance of the LP's point from a cut, over the terms that can still fall: the others cannot mend it. Many such
   * terms lower the score, since they make the LP dense.
   */
  private score({ indices, values, max }: Cut): number {
    const { x } = this.subproblem.relaxation;
    const { bounds } = this.subproblem.domain;
    let violation = -max;
    let count = 1;
    let squares = LEAST_EFFICACY ** 2;
    for (let k = 0; k < indices.length; k++) {
      const literal = 2 * indices[k] + +(values[k] < 0);
      violation += values[k] * x[indices[k]];
      if (literalValue(x, literal) <= bounds[literal] + INTEGRALITY) continue;
      count++;
      squares += values[k] * values[k];
    }
    return violation > LEAST_EFFICACY ? violation / Math.sqrt(squares) / count ** 0.75 : 0;
  }
}

/** Cuts of which no two are nearly parallel. */
class OrthogonalCuts {
  readonly cuts: Cut[] = [];
  /** By column: pairs of a cut's place and its coefficient there. */
  private readonly byColumn: (number[] | undefined)[];
  private readonly cosines: number[] = [];

  constructor(columnCount: number) {
    this.byColumn = new Array(columnCount).fill(undefined);
  }

  /** Returns whether the cut could be added. */
  add(cut: Cut): boolean {
    const { byColumn, cosines } = this;
    const { indices, values } = cut;
    const met: number[] = [];
    for (let k = 0; k < indices.length; k++) {
      const list = byColumn[indices[k]];
      for (let e = 0; list !== undefined && e < list.length; e += 2) {
        if (cosines[list[e]] === 0) met.push(list[e]);
        cosines[list[e]] += values[k] * list[e + 1];
      }
    }
    const isParallel = met.some((place) => cosines[place] > PARALLEL);
    for (const place of met) cosines[place] = 0;
    if (isParallel) return false;
    for (let k = 0; k < indices.length; k++) {
      const list = byColumn[indices[k]] ?? [];
      list.push(this.cuts.length, values[k]);
      byColumn[indices[k]] = list;
    }
    this.cuts.push(cut);
    cosines.push(0);
    return true;
  }
}
