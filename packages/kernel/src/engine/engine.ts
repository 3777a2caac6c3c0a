/*
 * Leads one state to the optimum, by whichever forms suit it.
 *
 * The dual and the primal form end at an optimum of the working costs. The true costs may leave some estimates wrong,
 * which the edge form mends; that may leave the vertex just outside the true bounds, which the dual form mends. The
 * two alternate until neither has anything to do.
 */
import { FEASIBILITY, OPTIMALITY } from "../tolerances.js";
import type { LpMethod, LpProblem, Status } from "../types.js";
import { findFiniteSupport, runDualForm } from "./dual-form.js";
import { EdgeForm } from "./edge-form.js";
import { Incumbent } from "./incumbent.js";
import type { Monitor } from "./monitor.js";
import { PrimalForm } from "./primal-form.js";
import { AT_LOWER, AT_UPPER, FREE, wrongness } from "./pseudo-solution.js";
import { State } from "./state.js";
import { SupportChange } from "./support-change.js";

/** Alternations of the dual and the edge form. Two are usual; more mean that rounding errors chase each other. */
const ROUND_LIMIT = 24;
/** From this many rows on, a cold start perturbs the costs at once rather than at the first stall. */
const PERTURB_FROM = 50;
/** A bound derived from the rows is used only up to this size: beyond it the pseudo-solution loses its digits. */
const LARGEST_DERIVED = 1e7;

export type Outcome = Status | "cutoff";

export class Engine {
  readonly state: State;
  /** Whether the support has yet to be chosen with any care. */
  cold = true;
  private readonly change: SupportChange;
  private incumbentMade: Incumbent | undefined = undefined;
  private edgeFormMade: EdgeForm | undefined = undefined;

  constructor(readonly problem: LpProblem) {
    this.state = new State(problem);
    this.change = new SupportChange(this.state);
  }

  get incumbent(): Incumbent {
    this.incumbentMade ??= new Incumbent(this.problem, this.state);
    return this.incumbentMade;
  }

  get edgeForm(): EdgeForm {
    this.edgeFormMade ??= new EdgeForm(this.state, this.incumbent);
    return this.edgeFormMade;
  }

  get hasPoint(): boolean {
    return this.incumbentMade?.known === true;
  }

  /** Changes a variable's limits, in the problem too. */
  setLimits(variable: number, min: number, max: number): void {
    const { problem } = this;
    const row = variable - problem.matrix.columnCount;
    if (row < 0) {
      problem.columnMin[variable] = min;
      problem.columnMax[variable] = max;
    } else {
      problem.rowMin[row] = min;
      problem.rowMax[row] = max;
    }
    this.state.form.setLimits(variable, min, max);
  }

  /** Call before a solve of a problem that may have changed. */
  prepare(): void {
    this.incumbentMade?.forget();
    this.state.pseudoSolution.tolerance = FEASIBILITY;
    this.state.optimality = OPTIMALITY;
  }

  /** Makes the next solve more careful, after an answer that failed its check. */
  tighten(): void {
    const { state } = this;
    state.pseudoSolution.tolerance /= 30;
    state.optimality /= 30;
    state.support.beCautious();
    state.support.unsound = true;
  }

  /**
   * @param epsilon In the user's units.
   * @param cutoff A value of the scaled objective, above which the optimum is of no interest.
   */
  solve(method: LpMethod, epsilon: number, cutoff: number, monitor: Monitor): Outcome {
    const { state } = this;
    const cold = this.cold;
    this.cold = false;
    state.reset();
    const adaptive = method === "primal" || (method === "auto" && (epsilon > 0 || (cold && this.hasPoint)));
    if (adaptive) {
      const outcome = this.runPrimal(epsilon / Math.abs(state.form.objectiveUnit), monitor);
      if (outcome !== "optimal" && outcome !== "numerical-failure") return outcome;
      state.reset();
    }
    return this.alternate(cold && !adaptive, method === "dual", cutoff, monitor);
  }

