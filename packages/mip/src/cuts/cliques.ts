/*
 * Cuts from probing. Of binary literals that exclude each other pairwise, a *clique*, at most one takes its higher
 * value. And a bound that one value of a binary column implies holds in proportion to that column's value.
 */
import { WorkVector } from "@echelon-lp/kernel/internal";
import { type Cut, type Implications, literalValue, type Subproblem } from "../problem/index.js";
import { INTEGRALITY } from "../tolerances.js";
import { finishCut } from "./cut.js";

/** A clique is of use if its values sum to this much more than 1. */
const LEAST_VIOLATION = 0.02;
/** A round ends once it has visited this many implied bounds for each entry of the matrix, and so many more. */
const VISITS = 20;
const BASE_WORK = 1e5;

export class Cliques {
  private readonly row: WorkVector;
  /** By literal: the last of the `stamp`s under which it was excluded. */
  private readonly excluded: Int32Array;
  private stamp = 0;
  private visits = 0;

  constructor(
    private readonly subproblem: Subproblem,
    private readonly implications: Implications,
  ) {
    this.row = new WorkVector(subproblem.problem.cost.length);
    this.excluded = new Int32Array(subproblem.domain.bounds.length);
  }

  separate(found: Cut[]): void {
    const { domain, relaxation, problem } = this.subproblem;
    const literals = relaxation.fractional.filter((j) => domain.isBinary(j)).flatMap((j) => [2 * j, 2 * j + 1]);
    literals.sort((a, b) => this.weight(b) - this.weight(a));
    const workLimit = this.visits + domain.work + BASE_WORK + VISITS * problem.byRow.values.length;
    const covered = new Set<number>();
    for (const literal of literals) {
      if (this.visits + domain.work > workLimit) return;
      this.boundsImpliedBy(literal, found);
      const clique = covered.has(literal) ? undefined : this.grow(literal);
      if (clique === undefined) continue;
      this.row.clear();
      let limit = 1;
      for (const member of clique) {
        covered.add(member);
        limit += domain.bounds[member];
        this.add(member, 1);
      }
      this.finish(limit, found);
    }
  }

  /** How far a literal is above its bound at the LP's point. */
  private weight(literal: number): number {
    return literalValue(this.subproblem.relaxation.x, literal) - this.subproblem.domain.bounds[literal];
  }

  /** A violated clique, grown greedily by weight. */
  private grow(first: number): number[] | undefined {
    const { excluded } = this;
    const clique = [first];
    let sum = this.weight(first);
    let candidates = this.excludedBy(first);
    while (candidates.length > 0) {
      let next = candidates[0];
      let reach = sum;
      for (const candidate of candidates) {
        reach += this.weight(candidate);
        if (this.weight(candidate) > this.weight(next)) next = candidate;
      }
      if (reach < 1 + LEAST_VIOLATION) return undefined;
      clique.push(next);
      sum += this.weight(next);
      const stamp = ++this.stamp;
      const literals = this.excludedBy(next);
      for (const literal of literals) excluded[literal] = stamp;
      this.visits += literals.length + candidates.length;
      candidates = candidates.filter((candidate) => excluded[candidate] === stamp);
    }
    return sum >= 1 + LEAST_VIOLATION ? clique : undefined;
  }

  /** The binary literals that must stay at their lower values. A column may have had more values when it was probed. */
  private excludedBy(binary: number): number[] {
    const { domain } = this.subproblem;
    const { literals, bounds } = this.implications.of(binary);
    const excluded: number[] = [];
    for (let k = 0; k < literals.length; k++) {
      if (bounds[k] > domain.bounds[literals[k]] && domain.isBinary(literals[k] >> 1)) excluded.push(literals[k] ^ 1);
    }
    return excluded;
  }

  private boundsImpliedBy(binary: number, found: Cut[]): void {
    const { domain } = this.subproblem;
    const { literals, bounds } = this.implications.of(binary);
    const weight = this.weight(binary);
    this.visits += literals.length;
    for (let k = 0; k < literals.length; k++) {
      const literal = literals[k];
      const rise = bounds[k] - domain.bounds[literal];
      if (!(rise * weight > this.weight(literal) + INTEGRALITY) || domain.isBinary(literal >> 1)) continue;
      this.row.clear();
      this.add(binary, rise);
      this.add(literal, -1);
      this.finish(rise * domain.bounds[binary] - domain.bounds[literal], found);
    }
  }

  private add(literal: number, coefficient: number): void {
    this.row.add(literal >> 1, literal & 1 ? -coefficient : coefficient);
  }

  private finish(limit: number, found: Cut[]): void {
    const cut = finishCut(this.subproblem, this.row, limit);
    if (cut) found.push(cut);
  }
}
