import { provenFarkas, provenRay, solveChecked } from "./checked-solve.js";
import { Engine, type EngineOutcome } from "./engine/engine.js";
import { provenBound } from "./engine/lagrangian.js";
import { FREE } from "./engine/pseudo-solution.js";
import { fillRows, moveRows, withSpareRows } from "./engine/row-changes.js";
import { loadSnapshot, type Snapshot, takeSnapshot } from "./engine/snapshot.js";
import type { State } from "./engine/state.js";
import { ModelError } from "./errors.js";
import { checkOptions, checkStart } from "./input/check-options.js";
import { checkFinite, checkProblem } from "./input/check-problem.js";
import { checkSense, isIndex, isLimit, notALimit, notAnIndex, notFinite } from "./input/checks.js";
import { checkRows, matrixOfRows } from "./input/rows.js";
import type { Limits } from "./limits.js";
import { findCrossedLimits } from "./proof/certificates.js";
import { findScaling } from "./scaling/scaling.js";
import { limitsFor, readResiduesAsZero, solveWithin } from "./solve-lp.js";
import { GOOD_ERROR } from "./tolerances.js";
import type { LpOptions, LpProblem, LpResidue, LpResult, LpRow, Sense, Status, TableauRow } from "./types.js";

/** For the other Echelon packages. It promises nothing. */
export interface SolverContext {
  /** Every solve counts toward these, and stops with them. */
  limits?: Limits;
  /** The problem holds no residues and is scaled already. */
  isScaled?: boolean;
}

/** From this many rows on, a solver starts with spare rows. Below, making room later costs next to nothing. */
const SPARE_FROM = 100;

/**
 * A problem with its support and factorisation, for solving again after changes, as at the nodes of a search tree. An
 * unchanged problem takes no pivot. It holds only typed arrays, so there is nothing to dispose.
 *
 * A *variable* `k` is column `k`, or the activity of row `k - columnCount`. After `addRows`, `deleteRows` or `restore`,
 * reading a value throws until the next solve. After a change of bounds or costs it gives that of the last solve.
 *
 * @example
 * const solver = new LpSolver(problem);
 * const before = solver.solve();
 * solver.setColumnBounds(0, 0, 2);
 * const after = solver.solve(); // starts from the support of `before`
 */
export class LpSolver {
  private engine: Engine;
  /** The engine's rows after these are spare. */
  private rows: number;
  private pivots = 0;
  /** How the last solve ended, as long as the engine holds its point and multipliers. */
  private outcome: EngineOutcome | undefined = undefined;
  /** The proven bound in the engine's terms, as for a minimum; `NaN` until it is asked for. */
  private scaledBound = -Infinity;
  /** If `reoptimize` has just found no feasible point: its certificate, as in `LpResult`, perhaps with zeros at the end. */
  farkas: Float64Array | undefined = undefined;
  private costsChanged = false;
  private mayCross = true;
  private readonly residues: LpResidue[] | undefined;
  private readonly limits: Limits | undefined;

  /** Copies the problem. */
  constructor(given: LpProblem, { limits, isScaled }: SolverContext = {}) {
    const valid = checkProblem(given);
    const { problem, residues } = isScaled ? { problem: valid, residues: undefined } : readResiduesAsZero(valid);
    const { matrix, cost, columnMin, columnMax } = problem;
    const { starts, indices, values } = matrix;
    const copy = {
      ...problem,
      floors: isScaled ? 1 : undefined,
      cost: cost.slice(),
      matrix: { ...matrix, starts: starts.slice(), indices: indices.slice(), values: values.slice() },
      columnMin: columnMin.slice(),
      columnMax: columnMax.slice(),
    };
    this.rows = matrix.rowCount;
    this.residues = residues;
    this.limits = limits;
    const spare = this.rows < SPARE_FROM ? 0 : spareFor(this.rows);
    const units = isScaled ? new Float64Array(cost.length + this.rows).fill(1) : findScaling(copy, [cost]).units;
    this.engine = withSpareRows(copy, units, spare);
  }

