/*
 * A bound far beyond the size of the other numbers, such as 1e30, most likely stands in for infinity. A variable that
 * sat there would round all the others away. So the iteration treats it as infinite, and takes it back only if the
 * answer would break it: it is a lazy constraint.
 */
import { FAR, ZERO_PIVOT } from "../tolerances.js";
import { AT_LOWER, AT_UPPER, type PseudoSolution } from "./pseudo-solution.js";
import type { StandardForm } from "./standard-form.js";

export class FarBounds {
  /** By variable: whether its lower bound is in force however far it is, and after those the same for the upper. */
  private readonly inForce: Uint8Array;

  constructor(
    private readonly form: StandardForm,
    private readonly pseudoSolution: PseudoSolution,
  ) {
    this.inForce = new Uint8Array(2 * form.size);
  }

  /** Starts a solve. Only the bounds that an estimate presses its variable against stay in force. */
  release(estimates: Float64Array, tolerance: number): void {
    const { inForce } = this;
    const { size } = this.form;
    const { sides } = this.pseudoSolution;
    for (let k = 0; k < size; k++) {
      inForce[k] &= +(sides[k] === AT_LOWER && estimates[k] > tolerance);
      inForce[size + k] &= +(sides[k] === AT_UPPER && estimates[k] < -tolerance);
    }
  }

  /** Makes the far bounds that are not in force infinite, among the working bounds. */
  relax(): void {
    const { inForce } = this;
    const { size, lower, upper } = this.form;
    for (let k = 0; k < size; k++) {
      if (lower[k] < -FAR && upper[k] >= -FAR && inForce[k] === 0) this.pseudoSolution.lower[k] = -Infinity;
      if (upper[k] > FAR && lower[k] <= FAR && inForce[size + k] === 0) this.pseudoSolution.upper[k] = Infinity;
    }
  }

  /**
   * Puts in force the relaxed bounds that the pseudo-solution breaks, and those that a ray runs into. Returns whether
   * there were any.
   */
  enforce(ray: Float64Array | undefined): boolean {
    const { inForce, pseudoSolution } = this;
    const { size, lower, upper } = this.form;
    let found = false;
    for (let k = 0; k < size; k++) {
      const value = ray !== undefined && Math.abs(ray[k]) > ZERO_PIVOT ? ray[k] * Infinity : pseudoSolution.valueOf(k);
      const below = value < lower[k] && pseudoSolution.lower[k] === -Infinity;
      if (!below && !(value > upper[k] && pseudoSolution.upper[k] === Infinity)) continue;
      inForce[below ? k : size + k] = 1;
      found = true;
    }
    return found;
  }
}
