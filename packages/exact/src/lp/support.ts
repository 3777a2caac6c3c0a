/**
 * A support in exact arithmetic: `m` independent columns `B` of `M`, and a value for each other variable, from which
 * `M z = 0` gives the rest. As in the kernel, a variable off the support need not be at a limit.
 */
import { type Fraction, toNumber, toVector, type Vector, ZERO } from "../arithmetic/fraction.js";
import { addColumn, LinearSystem, zeros } from "../arithmetic/linear-system.js";
import { ModularLu, PRIMES } from "../arithmetic/modular-lu.js";
import { readComputed } from "../arithmetic/read-number.js";
import { type Budget, Unproved } from "../budget.js";
import { AT_LIMIT, SIMPLIFYING } from "../tolerances.js";
import { withNoise } from "./noise.js";
import type { Bound, Matrix, Region } from "./program.js";

export class Support {
  private system: LinearSystem;

  /** @param resting The value of each variable off the support, within its limits; 0 for those on it. */
  private constructor(
    private readonly matrix: Matrix,
    readonly variables: number[],
    private readonly resting: Fraction[],
    private readonly budget: Budget,
  ) {
    this.system = this.factorize();
  }

  /**
   * The support that stands for the floating-point `x`. It takes the variables that are between their limits first,
   * so that the limits that bind determine the point, and then those of `proposal`. If the proposal is optimal and so
   * is `x`, all of these have a zero reduced cost, and the duals stay the same. The limits must not cross.
   */
  static near(region: Region, x: ArrayLike<number>, proposal: ArrayLike<number>, budget: Budget): Support {
    const { matrix } = region;
    const { values, scales, noise } = withNoise(region, x);
    const limits = values.map((value, k) => limitReached(region, k, value, AT_LIMIT * scales[k] + noise[k]));
    const between = [...limits.keys()].filter((k) => limits[k] === null);
    const candidates = [...between, ...Array.from(proposal).filter((k) => limits[k])];
    const columns = candidates.map((k) => matrix.columns[k]);
    const variables = Array.from({ length: matrix.rowCount }, (_, row) => matrix.columnCount + row);
    for (const { row, column } of new ModularLu(columns, matrix.rowCount, PRIMES[0], budget, between.length).pivots) {
      variables[row] = candidates[column];
    }
    const chosen = new Set(variables);
    const resting = limits.map((limit, k) =>
      chosen.has(k) ? ZERO : (limit ?? readComputed(values[k], SIMPLIFYING * noise[k])),
    );
    return new Support(matrix, variables, resting, budget);
  }

  /** `z`. */
  point(): Vector {
    return this.complete(toVector(this.resting));
  }

  /** How `z` changes, up to a positive factor, as one variable off the support moves in `direction`. */
  edge(variable: number, direction: number): bigint[] {
    const numerators = zeros(this.resting.length);
    numerators[variable] = BigInt(direction);
    return this.complete({ numerators, denominator: 1n }).numerators;
  }

  /** The row weights that give each variable on the support a zero reduced cost. */
  duals(cost: Vector): Vector {
    const y = this.system.solveTransposed(this.variables.map((k) => cost.numerators[k] ?? 0n));
    return { numerators: y.numerators, denominator: y.denominator * cost.denominator };
  }

  /** The row weights whose reduced costs, at no cost, are the rates at which the others move `variable` in `direction`. */
  rowOf(variable: number, direction: number): Vector {
    return this.system.solveTransposed(this.variables.map((k) => (k === variable ? BigInt(direction) : 0n)));
  }

  /** `leaving` comes to rest at `value` and `entering` takes its place. If they are the same, it only moves. */
  exchange(leaving: number, value: Fraction, entering: number): void {
    this.budget.pivots++;
    this.resting[entering] = ZERO;
    this.resting[leaving] = value;
    if (leaving === entering) return;
    this.variables[this.variables.indexOf(leaving)] = entering;
    this.system = this.factorize();
  }

  private factorize(): LinearSystem {
    const columns = this.variables.map((k) => this.matrix.columns[k]);
    const system = LinearSystem.factorize(columns, this.budget);
    if (system) return system;
    throw new Unproved("unproved", "Nothing is proved: a support is singular modulo each prime that the proof uses.");
  }

  /** Fills in the support's part of a vector that is given off it, so that `M z = 0`. */
  private complete(off: Vector): Vector {
    const rest = zeros(this.matrix.rowCount);
    for (const [k, column] of this.matrix.columns.entries()) addColumn(rest, column, -off.numerators[k]);
    const on = this.system.solve(rest);
    const numerators = off.numerators.map((numerator) => numerator * on.denominator);
    for (const [place, k] of this.variables.entries()) numerators[k] = on.numerators[place];
    return { numerators, denominator: on.denominator * off.denominator };
  }
}

/** The limit that a floating-point value is at or beyond; the nearer, if it is at both. */
function limitReached({ min, max }: Region, k: number, value: number, tolerance: number): Bound {
  const [low, high] = [min[k], max[k]];
  const aboveMin = low ? value - toNumber(low) : Infinity;
  const belowMax = high ? toNumber(high) - value : Infinity;
  if (Math.min(aboveMin, belowMax) > tolerance) return null;
  return aboveMin <= belowMax ? low : high;
}