  private alternate(cold: boolean, dualFirst: boolean, cutoff: number, monitor: Monitor): Outcome {
    const { state } = this;
    const { pseudoSolution, estimates } = state;
    for (let round = 0, limit = cutoff; round < ROUND_LIMIT; round++) {
      const wrong = state.seatAsBefore();
      const mayWalk = round > 0 || !(dualFirst || cold);
      if (wrong === 0 || mayWalk) state.computePseudoSolution();
      const feasible = (wrong === 0 || mayWalk) && pseudoSolution.ranking.first() < 0;
      if (feasible && wrong === 0) return "optimal";
      if (feasible) {
        const outcome = this.edgeForm.run(monitor);
        if (outcome !== "no-improvement" && outcome !== "lost") {
          this.edgeForm.keepPoint();
          if (outcome !== "unbounded" || this.hasPoint) return outcome;
        }
      } else {
        const stop = this.prepareDualForm(wrong, cold && round === 0, round === 0, monitor);
        const outcome = stop ?? runDualForm(state, this.change, monitor, "dual", limit);
        if (outcome === "cutoff") {
          if (!estimates.altered || this.incumbent.supportBound() > cutoff) return outcome;
          limit = Number.POSITIVE_INFINITY;
        } else if (outcome !== "feasible") return outcome;
        else if (!estimates.altered && !cold && !state.support.unsound && state.seatAsBefore() === 0) return "optimal";
      }
      // Errors that outlast a few rounds are below what this support can resolve.
      if (round >= 6) {
        pseudoSolution.tolerance *= 1.5;
        state.optimality *= 1.5;
      }
      state.reset();
    }
    return "numerical-failure";
  }

  /** Makes the pseudo-solution finite, and computes it. */
  private prepareDualForm(wrong: number, cold: boolean, usePhase1: boolean, monitor: Monitor): Outcome | undefined {
    const { state } = this;
    const infinite = wrong > 0 ? state.seatByEstimates() : 0;
    if (cold && state.form.rowCount >= PERTURB_FROM) state.estimates.perturb(state.pseudoSolution.sides);
    if (infinite > 0 && usePhase1) return findFiniteSupport(state, this.change, monitor);
    if (infinite > 0) state.shiftWrongEstimates();
    if (wrong > 0 || cold) state.computePseudoSolution();
    return undefined;
  }

  /** The adaptive method. `optimal` here means for the working costs. */
  private runPrimal(epsilon: number, monitor: Monitor): Outcome {
    const { state, incumbent, change } = this;
    if (!incumbent.known) {
      const outcome = this.findPoint(monitor);
      if (outcome !== "optimal") return outcome;
    }
    const primalForm = new PrimalForm(state, change, incumbent);
    for (let round = 0; ; round++) {
      if (epsilon > 0 && this.isWithin(epsilon)) return "epsilon-optimal";
      const infinite = state.seatByEstimates() > 0 && !this.deriveBounds();
      if (round === 0 && monitor.listening) incumbent.report(monitor, incumbent.point, 0);
      if (round === 0 && state.form.rowCount >= PERTURB_FROM) state.estimates.perturb(state.pseudoSolution.sides);
      const stop = infinite ? findFiniteSupport(state, change, monitor) : undefined;
      if (stop !== undefined) return stop;
      if (!infinite) state.computePseudoSolution();
      const outcome = primalForm.run(monitor, round < 3 ? epsilon : 0);
      if (outcome !== "within-epsilon") return outcome === "feasible" ? "optimal" : outcome;
      state.reset();
    }
  }

  /** Whether the current support proves the point within `epsilon` for the true costs. */
  private isWithin(epsilon: number): boolean {
    this.state.seatAsBefore();
    return this.state.form.objectiveAt(this.incumbent.point) - this.incumbent.supportBound() <= epsilon;
  }

  /** Phase 1 of the adaptive method: the dual form without an objective. `optimal` means that it found a point. */
  private findPoint(monitor: Monitor): Outcome {
    const { state } = this;
    state.seatAsBefore();
    state.estimates.invent(state.pseudoSolution.sides);
    state.computePseudoSolution();
    const outcome = runDualForm(state, this.change, monitor, "phase-1", Number.POSITIVE_INFINITY);
    if (outcome !== "feasible") return outcome;
    this.incumbent.adopt();
    state.reset();
    return "optimal";
  }

  /**
   * Gives each variable that prefers an infinite bound a finite one that the rows imply, if they imply one for all.
   * It is set a little wide, so that no feasible point touches it and it plays no part at the optimum.
   */
  private deriveBounds(): boolean {
    const { state } = this;
    const { lower, upper, sides } = state.pseudoSolution;
    const implied = this.incumbent.impliedBounds();
    for (let k = 0; k < sides.length; k++) {
      if (wrongness(sides[k], state.estimates.values[k]) <= state.dualTolerance) continue;
      if (sides[k] === AT_LOWER || sides[k] === FREE) upper[k] = implied.upper[k] + margin(implied.upper[k]);
      if (sides[k] === AT_UPPER || sides[k] === FREE) lower[k] = implied.lower[k] - margin(implied.lower[k]);
      if (upper[k] - lower[k] > 0 && upper[k] - lower[k] < LARGEST_DERIVED) continue;
      state.pseudoSolution.restoreBounds();
      return false;
    }
    state.seatByEstimates();
    return true;
  }
}

function margin(bound: number): number {
  return 1e-3 * (1 + Math.abs(bound));
}
