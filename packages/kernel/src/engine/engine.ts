/*
 * Leads one state to the optimum, by whichever forms suit it.
 *
 * The dual and the primal form end at an optimum of the working costs. The true costs may leave some estimates wrong,
 * which the edge form mends; that may leave the vertex just outside the true bounds, which the dual form mends. The
 * two alternate until neither has anything to do.
 */
import { FEASIBILITY, OPTIMALITY, ROUNDED_DATA } from "../tolerances.js";
import type { LpMethod, LpProblem, Status } from "../types.js";
import { findFiniteSupport, runDualForm } from "./dual-form.js";
import { EdgeForm } from "./edge-form.js";
import { Incumbent } from "./incumbent.js";
import { isStop, type Monitor, type Stop } from "./monitor.js";
import { PrimalForm } from "./primal-form.js";
import { State } from "./state.js";
import { SupportChange } from "./support-change.js";

/** Alternations of the dual and the edge form. Two are usual; more mean that rounding errors chase each other. */
const ROUND_LIMIT = 24;
/** Errors that outlast this many are below what the support can resolve, so the tolerances ease. */
const EASE_FROM = 6;
/** From this many rows on, a cold start derives bounds and perturbs the costs. Below, that costs more than it saves. */
const LARGE_FROM = 50;

export type Outcome = Status | "cutoff";

/** Whether these options call for the adaptive method, whatever the start. Only it can stop at an epsilon. */
export function isAdaptive(method: LpMethod, epsilon: number): boolean {
  return method === "primal" || (method === "auto" && epsilon > 0);
}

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
    if (this.state.form.widenings > 0) this.state.form.loadBounds(this.problem);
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

  /** Makes the next solve start afresh and overlook more, after one that lost its way among rounding errors. */
  loosen(): void {
    const { state } = this;
    state.pseudoSolution.tolerance = ROUNDED_DATA;
    state.support.beCautious();
    state.support.load([]);
    state.pseudoSolution.ranking.resetWeights();
    state.form.loadBounds(this.problem);
  }

  /**
   * @param epsilon In the user's units.
   * @param cutoff A value of the scaled objective, above which the optimum is of no interest.
   */
  solve(method: LpMethod, epsilon: number, cutoff: number, monitor: Monitor): Outcome {
    const { state } = this;
    const cold = this.cold;
    this.cold = false;
    this.change.restart();
    state.reset();
    const adaptive = isAdaptive(method, epsilon) || (method === "auto" && cold && this.hasPoint);
    if (adaptive) {
      const outcome = this.runPrimal(epsilon / Math.abs(state.form.objectiveUnit), monitor);
      if (outcome !== "optimal" && outcome !== "numerical-failure") return outcome;
      this.change.restart();
      state.reset();
    }
    return this.alternate(cold && !adaptive, method === "dual", cutoff, monitor);
  }

  private alternate(cold: boolean, dualFirst: boolean, cutoff: number, monitor: Monitor): Outcome {
    const { state } = this;
    for (let round = 0; round < ROUND_LIMIT; round++) {
      const first = round === 0;
      const wrong = state.seatAsBefore();
      state.computePseudoSolution();
      const feasible = state.pseudoSolution.ranking.first() < 0;
      if (feasible && wrong === 0) return "optimal";
      // A cold start that happens to be feasible is worth keeping only where the dual form would need a phase 1.
      const walk = feasible && !(first && (dualFirst || (cold && !state.prefersInfinity())));
      const unready = !walk && (wrong > 0 || (cold && first));
      const stop = unready ? this.prepareDualForm(cold && first, first, monitor) : undefined;
      const outcome = stop ?? (walk ? this.runEdge(monitor) : this.runDual(first ? cutoff : Infinity, monitor));
      if (outcome !== undefined) return outcome;
      if (round >= EASE_FROM) {
        state.pseudoSolution.tolerance *= 1.5;
        state.optimality *= 1.5;
      }
      state.reset();
    }
    return "numerical-failure";
  }

  /** The outcome, if the edge form settles it. */
  private runEdge(monitor: Monitor): Outcome | undefined {
    const outcome = this.edgeForm.run(monitor);
    if (outcome === "no-improvement" || outcome === "lost") return undefined;
    this.edgeForm.keepPoint();
    return outcome === "unbounded" && !this.hasPoint ? undefined : outcome;
  }

  /** The outcome, if the dual form settles it for the true costs and bounds. */
  private runDual(cutoff: number, monitor: Monitor): Outcome | undefined {
    const { state } = this;
    const outcome = runDualForm(state, this.change, monitor, "dual", cutoff);
    if (isStop(outcome)) return outcome;
    if (outcome === "cutoff") {
      return !state.estimates.altered || this.incumbent.supportBound() > cutoff ? outcome : undefined;
    }
    // Derived bounds have no place in a certificate or an optimum.
    if (state.pseudoSolution.derived) return undefined;
    if (outcome !== "feasible") return outcome;
    return !state.estimates.altered && !state.support.unsound && state.seatAsBefore() === 0 ? "optimal" : undefined;
  }

  /** Makes the pseudo-solution finite, and computes it. */
  private prepareDualForm(cold: boolean, usePhase1: boolean, monitor: Monitor): Stop | undefined {
    const { state } = this;
    const large = cold && state.form.rowCount >= LARGE_FROM;
    if (large) state.pseudoSolution.deriveBounds(this.incumbent.impliedBounds());
    const infinite = state.seatByEstimates();
    if (large) state.estimates.perturb(state.pseudoSolution.sides);
    if (infinite > 0 && usePhase1) return findFiniteSupport(state, this.change, monitor);
    if (infinite > 0) state.shiftWrongEstimates();
    state.computePseudoSolution();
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
      state.pseudoSolution.deriveBounds(incumbent.impliedBounds());
      const infinite = state.seatByEstimates() > 0;
      if (round === 0 && monitor.listening) incumbent.report(monitor, 0);
      if (round === 0 && state.form.rowCount >= LARGE_FROM) state.estimates.perturb(state.pseudoSolution.sides);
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
    const outcome = runDualForm(state, this.change, monitor, "phase-1", Infinity);
    if (outcome !== "feasible") return outcome;
    this.incumbent.adopt();
    state.reset();
    return "optimal";
  }
}
