/*
 * Leads one state to the optimum, by whichever methods suit it.
 *
 * The dual and the primal form end at an optimum of the working costs. The true costs may leave some estimates wrong,
 * which the primal simplex method mends; that may leave the vertex just outside the true bounds, which the dual form
 * mends. The two alternate until neither has anything to do.
 */
import type { Arena } from "@echelon-lp/linalg";
import { isStop, type Limits, type Stop } from "../limits.js";
import { impliedColumnLimits } from "../propagation.js";
import { findScaling } from "../scaling/scaling.js";
import { FEASIBILITY, OPTIMALITY, ROUNDED_DATA } from "../tolerances.js";
import type { LpMethod, LpProblem, Progress, Status } from "../types.js";
import { findFiniteSupport, runDualForm } from "./dual-form.js";
import { FeasiblePoint } from "./feasible-point.js";
import { provenBound } from "./lagrangian.js";
import { PrimalForm } from "./primal-form.js";
import { PrimalSimplex } from "./primal-simplex.js";
import { State } from "./state.js";
import { SupportChange } from "./support-change.js";
import { dualOf, isTall } from "./tall.js";

/** Alternations of the dual form and the primal simplex method. Two are usual; more mean that rounding errors chase each other. */
const ROUND_LIMIT = 24;
/** Errors that outlast this many are below what the support can resolve, so the tolerances ease. */
const EASE_FROM = 6;
/** From this many rows on, a cold start derives bounds and perturbs the costs. Below, that costs more than it saves. */
const LARGE_FROM = 50;

export type EngineOutcome = Status | "cutoff";

/** `repair` is the dual form after a preparation that makes every estimate's sign right. */
type Phase = "done" | "primal-simplex" | "dual" | "repair";

/** Whether these options call for the adaptive method, whatever the start. Only it can stop at an epsilon. */
export function isAdaptive(method: LpMethod, epsilon: number): boolean {
  return method === "primal" || (method === "auto" && epsilon > 0);
}

export class Engine {
  readonly state: State;
  /** Whether the support has yet to be chosen with any care. */
  cold = true;
  /** The primal simplex method, once it has been needed. */
  simplexMade: PrimalSimplex | undefined = undefined;
  private readonly change: SupportChange;
  private feasibleMade: FeasiblePoint | undefined = undefined;

  constructor(
    readonly problem: LpProblem,
    units: Float64Array = findScaling(problem, [problem.cost]).units,
    arena?: Arena,
  ) {
    this.state = new State(problem, units, arena);
    this.change = new SupportChange(this.state);
  }

  get feasible(): FeasiblePoint {
    this.feasibleMade ??= new FeasiblePoint(this.problem, this.state);
    return this.feasibleMade;
  }

  get simplex(): PrimalSimplex {
    this.simplexMade ??= new PrimalSimplex(this.state, this.feasible);
    return this.simplexMade;
  }

