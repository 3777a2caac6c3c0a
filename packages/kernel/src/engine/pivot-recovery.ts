/*
 * What to do when a violated bound has no sound pivot. In rising order: factorise anew; widen a bound, if rounded data
 * can explain the violation; try the other violations first; take a small pivot; give up.
 */
import { ROUNDED_DATA } from "../tolerances.js";
import type { State } from "./state.js";

/** This many retries in one solve are nothing unusual. The tolerance eases at multiples of it, and then the solve ends. */
const USUAL_RETRIES = 10;
/** A bound is widened by this multiple of what is needed, so that rounding does not bring the violation back. */
const WIDENING_FACTOR = 1.5;

export class PivotRecovery {
  /** Positions passed over since all were last priced. */
  private postponed = 0;
  /** Whether the next exchange may take any pivot, because every other violation has been tried. */
  private takesAnyPivot = false;
  private retries = 0;

  constructor(private readonly state: State) {}

  restart(): void {
    this.postponed = this.retries = 0;
    this.takesAnyPivot = false;
  }

  /** Whether the next exchange may go ahead. */
  allows(isSound: boolean): boolean {
    const allowed = isSound || this.takesAnyPivot;
    this.takesAnyPivot = false;
    return allowed;
  }

  postpone(position: number): "retry" | "stuck" {
    this.postponed++;
    this.state.pseudoSolution.pricing.set(position, 0);
    return this.retry();
  }

  /** Brings back the positions that were passed over, to be taken at any pivot. Returns whether there were any. */
  recallPostponed(): boolean {
    if (this.postponed === 0) return false;
    this.postponed = 0;
    this.takesAnyPivot = true;
    this.state.pseudoSolution.priceAll();
    return true;
  }

  withoutPivot(position: number, excess: number): "retry" | "stuck" {
    const { support } = this.state;
    // A new factorisation usually clears it. After many retries it has not, and the same violations are coming back.
    const widened = (support.fresh || this.retries > USUAL_RETRIES) && this.widenBound(position, excess);
    if (support.fresh && !widened) return this.takesAnyPivot ? "stuck" : this.postpone(position);
    support.unsound = true;
    return this.retry();
  }

  /** Many retries mean rounding errors above the tolerance, so it eases. The final check still decides. */
  retry(): "retry" | "stuck" {
    const { pseudoSolution, form } = this.state;
    if (++this.retries > 30 * USUAL_RETRIES + 0.1 * form.rowCount) return "stuck";
    if (this.retries % (5 * USUAL_RETRIES) === 0 && pseudoSolution.tolerance < ROUNDED_DATA)
      pseudoSolution.tolerance *= 4;
    return "retry";
  }

  /**
   * A violation that no pivot mends may be the rounding of the data, magnified by the support. If so, some variable of
   * its row can take it up by a move too small to matter, and that variable's bound is widened.
   */
  private widenBound(position: number, excess: number): boolean {
    const { support, pseudoSolution, form } = this.state;
    const { variables, values, count } = support.pivotRow;
    let variable = support.variables[position];
    let move = excess;
    let largestTerm = 1 + Math.abs(pseudoSolution.supportValues[position]);
    for (let k = 0; k < count; k++) {
      const term = Math.abs(values[k]) * (1 + Math.abs(pseudoSolution.values[variables[k]]));
      if (term <= largestTerm) continue;
      largestTerm = term;
      variable = variables[k];
      move = excess / values[k];
    }
    if (Math.abs(excess) > ROUNDED_DATA * largestTerm || form.widenings > form.size) return false;
    form.widen(variable, WIDENING_FACTOR * move);
    (move > 0 ? pseudoSolution.upper : pseudoSolution.lower)[variable] += WIDENING_FACTOR * move;
    return true;
  }
}
