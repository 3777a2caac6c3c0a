import { Engine } from "./engine/engine.js";
import { Monitor } from "./engine/monitor.js";
import { ModelError } from "./errors.js";
import { withRows } from "./input/add-rows.js";
import { checkOptions, checkStart } from "./input/check-options.js";
import { checkFinite, checkProblem } from "./input/check-problem.js";
import { checkSense, isIndex, isLimit, notALimit, notAnIndex, notFinite } from "./input/checks.js";
import { findCrossedLimits } from "./proof/certificates.js";
import { solveValid } from "./solve-lp.js";
import type { LpOptions, LpProblem, LpResult, LpRow, Sense, Status } from "./types.js";

/** Where a solver stood, without its bounds and costs. Only `support` is meant to be read. */
export interface Snapshot {
  readonly support: Int32Array;
  readonly sides: Int8Array;
  readonly weights: Float64Array;
}

/**
 * A problem with its support and factorisation, for solving again after changes. An unchanged problem takes no pivot.
 * It holds only typed arrays, so there is nothing to dispose.
 *
 * A *variable* `k` is column `k`, or the activity of row `k - columnCount`.
 *
 * @example
 * const solver = new LpSolver(problem);
 * const before = solver.solve();
 * solver.setColumnBounds(0, 0, 2);
 * const after = solver.solve(); // starts from the support of `before`
 */
export class LpSolver {
  private engine: Engine;
  private monitor: Monitor;
  private pivots = 0;
  /** Whether a cost has changed since the engine last scaled them. */
  private costsChanged = false;
  /** Whether some limits may cross. */
  private suspect = true;

  /** Copies the problem. */
  constructor(problem: LpProblem) {
    const { matrix, cost, rowMin, rowMax, columnMin, columnMax, ...rest } = checkProblem(problem);
    this.engine = new Engine({
      sense: rest.sense,
      cost: cost.slice(),
      constant: rest.constant ?? 0,
      matrix: {
        ...matrix,
        starts: matrix.starts.slice(),
        indices: matrix.indices.slice(),
        values: matrix.values.slice(),
      },
      rowMin: rowMin.slice(),
      rowMax: rowMax.slice(),
      columnMin: columnMin.slice(),
      columnMax: columnMax.slice(),
    });
    this.monitor = new Monitor(this.engine.problem, {});
  }

  get columnCount(): number {
    return this.engine.state.form.columnCount;
  }

  get rowCount(): number {
    return this.engine.state.form.rowCount;
  }

  /** The iterations of all solves so far. */
  get iterations(): number {
    return this.pivots;
  }

  setColumnBounds(column: number, min: number, max: number): void {
    if (!isIndex(column, this.columnCount)) throw notAnIndex(column, this.columnCount, "column");
    this.setLimits(column, min, max);
  }

  setRowBounds(row: number, min: number, max: number): void {
    if (!isIndex(row, this.rowCount)) throw notAnIndex(row, this.rowCount, "row");
    this.setLimits(this.columnCount + row, min, max);
  }

  setCost(column: number, cost: number): void {
    if (!isIndex(column, this.columnCount)) throw notAnIndex(column, this.columnCount, "column");
    if (!Number.isFinite(cost)) throw notFinite(cost, "cost");
    this.engine.problem.cost[column] = cost;
    this.costsChanged = true;
  }

  setObjective(sense: Sense, cost: ArrayLike<number>, constant = 0): void {
    checkSense(sense);
    checkFinite(cost, this.columnCount, "cost");
    if (!Number.isFinite(constant)) throw notFinite(constant, "constant");
    const { problem } = this.engine;
    problem.sense = sense;
    problem.cost.set(cost);
    problem.constant = constant;
    this.costsChanged = true;
  }

  /**
   * Adds rows, which join the support. It takes time in proportion to all the non-zeros, so add many at once.
   * To drop a row, free its limits.
   */
  addRows(rows: readonly LpRow[]): void {
    const snapshot = this.engine.cold ? undefined : this.snapshot();
    this.engine = new Engine(withRows(this.engine.problem, rows));
    this.monitor = new Monitor(this.engine.problem, {});
    this.suspect = true;
    if (snapshot !== undefined) this.restore(snapshot);
  }

  /** As `solveLp`. The first solve presolves; the later ones start from the support that the solver has. */
  solve(options: LpOptions = {}): LpResult {
    const { engine } = this;
    checkOptions(options);
    if (options.start !== undefined) checkStart(engine.problem, options.start);
    this.loadCosts();
    const result = solveValid(engine.problem, options, options.start, engine);
    this.pivots += result.iterations;
    return result;
  }