  get columnCount(): number {
    return this.engine.state.form.columnCount;
  }

  get rowCount(): number {
    return this.rows;
  }

  /** The iterations of all solves so far. */
  get iterations(): number {
    return this.pivots;
  }

  /** Changes a column's bounds, and keeps the factorisation. An infinite bound is none. */
  setColumnBounds(column: number, min: number, max: number): void {
    if (!isIndex(column, this.columnCount)) throw notAnIndex(column, this.columnCount, "column");
    this.setLimits(column, min, max);
  }

  /** Changes a row's limits, and keeps the factorisation. */
  setRowBounds(row: number, min: number, max: number): void {
    if (!isIndex(row, this.rows)) throw notAnIndex(row, this.rows, "row");
    this.setLimits(this.columnCount + row, min, max);
  }

  /** Changes one cost, and keeps the factorisation. */
  setCost(column: number, cost: number): void {
    if (!isIndex(column, this.columnCount)) throw notAnIndex(column, this.columnCount, "column");
    if (!Number.isFinite(cost)) throw notFinite(cost, "cost");
    this.engine.problem.cost[column] = cost;
    this.costsChanged = true;
    this.scaledBound = -Infinity;
  }

  /** Replaces the whole objective, and keeps the factorisation. */
  setObjective(sense: Sense, cost: ArrayLike<number>, constant = 0): void {
    checkSense(sense);
    checkFinite(cost, this.columnCount, "cost");
    if (!Number.isFinite(constant)) throw notFinite(constant, "constant");
    const { problem } = this.engine;
    problem.sense = sense;
    problem.cost.set(cost);
    problem.constant = constant;
    this.costsChanged = true;
    this.scaledBound = -Infinity;
  }

  /**
   * Adds rows, which join the support. The matrix is copied, so add many at once. The factorisation is kept while there
   * are spare rows: a solver of 100 rows or more starts with 16, and one more for every 16 that it has.
   */
  addRows(rows: readonly LpRow[]): void {
    checkRows(rows, this.columnCount);
    const first = this.rows;
    const { problem, state, cold } = this.engine;
    if (first + rows.length > problem.matrix.rowCount) {
      const snapshot = this.snapshot();
      this.engine = withSpareRows(problem, state.form.units.map(Math.abs), rows.length + spareFor(first));
      if (!cold) this.restore(snapshot);
    }
    fillRows(this.engine, first, matrixOfRows(rows, this.columnCount));
    this.rows += rows.length;
    for (const [r, { min, max }] of rows.entries()) this.setRowBounds(first + r, min, max);
    // Before the first solve the new rows may be most of the problem, so they get a say in its scaling.
    if (cold) this.engine = new Engine(this.engine.problem);
    this.forgetSolve();
  }

  /**
   * Deletes rows; the later ones move up. Where their activities are in the support, as for rows that do not bind, the
   * rest of it is kept. A snapshot stays usable only if it has none of the deleted or moved rows.
   */
  deleteRows(rows: readonly number[]): void {
    const places = new Int32Array(this.engine.problem.matrix.rowCount).fill(-1, this.rows);
    for (const [r, row] of rows.entries()) {
      if (!isIndex(row, this.rows)) throw notAnIndex(row, this.rows, `rows[${r}]`);
      places[row] = -1;
    }
    this.rows = 0;
    for (let i = 0; i < places.length; i++) if (places[i] === 0) places[i] = this.rows++;
    moveRows(this.engine, places);
    this.forgetSolve();
  }

  /** As `solveLp`. The first solve presolves; the later ones start from the support that the solver has. */
  solve(options: LpOptions = {}): LpResult {
    const { engine, rows, columnCount } = this;
    checkOptions(options);
    if (options.start !== undefined) checkStart({ ...engine.problem.matrix, rowCount: rows }, options.start);
    this.loadCosts();
    this.forgetSolve();
    const result = solveWithin(engine.problem, this.limits, options, options.start, engine);
    this.pivots += result.iterations;
    if (result.conflict === undefined || result.farkas !== undefined) this.record(result.status);
    if (this.residues !== undefined) result.residues = this.residues;
    if (rows === result.duals.length) return result;
    const { farkas, ranging } = result;
    return {
      ...result,
      activities: result.activities.slice(0, rows),
      duals: result.duals.slice(0, rows),
      support: result.support.filter((k) => k < columnCount + rows),
      ...(farkas && { farkas: farkas.slice(0, rows) }),
      ...(ranging && {
        ranging: { ...ranging, limitMin: ranging.limitMin.slice(0, rows), limitMax: ranging.limitMax.slice(0, rows) },
      }),
    };
  }

