/**
 * A support (basis) in exact arithmetic: `m` independent columns `B` of `M`. Each nonbasic variable has a given value,
 * and `M z = 0` determines the basic ones. As in the kernel, a nonbasic variable need not be at a bound.
 */

import type { Limits } from "@echelon-lp/kernel/internal";
import { type Fraction, toNumber, toVector, type Vector, ZERO } from "../arithmetic/fraction.js";
import { addColumn, LinearSystem, zeros } from "../arithmetic/linear-system.js";
import { ModularLu, PRIMES } from "../arithmetic/modular-lu.js";
import { readComputed } from "../arithmetic/read-number.js";
import { AT_BOUND, SIMPLIFYING } from "../tolerances.js";
import { Unproved } from "../unproved.js";
import { withNoise } from "./noise.js";
import type { Bound, Matrix, Polyhedron } from "./program.js";

export class ExactSupport {
  private system: LinearSystem;

  /** @param nonbasicValues The value of each nonbasic variable, within its bounds, and 0 for each basic one. */
  private constructor(
    private readonly matrix: Matrix,
    readonly variables: number[],
    private readonly nonbasicValues: Fraction[],
    private readonly limits: Limits,
  ) {
    this.system = this.factorize();
  }

  /**
   * The support whose point matches the floating-point `x`. It takes the variables that are strictly between their
   * bounds first, so that the active bounds determine the point, and then those of `proposal`. If both `proposal` and
   * `x` are optimal, all of these have a zero reduced cost, so the duals stay the same. The bounds must not cross.
   */
  static near(polyhedron: Polyhedron, x: ArrayLike<number>, proposal: ArrayLike<number>, limits: Limits): ExactSupport {
    const { matrix } = polyhedron;
    const { values, scales, noise } = withNoise(polyhedron, x);
    const bounds = values.map((value, k) => boundReached(polyhedron, k, value, AT_BOUND * scales[k] + noise[k]));
    const between = [...bounds.keys()].filter((k) => bounds[k] === null);
    const candidates = [...between, ...Array.from(proposal).filter((k) => bounds[k])];
    const columns = candidates.map((k) => matrix.columns[k]);
    const variables = Array.from({ length: matrix.rowCount }, (_, row) => matrix.columnCount + row);
    for (const { row, column } of new ModularLu(columns, matrix.rowCount, PRIMES[0], limits, between.length).pivots) {
      variables[row] = candidates[column];
    }
    const chosen = new Set(variables);
    const nonbasicValues = bounds.map((bound, k) =>
      chosen.has(k) ? ZERO : (bound ?? readComputed(values[k], SIMPLIFYING * noise[k])),
    );
    return new ExactSupport(matrix, variables, nonbasicValues, limits);
  }

  /** The point `z` of this support. */
  point(): Vector {
    return this.complete(toVector(this.nonbasicValues));
  }

  /** How `z` changes, up to a positive factor, as one nonbasic variable moves in `direction`. */
  edge(variable: number, direction: number): bigint[] {
    const numerators = zeros(this.nonbasicValues.length);
    numerators[variable] = BigInt(direction);
    return this.complete({ numerators, denominator: 1n }).numerators;
  }

  /** The row weights that give each basic variable a zero reduced cost. */
  duals(cost: Vector): Vector {
    const y = this.system.solveTransposed(this.variables.map((k) => cost.numerators[k] ?? 0n));
    return { numerators: y.numerators, denominator: y.denominator * cost.denominator };
  }

  /** Row weights that give, as reduced costs, the rates at which the other variables move `variable` in `direction`. */
  rowOf(variable: number, direction: number): Vector {
    return this.system.solveTransposed(this.variables.map((k) => (k === variable ? BigInt(direction) : 0n)));
  }

  /** Makes `leaving` nonbasic at `value`, and `entering` basic. If they are the same variable, this is a bound flip. */
  exchange(leaving: number, value: Fraction, entering: number): void {
    this.limits.countIteration();
    this.nonbasicValues[entering] = ZERO;
    this.nonbasicValues[leaving] = value;
    if (leaving === entering) return;
    this.variables[this.variables.indexOf(leaving)] = entering;
    this.system = this.factorize();
  }

  private factorize(): LinearSystem {
    const columns = this.variables.map((k) => this.matrix.columns[k]);
    const system = LinearSystem.factorize(columns, this.limits);
    if (system) return system;
    throw new Unproved(
      "unproved",
      "Nothing is proved: the exact solver could not factorise a matrix. Please report this.",
    );
  }

  /** Computes the basic entries of a vector from its nonbasic ones, so that `M z = 0`. */
  private complete(off: Vector): Vector {
    const rest = zeros(this.matrix.rowCount);
    for (const [k, column] of this.matrix.columns.entries()) addColumn(rest, column, -off.numerators[k]);
    const on = this.system.solve(rest);
    const numerators = off.numerators.map((numerator) => numerator * on.denominator);
    for (const [place, k] of this.variables.entries()) numerators[k] = on.numerators[place];
    return { numerators, denominator: on.denominator * off.denominator };
  }
}

/** The bound that a floating-point value is at or beyond, if any. If it is at both, this is the nearer one. */
function boundReached({ min, max }: Polyhedron, k: number, value: number, tolerance: number): Bound {
  const [low, high] = [min[k], max[k]];
  const aboveMin = low ? value - toNumber(low) : Infinity;
  const belowMax = high ? toNumber(high) - value : Infinity;
  if (Math.min(aboveMin, belowMax) > tolerance) return null;
  return aboveMin <= belowMax ? low : high;
}