  /**
   * For searches that solve thousands of times: no presolve, no result object, and no check against the unscaled
   * problem. Read the answer through `objective`, `value` and `multiplier`, and confirm the one that you keep with
   * `solve`.
   *
   * @param cutoff Ends with `"cutoff"` once the optimum is known to be worse than this.
   */
  reoptimize(cutoff?: number, iterationLimit?: number): Status | "cutoff" {
    const { engine, monitor } = this;
    if (this.suspect && findCrossedLimits(engine.problem) !== undefined) return "infeasible";
    this.suspect = false;
    this.loadCosts();
    const { constant, objectiveUnit } = engine.state.form;
    const limit = cutoff === undefined ? Infinity : (cutoff - constant) / objectiveUnit;
    monitor.restart(iterationLimit);
    engine.prepare();
    const outcome = engine.solve("auto", 0, limit, monitor);
    this.pivots += monitor.iterations;
    return outcome;
  }

  /** The optimum. After a `"cutoff"`, or an iteration limit that followed changed bounds, the bound on it so far. */
  get objective(): number {
    return this.engine.state.userObjective();
  }

  /** A column's value or a row's activity. */
  value(variable: number): number {
    const { form, pseudoSolution } = this.engine.state;
    return pseudoSolution.valueOf(variable) * form.units[variable] + 0;
  }

  /** A column's reduced cost or a row's dual; exactly 0 on the support. */
  multiplier(variable: number): number {
    const { form, estimates } = this.engine.state;
    return (estimates.values[variable] * form.objectiveUnit) / form.units[variable] + 0;
  }

  inSupport(variable: number): boolean {
    return this.engine.state.support.positions[variable] >= 0;
  }

  /** For a support variable, sets `rates[k]` to its change for each unit that variable `k` moves; 0 on the support. */
  supportRow(variable: number, rates: Float64Array): void {
    const { form, support, weights } = this.engine.state;
    if (support.unsound) {
      weights.factorize();
      this.engine.state.computePseudoSolution();
    }
    if (!this.inSupport(variable)) throw new ModelError("variable", `${variable} is not in the support`);
    const { variables, values, count } = support.rowOf(support.positions[variable]);
    const { units } = form;
    rates.fill(0);
    for (let k = 0; k < count; k++) rates[variables[k]] = (-values[k] * units[variable]) / units[variables[k]];
  }

  /** @param reuse An old snapshot, to be overwritten if it has the right size. */
  snapshot(reuse?: Snapshot): Snapshot {
    const { form, support, pseudoSolution, weights } = this.engine.state;
    const snapshot =
      reuse?.sides.length === form.size && reuse.support.length === form.rowCount
        ? reuse
        : emptySnapshot(form.rowCount, form.size);
    snapshot.support.set(support.variables);
    snapshot.sides.set(pseudoSolution.sides);
    snapshot.weights.set(weights.values);
    return snapshot;
  }

  /** Makes the next solve start from a snapshot of this solver. Rows added since then join its support. */
  restore(snapshot: Snapshot): void {
    const { form, support, pseudoSolution, weights } = this.engine.state;
    const rows = snapshot.support.length;
    if (rows > form.rowCount || snapshot.sides.length !== form.columnCount + rows) {
      throw new ModelError("snapshot", "it was taken of a problem of another size");
    }
    this.engine.cold = false;
    pseudoSolution.sides.set(snapshot.sides);
    if (rows === form.rowCount && !support.unsound && support.holds(snapshot.support)) return;
    for (let i = 0; i < form.rowCount; i++) {
      support.variables[i] = i < rows ? snapshot.support[i] : form.columnCount + i;
      weights.values[i] = i < rows ? snapshot.weights[i] : 1;
    }
    support.unsound = true;
  }

  private setLimits(variable: number, min: number, max: number): void {
    if (!isLimit(min, -1)) throw notALimit(min, -1, "min");
    if (!isLimit(max, 1)) throw notALimit(max, 1, "max");
    if (min > max) this.suspect = true;
    this.engine.setLimits(variable, min, max);
  }

  private loadCosts(): void {
    if (this.costsChanged) this.engine.state.form.loadObjective(this.engine.problem);
    this.costsChanged = false;
  }
}

function emptySnapshot(rowCount: number, size: number): Snapshot {
  const buffer = new ArrayBuffer(12 * rowCount + size);
  return {
    support: new Int32Array(buffer, 8 * rowCount, rowCount),
    sides: new Int8Array(buffer, 12 * rowCount, size),
    weights: new Float64Array(buffer, 0, rowCount),
  };
}
