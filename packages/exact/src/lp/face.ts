/**
 * The set of all optima of a program. By complementary slackness it is the region with each variable of non-zero
 * reduced cost held at its limit, whichever optimal duals are used.
 *
 * Given a support, two points of the face differ by a sum of the edges of its freedoms: the variables off the support
 * that are not held. So a variable that no such edge moves is constant, and one that no edge can raise without leaving
 * the region is at its maximum. Those two facts spare most of the LPs that the ranges and the tie rule ask for.
 */
import { difference, entry, quotient, sign, type Vector } from "../arithmetic/fraction.js";
import type { Budget } from "../budget.js";
import { isAtLimit, reducedCosts } from "./certificate.js";
import { type Bound, copyRegion, isPinned, type Program, pin, type Region, unitCost } from "./program.js";
import { type Optimum, type Settled, settleFrom } from "./settle.js";

/** An edge costs about a third of an LP. Beyond this many, those of a new corner seldom spare as much as they cost. */
const FEW_FREEDOMS = 16;

/** A point of the face, and for each freedom of its support, the sign of each variable's rate along its edge. */
interface Corner {
  z: Vector;
  edges: Map<number, Int8Array>;
}

export class Face {
  readonly region: Region;
  private readonly first: Corner;
  /** Those that `widen` has met since the face was last narrowed. */
  private corners: Corner[];
  private isPoint = false;

  constructor(
    program: Program,
    private optimum: Optimum,
    private readonly budget: Budget,
  ) {
    this.region = copyRegion(program);
    this.hold(program.cost);
    this.first = this.cornerAt(optimum);
    this.corners = [this.first];
  }

  /** One of the face's points. */
  get point(): Vector {
    return this.optimum.z;
  }

  /** The variables off the support that the face leaves free. With none, it is a single point. */
  freedoms({ support }: Optimum = this.optimum): number[] {
    const supported = new Set(support.variables);
    return [...this.region.min.keys()].filter((k) => !supported.has(k) && !isPinned(this.region, k));
  }

  /** Keeps only the points that maximise `cost`. Returns false, and keeps them all, if it has no maximum. */
  narrow(cost: Vector): boolean {
    if (!cost.numerators.some((value, j) => value !== 0n && this.mayVary(j))) return true;
    const outcome = this.maximize(cost);
    if (outcome.status !== "optimal") return false;
    this.optimum = outcome;
    this.corners = [];
    this.hold(cost);
    return true;
  }

  /** The same for the points at which `column` is least. */
  narrowToLeast(column: number): boolean {
    if (!this.mayVary(column)) return true;
    this.corners = [];
    if (!isAtLimit(this.region, this.point, column, -1)) return this.narrow(unitCost(this.region.matrix, column, -1n));
    pin(this.region, column, this.region.min[column]);
    return true;
  }

  /** `bound`, moved in `direction` as far as is needed to hold the values of `column` over the face. */
  widen(bound: Bound, column: number, direction: 1 | -1): Bound {
    if (bound === null) return null;
    const limit = (direction > 0 ? this.region.max : this.region.min)[column];
    if (limit && limit.compare(bound) !== direction) return bound;
    const z = this.extreme(column, direction);
    if (!z) return null;
    return sign(difference(z, column, bound)) === direction ? entry(z, column) : bound;
  }

  /** A point at which `column` is farthest in `direction`; nothing if it goes on without end. */
  private extreme(column: number, direction: number): Vector | undefined {
    const { region } = this;
    const known = this.corners.find(
      ({ z, edges }) =>
        isAtLimit(region, z, column, direction) ||
        [...edges].every(([k, rates]) => rates[column] === 0 || isAtLimit(region, z, k, direction * rates[column])),
    );
    if (known) return known.z;
    const outcome = this.maximize(unitCost(region.matrix, column, BigInt(direction)));
    if (outcome.status !== "optimal") return undefined;
    if (this.first.edges.size <= FEW_FREEDOMS) this.corners.push(this.cornerAt(outcome));
    return outcome.z;
  }

  private cornerAt(optimum: Optimum): Corner {
    const edges = this.freedoms(optimum).map((k) => [k, Int8Array.from(optimum.support.edge(k, 1), sign)] as const);
    return { z: optimum.z, edges: new Map(edges) };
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
    this.isPoint = this.freedoms().length === 0;
  }

  /** False only for a variable that is constant over the face. */
  private mayVary(variable: number): boolean {
    if (this.isPoint || isPinned(this.region, variable)) return false;
    return [...this.first.edges].some(([k, rates]) => rates[variable] !== 0 && !isPinned(this.region, k));
  }
}