  /**
   * For searches that solve thousands of times: no presolve and no result object. `infeasible`, `unbounded`, `cutoff`
   * and `bound` are checked against the matrix, so a node may be discarded on them. The point is not: read it through
   * `value` and `multiplier`, and confirm the one that you keep with `solve`.
   *
   * @param cutoff Ends with `"cutoff"` once the optimum is known to be worse than this.
   * @param timeLimit In seconds.
   */
  reoptimize(cutoff?: number, iterationLimit?: number, timeLimit?: number): Status | "cutoff" {
    const { engine } = this;
    this.loadCosts();
    this.forgetSolve();
    if (this.mayCross && findCrossedLimits(engine.problem) !== undefined) {
      this.scaledBound = Infinity;
      return "infeasible";
    }
    this.mayCross = false;
    const { constant, objectiveUnit } = engine.state.form;
    const limits = limitsFor(engine.problem, { iterationLimit, timeLimit }, this.limits);
    engine.prepare();
    let outcome = engine.solve(
      "auto",
      0,
      cutoff === undefined ? Infinity : (cutoff - constant) / objectiveUnit,
      limits,
    );
    this.record(outcome);
    if (!this.isProved(outcome)) {
      if (outcome === "numerical-failure") engine.loosen();
      else engine.tighten();
      outcome = solveChecked(engine, {}, limits).status;
      this.record(outcome);
      // That solve has checked its optimum by the duals.
      if (outcome === "optimal") this.scaledBound = engine.state.scaledObjective();
    }
    this.pivots += limits.iterations;
    return outcome;
  }

  /** No point is better than this. It is proved, however the last solve ended, or else infinite, as after any change. */
  get bound(): number {
    const { state, problem } = this.engine;
    if (Number.isNaN(this.scaledBound)) this.scaledBound = provenBound(state, state.form.lower, state.form.upper);
    if (Number.isFinite(this.scaledBound)) return state.form.userObjective(this.scaledBound);
    return this.scaledBound > 0 === (problem.sense === "min") ? Infinity : -Infinity;
  }

  /** The optimum; or `bound`, if the last solve ended without one. */
  get objective(): number {
    if (this.outcome === undefined && this.scaledBound === Infinity) return this.bound;
    const state = this.solved();
    return this.outcome === "optimal" ? state.form.userObjective(state.scaledObjective()) : this.bound;
  }

  /** A column's value or a row's activity at the last solve. */
  value(variable: number): number {
    const { form, pseudoSolution } = this.solvedAt(variable);
    return pseudoSolution.valueOf(variable) * form.units[variable] + 0;
  }

  /** A column's reduced cost or a row's dual at the last solve; exactly 0 on the support. */
  multiplier(variable: number): number {
    const { form, estimates } = this.solvedAt(variable);
    return (estimates.values[variable] * form.objectiveUnit) / form.units[variable] + 0;
  }

  /** Where the last solve left a variable: in the support, or off it at a limit, at both, or at 0 without either. */
  side(variable: number): "support" | "min" | "max" | "fixed" | "free" {
    const { form, pseudoSolution, support } = this.solvedAt(variable);
    const side = pseudoSolution.sides[variable];
    if (support.positions[variable] >= 0) return "support";
    if (side === FREE) return "free";
    return side === 0 ? "fixed" : side * form.units[variable] > 0 ? "min" : "max";
  }

  /** Whether a variable is in the support (basis). */
  inSupport(variable: number): boolean {
    this.checkVariable(variable);
    return this.factored().support.positions[variable] >= 0;
  }

