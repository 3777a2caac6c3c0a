// The LP of a node: the first level's objective over the rows and bounds of all levels, with the node's tight limits
// as equations and with its cuts. It ignores that the lower levels optimise, so its value bounds the node from below.

import { type LpRow, LpSolver } from "@echelon-lp/kernel";
import { type Hierarchy, pooledProblem } from "../hierarchy.js";
import { BINDING, ZERO_RATE } from "../tolerances.js";
import { variablesAt } from "../vectors.js";
import { type Monitor, Unsettled } from "./monitor.js";
import { type Cut, cutsOf, type Decision, type Node, OPEN, SLACK, TIGHT } from "./node.js";
import { settle, solveInFull } from "./settle.js";

/** Bytes for the open nodes of one search. Two searches are open at once with three levels. */
const NODE_MEMORY = 200e6;

export class Relaxation {
  solver: LpSolver;
  /** By limit: what the loaded node assumes. */
  readonly states: Uint8Array;
  /** The solver's present limits, by variable of the hierarchy. */
  readonly min: Float64Array;
  readonly max: Float64Array;
  /** After `solve`: the optimum, or `-Infinity`. */
  value = NaN;
  /** After `readPoint`, by variable: the optimum or, where there is a `ray`, a point inside that ray. */
  readonly point: Float64Array;
  ray: Float64Array | undefined;
  /** The cuts that the solver holds after the hierarchy's rows; `null` once those rows have been changed. */
  private cuts: Cut | undefined | null;

  /** @param hierarchy Its limits may be replaced between searches, by others that are finite and equal in the same places. */
  constructor(
    public hierarchy: Hierarchy,
    readonly monitor: Monitor,
  ) {
    this.solver = new LpSolver(pooledProblem(hierarchy));
    this.min = hierarchy.min.slice();
    this.max = hierarchy.max.slice();
    this.states = new Uint8Array(2 * this.min.length);
    this.point = new Float64Array(this.min.length);
  }

  /** How many nodes fit in memory, each with its snapshots and its share of the lists. */
  get capacity(): number {
    return NODE_MEMORY / (2000 + 20 * this.point.length);
  }

  load({ decisions, cuts, start }: Omit<Node, "bound" | "depth">): void {
    if (cuts !== this.cuts) this.rebuild(cuts);
    this.assume(decisions);
    if (start) this.solver.restore(start);
  }

  /** Changes the decisions, and keeps the cuts and the support. */
  assume(decisions: Decision | undefined): void {
    const { states } = this;
    const { min, max } = this.hierarchy;
    states.fill(OPEN);
    for (let decision = decisions; decision; decision = decision.previous) {
      states[decision.limit] = decision.state;
      if (decision.state === TIGHT) states[decision.limit ^ 1] = SLACK;
    }
    for (let v = 0; v < min.length; v++) {
      this.setLimits(v, states[2 * v + 1] === TIGHT ? max[v] : min[v], states[2 * v] === TIGHT ? min[v] : max[v]);
    }
  }

  /** Adds rows that last until the next `load`. Returns the index of the first. */
  addTrialRows(rows: readonly LpRow[]): number {
    const first = this.solver.rowCount;
    this.solver.addRows(rows);
    this.cuts = null;
    return first;
  }

  /** Gives the loaded cuts other minima, until the next `load`. */
  loosenCuts(minima: readonly number[]): void {
    const first = this.hierarchy.matrix.rowCount;
    for (const [k, min] of minima.entries()) this.solver.setRowBounds(first + k, min, Infinity);
    this.cuts = null;
  }

  /** Whether the loaded node has a point with a value below `cutoff`. */
  solve(cutoff: number): boolean {
    if (cutoff === -Infinity) return false;
    const status = settle(this.solver, this.monitor, cutoff, false);
    if (status === "infeasible" || status === "cutoff") return false;
    this.value = status === "unbounded" ? -Infinity : this.solver.objective;
    return this.value < cutoff;
  }

  /** Fills `point` and `ray`, after a `solve` that returned true. */
  readPoint(): void {
    const { solver, point } = this;
    this.ray = this.value === -Infinity ? this.findRay() : undefined;
    // Inside a ray, just those limits bind that bind along the whole of it.
    for (let v = 0; v < point.length; v++) point[v] = solver.value(v) + (this.ray ? this.ray[v] : 0);
  }

  /** How far `point` is from a finite limit; exactly 0 where it binds. */
  slack(limit: number): number {
    const v = limit >> 1;
    const value = limit & 1 ? this.hierarchy.max[v] : this.hierarchy.min[v];
    const slack = limit & 1 ? value - this.point[v] : this.point[v] - value;
    if (this.states[limit] === TIGHT) return 0;
    if (this.ray && this.ray[v] !== 0) return Math.max(slack, BINDING);
    return slack > BINDING * Math.max(1, Math.abs(value)) ? slack : 0;
  }

  private findRay(): Float64Array {
    const { ray } = solveInFull(this.solver, this.monitor, { presolve: false });
    if (!ray) throw new Unsettled();
    const length = ray.reduce((largest, rate) => Math.max(largest, Math.abs(rate)), 0);
    return variablesAt(this.hierarchy.matrix, ray).map((rate) =>
      Math.abs(rate) > ZERO_RATE * length ? rate / length : 0,
    );
  }

  private setLimits(v: number, min: number, max: number): void {
    if (min === this.min[v] && max === this.max[v]) return;
    this.min[v] = min;
    this.max[v] = max;
    const { solver } = this;
    if (v < solver.columnCount) solver.setColumnBounds(v, min, max);
    else solver.setRowBounds(v - solver.columnCount, min, max);
  }

  /** The kernel cannot drop rows, and a solver that kept every cut ever made would slow down with each. */
  private rebuild(cuts: Cut | undefined): void {
    this.solver = new LpSolver(pooledProblem({ ...this.hierarchy, min: this.min, max: this.max }));
    if (cuts) this.solver.addRows(cutsOf(cuts).map((cut) => cut.row));
    this.cuts = cuts;
  }
}
