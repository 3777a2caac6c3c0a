/**
 * The set of all optima of a program. By complementary slackness it is the region with each variable of non-zero
 * reduced cost held at its limit, whichever optimal duals are used.
 */
import { difference, entry, quotient, sign, type Vector } from "../arithmetic/fraction.js";
import type { Budget } from "../budget.js";
import { isAtLimit, reducedCosts } from "./certificate.js";
import { type Bound, copyRegion, isPinned, type Program, pin, type Region, unitCost } from "./program.js";
import { type Optimum, type Settled, settleFrom } from "./settle.js";

export class Face {
  readonly region: Region;
  private varying: Set<number> | undefined;

  constructor(
    program: Program,
    private optimum: Optimum,
    private readonly budget: Budget,
  ) {
    this.region = copyRegion(program);
    this.hold(program.cost);
  }

  /** One of the face's points. */
  get point(): Vector {
    return this.optimum.z;
  }

  /** The variables off the support that the face leaves free. With none, it is a single point. */
  freedoms(): number[] {
    const supported = new Set(this.optimum.support.variables);
    return [...this.region.min.keys()].filter((k) => !supported.has(k) && !isPinned(this.region, k));
  }

  /** Keeps only the points that maximise `cost`, unless it has no maximum. */
  narrow(cost: Vector): void {
    if (!cost.numerators.some((value, j) => value !== 0n && this.mayVary(j))) return;
    const outcome = this.maximize(cost);
    if (outcome.status !== "optimal") return;
    this.optimum = outcome;
    this.hold(cost);
  }

  /** Keeps only the points at which `column` is least, unless it has no least value. */
  narrowToLeast(column: number): void {
    if (!this.mayVary(column)) return;
    if (isAtLimit(this.region, this.point, column, -1)) pin(this.region, column, this.region.min[column]);
    else this.narrow(unitCost(this.region.matrix, column, -1n));
  }

  /** `bound`, moved in `direction` as far as is needed to hold the values of `column` over the face. */
  widen(bound: Bound, column: number, direction: 1 | -1): Bound {
    if (bound === null) return null;
    const limit = (direction > 0 ? this.region.max : this.region.min)[column];
    if (limit && limit.compare(bound) !== direction) return bound;
    let z = this.point;
    if (this.mayVary(column) && !isAtLimit(this.region, z, column, direction)) {
      const outcome = this.maximize(unitCost(this.region.matrix, column, BigInt(direction)));
      if (outcome.status !== "optimal") return null;
      z = outcome.z;
    }
    return sign(difference(z, column, bound)) === direction ? entry(z, column) : bound;
  }

  private maximize(cost: Vector): Settled {
    const { z, support } = this.optimum;
    const x = cost.numerators.map((_, j) => quotient(z.numerators[j], z.denominator));
    return settleFrom({ ...this.region, cost }, this.budget, { x, support: support.variables });
  }

  private hold(cost: Vector): void {
    const { region } = this;
    for (const [k, d] of reducedCosts(region.matrix, cost, this.optimum.y).entries()) {
      if (d !== 0n) pin(region, k, d > 0n ? region.max[k] : region.min[k]);
    }
    if (this.freedoms().length === 0) this.varying = new Set();
  }

  /** False only for a variable that is constant over the face, whose points differ by sums of the freedoms' edges. */
  private mayVary(variable: number): boolean {
    if (!this.varying) {
      this.varying = new Set();
      for (const k of this.freedoms()) {
        for (const [moved, rate] of this.optimum.support.edge(k, 1).entries()) if (rate !== 0n) this.varying.add(moved);
      }
    }
    return this.varying.has(variable) && !isPinned(this.region, variable);
  }
}