  /** How a support variable follows those off the support. The arrays are overwritten by the next call or solve. */
  tableauRow(variable: number): TableauRow {
    if (!this.inSupport(variable)) throw new ModelError("variable", `${variable} is not in the support`);
    const { form, support } = this.engine.state;
    const { variables, values: rates, count } = support.rowOf(support.positions[variable]);
    for (let k = 0; k < count; k++) rates[k] *= -form.units[variable] / form.units[variables[k]];
    return { variables, rates, count };
  }

  /** The same as a dense array: `rates[k]` is the change for each unit that variable `k` moves; 0 on the support. */
  supportRow(variable: number, rates: Float64Array): void {
    const row = this.tableauRow(variable);
    rates.fill(0);
    for (let k = 0; k < row.count; k++) rates[row.variables[k]] = row.rates[k];
  }

  /**
   * Saves the support as plain data, for `restore`.
   *
   * @param reuse An old snapshot, to be overwritten if it has the right size.
   */
  snapshot(reuse?: Snapshot): Snapshot {
    return takeSnapshot(this.engine.state, this.rows, reuse);
  }

  /**
   * Makes the next solve start from a snapshot of this problem. Rows added since then join its support. A snapshot that
   * is a few exchanges away needs no new factorisation.
   */
  restore(snapshot: Snapshot): void {
    const rows = snapshot.support.length;
    if (rows > this.rows || snapshot.sides.length !== this.columnCount + rows) {
      throw new ModelError("snapshot", "it was taken of a problem of another size");
    }
    this.engine.cold = false;
    loadSnapshot(this.engine.state, snapshot);
    this.forgetSolve();
  }

  /** Whether the outcome of an unchecked solve holds up against the matrix. The engine has checked a cutoff itself. */
  private isProved(outcome: EngineOutcome): boolean {
    const { engine } = this;
    if (outcome === "infeasible") {
      this.farkas = provenFarkas(engine);
      return this.farkas !== undefined;
    }
    if (outcome === "unbounded") return provenRay(engine) !== undefined;
    if (outcome !== "optimal") return outcome !== "numerical-failure";
    const { state } = engine;
    const objective = state.scaledObjective();
    this.scaledBound = provenBound(state, state.form.lower, state.form.upper);
    return Math.abs(objective - this.scaledBound) <= GOOD_ERROR * Math.max(1, Math.abs(objective));
  }

  private record(outcome: EngineOutcome): void {
    this.outcome = this.engine.cold ? undefined : outcome;
    if (outcome === "infeasible") this.scaledBound = Infinity;
    else this.scaledBound = this.engine.cold || outcome === "unbounded" ? -Infinity : NaN;
  }

  private forgetSolve(): void {
    this.farkas = undefined;
    this.outcome = undefined;
    this.scaledBound = -Infinity;
  }

  private checkVariable(variable: number): void {
    const count = this.engine.state.form.columnCount + this.rows;
    if (!isIndex(variable, count)) throw notAnIndex(variable, count, "variable");
  }

  private solvedAt(variable: number): State {
    this.checkVariable(variable);
    return this.solved();
  }

  private solved(): State {
    if (this.outcome !== undefined) return this.engine.state;
    throw new ModelError("solver", "it holds no solution: solve after adding or deleting rows, and after a restore");
  }

  private factored(): State {
    const { state } = this.engine;
    if (state.support.unsound) {
      state.weights.factorize();
      state.computePseudoSolution();
    }
    return state;
  }

  private setLimits(variable: number, min: number, max: number): void {
    if (!isLimit(min, -1)) throw notALimit(min, -1, "min");
    if (!isLimit(max, 1)) throw notALimit(max, 1, "max");
    if (min > max) this.mayCross = true;
    this.engine.setLimits(variable, min, max);
    this.scaledBound = -Infinity;
  }

  private loadCosts(): void {
    if (this.costsChanged) this.engine.state.form.loadObjective(this.engine.problem);
    this.costsChanged = false;
  }
}

function spareFor(rowCount: number): number {
  return 16 + (rowCount >> 4);
}