  get hasPoint(): boolean {
    return this.feasibleMade?.known === true;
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
    this.feasibleMade?.forget();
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

  /** Makes the next solve start from the slacks, with a wider tolerance, after one that rounding errors kept from ending. */
  loosen(): void {
    const { state } = this;
    state.pseudoSolution.tolerance = ROUNDED_DATA;
    state.support.beCautious();
    state.support.load([]);
    state.pseudoSolution.pricing.resetWeights();
    state.form.loadBounds(this.problem);
  }

  /**
   * @param epsilon In the user's units.
   * @param cutoff A value of the scaled objective, above which the optimum is of no interest.
   */
  solve(method: LpMethod, epsilon: number, cutoff: number, limits: Limits): EngineOutcome {
    const { state } = this;
    state.reset(true);
    let outcome = this.solveRelaxed(method, epsilon, cutoff, limits);
    // Each round puts at least one more far bound in force.
    while (outcome === "optimal" || outcome === "unbounded") {
      if (!state.farBounds?.enforce(outcome === "unbounded" ? this.simplex.ray() : undefined)) break;
      this.feasibleMade?.forget();
      state.reset();
      outcome = this.solveRelaxed("auto", 0, cutoff, limits);
    }
    return outcome;
  }

  /** Solves within the working bounds, which may lack the far ones. */
  private solveRelaxed(method: LpMethod, epsilon: number, cutoff: number, limits: Limits): EngineOutcome {
    const { state, cold } = this;
    this.cold = false;
    this.change.restart();
    const adaptive = isAdaptive(method, epsilon) || (method === "auto" && cold && this.hasPoint);
    if (adaptive) {
      const outcome = this.runPrimal(epsilon / Math.abs(state.form.objectiveUnit), limits);
      if (outcome !== "optimal" && outcome !== "numerical-failure") return outcome;
      this.change.restart();
      state.reset();
    }
    const isFirst = cold && !adaptive;
    const isStarted = isFirst && method === "auto" && this.startFromDual(limits);
    return this.alternate(isFirst && !isStarted, method === "dual", cutoff, limits);
  }

  /** For a tall problem, takes the support that the optimum of its dual gives. Returns whether it has. */
  private startFromDual(limits: Limits): boolean {
    const { state } = this;
    if (state.form.rowCount < LARGE_FROM || !isTall(state.form)) return false;
    const { problem, complement } = dualOf(state.form);
    const dual = new Engine(problem);
    const onIteration = ({ objective }: Progress): void => limits.report("phase-1", objective, Infinity, 0);
    const asPhase1 = limits.listening ? limits.child({ onIteration }) : limits;
    if (dual.solve("dual", 0, Infinity, asPhase1) !== "optimal") return false;
    state.support.load(complement(dual.state));
    state.reset();
    return true;
  }

  private alternate(cold: boolean, preferDual: boolean, cutoff: number, limits: Limits): EngineOutcome {
    const { state } = this;
    for (let round = 0; round < ROUND_LIMIT; round++) {
      const first = round === 0;
      const phase = this.nextPhase(first && cold, first && preferDual);
      if (phase === "done") return "optimal";
      // For a small problem that has changed a little, shifting the costs is quicker than a phase 1.
      const usePhase1 = first && (cold || state.form.rowCount >= LARGE_FROM);
      let outcome: EngineOutcome | undefined =
        phase === "repair" ? this.prepareDualForm(first && cold, usePhase1, limits) : undefined;
      outcome ??=
        phase === "primal-simplex" ? this.runSimplex(limits) : this.runDual(first ? cutoff : Infinity, limits);
      if (outcome !== undefined) return outcome;
      if (round >= EASE_FROM) {
        state.pseudoSolution.tolerance *= 1.5;
        state.optimality *= 1.5;
      }
      state.reset();
    }
    return "numerical-failure";
  }

  /** Computes the support's vertex, and picks the method for what is wrong with it. */
  private nextPhase(cold: boolean, preferDual: boolean): Phase {
    const { state } = this;
    const dualFeasible = state.keepSides() === 0;
    state.computePseudoSolution();
    if (state.pseudoSolution.pricing.first() >= 0) return dualFeasible && !cold ? "dual" : "repair";
    if (dualFeasible) return "done";
    return preferDual || (cold && !state.suitsPrimalSimplex()) ? "repair" : "primal-simplex";
  }

  /** The outcome, or nothing if another phase must follow. */
  private runSimplex(limits: Limits): EngineOutcome | undefined {
    const outcome = this.simplex.run(limits);
    if (outcome === "no-improvement" || outcome === "singular") return undefined;
    this.simplex.keepPoint();
    return outcome === "unbounded" && !this.hasPoint ? undefined : outcome;
  }

  /** The outcome for the true costs and bounds, or nothing if another phase must follow. */
  private runDual(cutoff: number, limits: Limits): EngineOutcome | undefined {
    const { state } = this;
    const outcome = runDualForm(state, this.change, limits, "dual", cutoff);
    if (isStop(outcome)) return outcome;
    if (outcome === "cutoff")
      return provenBound(state, state.form.lower, state.form.upper) > cutoff ? outcome : undefined;
    // Derived bounds have no place in a certificate or an optimum.
    if (state.pseudoSolution.derived) return undefined;
    if (outcome !== "feasible") return outcome;
    // Values that were updated on the way back from a far bound have lost their digits, and must be computed anew.
    if (state.form.hasFarBounds) return undefined;
    return !state.estimates.altered && !state.support.unsound && state.keepSides() === 0 ? "optimal" : undefined;
  }

  /** Makes the pseudo-solution finite, and computes it. */
  private prepareDualForm(cold: boolean, usePhase1: boolean, limits: Limits): Stop | undefined {
    const { state } = this;
    const large = cold && state.form.rowCount >= LARGE_FROM;
    if (large)
      state.pseudoSolution.deriveBounds(state.form.scaleLimits(impliedColumnLimits(this.problem, state.arena)));
    const infinite = state.chooseSides();
    if (large) state.estimates.perturb(state.pseudoSolution.sides);
    if (infinite > 0 && usePhase1) return findFiniteSupport(state, this.change, limits);
    if (infinite > 0) state.shiftWrongEstimates();
    state.computePseudoSolution();
    return undefined;
  }

  /** The adaptive method. `optimal` here means for the working costs. */
  private runPrimal(epsilon: number, limits: Limits): EngineOutcome {
    const { state, feasible, change } = this;
    if (!feasible.known) {
      const outcome = this.findPoint(limits);
      if (outcome !== "optimal") return outcome;
    }
    const primalForm = new PrimalForm(state, change, feasible);
    for (let round = 0; ; round++) {
      if (epsilon > 0 && this.isWithin(epsilon)) return "epsilon-optimal";
      state.pseudoSolution.deriveBounds(feasible.impliedBounds());
      const infinite = state.chooseSides() > 0;
      if (round === 0 && limits.listening) feasible.report(limits, 0);
      if (round === 0 && state.form.rowCount >= LARGE_FROM) state.estimates.perturb(state.pseudoSolution.sides);
      const stop = infinite ? findFiniteSupport(state, change, limits) : undefined;
      if (stop !== undefined) return stop;
      if (!infinite) state.computePseudoSolution();
      const outcome = primalForm.run(limits, round < 3 ? epsilon : 0);
      if (outcome !== "within-epsilon") return outcome === "feasible" ? "optimal" : outcome;
      state.reset();
    }
  }

  /** Whether the current support proves the point within `epsilon` for the true costs. */
  private isWithin(epsilon: number): boolean {
    this.state.keepSides();
    return this.state.form.objectiveAt(this.feasible.point) - this.feasible.supportBound() <= epsilon;
  }

  /** Phase 1 of the adaptive method: the dual form without an objective. `optimal` means that it found a point. */
  private findPoint(limits: Limits): EngineOutcome {
    const { state } = this;
    state.keepSides();
    state.estimates.invent(state.pseudoSolution.sides);
    state.computePseudoSolution();
    const outcome = runDualForm(state, this.change, limits, "phase-1", Infinity);
    if (outcome !== "feasible") return outcome;
    this.feasible.adopt();
    state.reset();
    return "optimal";
  }
}
