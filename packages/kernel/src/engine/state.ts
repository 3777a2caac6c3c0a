import { Arena, type SparseMatrix } from "@echelon-lp/linalg";
import { HARRIS, OPTIMALITY } from "../tolerances.js";
import type { LpProblem } from "../types.js";
import { EdgeWeights } from "./edge-weights.js";
import { Estimates } from "./estimates.js";
import { FarBounds } from "./far-bounds.js";
import { dualInfeasibility, FREE, PseudoSolution } from "./pseudo-solution.js";
import { StandardForm } from "./standard-form.js";
import { FactoredSupport } from "./support.js";

/** About the bytes that a tiny problem needs, so that one buffer serves. */
function bytesFor({ rowCount, columnCount, starts }: SparseMatrix): number {
  return 1500 + 560 * rowCount + 160 * columnCount + 100 * starts[columnCount];
}

/** A support with what follows from it: estimates, pseudo-solution and edge weights. Every method works on one. */
export class State {
  readonly form: StandardForm;
  readonly support: FactoredSupport;
  readonly estimates: Estimates;
  readonly pseudoSolution: PseudoSolution;
  readonly weights: EdgeWeights;
  /** How wrong an estimate's sign may be at an optimum. */
  optimality = OPTIMALITY;
  /** The sign of the violation with which the support's `inverseRow` last proved that no point is feasible. */
  proofSign = 1;
  /** Made once the problem has any such bound. */
  farBounds: FarBounds | undefined = undefined;

  constructor(
    problem: LpProblem,
    units: Float64Array,
    readonly arena = new Arena(bytesFor(problem.matrix)),
  ) {
    this.form = new StandardForm(problem, units, arena);
    this.support = new FactoredSupport(this.form, arena);
    this.estimates = new Estimates(this.form, this.support, arena);
    this.pseudoSolution = new PseudoSolution(this.form, this.support, arena);
    this.weights = new EdgeWeights(this.form, this.support, this.pseudoSolution.pricing.weights, arena);
  }

  /** How wrong an estimate's sign may be at present. */
  get dualTolerance(): number {
    return this.estimates.perturbed ? HARRIS : this.optimality;
  }

  /**
   * Takes up the true costs and bounds, and computes the estimates. The sides are yet to be chosen.
   * @param isNewSolve Whether to give up the far bounds that earlier solves have put in force.
   */
  reset(isNewSolve = false): void {
    if (this.support.unsound) this.weights.factorize();
    this.pseudoSolution.restoreBounds();
    this.estimates.restoreCosts();
    this.estimates.compute();
    if (!this.form.hasFarBounds) return;
    this.farBounds ??= new FarBounds(this.form, this.pseudoSolution);
    if (isNewSolve) this.farBounds.release(this.estimates.values, this.optimality);
    this.farBounds.relax();
  }

  /** Puts each variable on the side that its estimate prefers. Returns how many prefer an infinite bound. */
  chooseSides(): number {
    return this.pseudoSolution.assignSides(this.estimates.values, this.dualTolerance, this.dualTolerance);
  }

  /** Puts each variable on the side that it had. Returns how many estimates would have it move. */
  keepSides(): number {
    return this.pseudoSolution.assignSides(this.estimates.values, Infinity, this.dualTolerance);
  }

  /**
   * Whether a cold start that happens to be feasible is worth keeping. It is not if the dual form needs no phase 1. Else
   * it is if few pivots are in sight, one for each such estimate and each equation, or if most columns can just flip.
   */
  suitsPrimalSimplex(): boolean {
    const { lower, upper } = this.pseudoSolution;
    const { values } = this.estimates;
    const { rowCount, columnCount } = this.form;
    let [infinite, boxed, equations] = [0, 0, 0];
    for (let k = 0; k < values.length; k++) {
      infinite += +(Math.abs(values[k]) > this.optimality && !Number.isFinite(values[k] > 0 ? lower[k] : upper[k]));
      if (k < columnCount) boxed += +(upper[k] - lower[k] < Infinity);
      else equations += +(lower[k] === upper[k]);
    }
    return infinite > 0 && (2 * (infinite + equations) < rowCount || 2 * boxed > columnCount);
  }

  computePseudoSolution(): void {
    this.pseudoSolution.compute(this.estimates.cost);
  }

  /** c'k, for the true costs. */
  scaledObjective(): number {
    const { form, pseudoSolution } = this;
    let objective = 0;
    for (let j = 0; j < form.columnCount; j++) objective += form.cost[j] * pseudoSolution.valueOf(j);
    return objective;
  }

  /** Makes the pseudo-solution finite by force: shifts the cost of each variable that prefers an infinite bound. */
  shiftWrongEstimates(): void {
    const { estimates, dualTolerance } = this;
    const { sides } = this.pseudoSolution;
    for (let k = 0; k < this.form.size; k++) {
      const estimate = estimates.values[k];
      if (dualInfeasibility(sides[k], estimate) <= dualTolerance) continue;
      estimates.shift(k, (sides[k] === FREE ? 0 : sides[k] * estimates.jitter(k)) - estimate);
    }
  }

  /** Factorises anew, and clears the rounding errors that the updates have left in all that follows. */
  refresh(): void {
    this.weights.factorize();
    this.estimates.compute();
    if (this.chooseSides() > 0) this.shiftWrongEstimates();
    this.computePseudoSolution();
  }
}
