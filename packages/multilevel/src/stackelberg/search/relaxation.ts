// The LP of a node: the first level's objective over the rows and bounds of all levels, with the node's tight
// inequalities as equations and with its cuts. It ignores that the lower levels optimise, so its value bounds the node
// from below. In the literature it is the high-point relaxation.

import { type LpRow, LpSolver } from "@echelon-lp/kernel";
import { type Bounds, boundsOf, FAR, type Limits, largestOf } from "@echelon-lp/kernel/internal";
import { nodeRay, solveNode } from "@echelon-lp/mip/internal";
import type { CompiledModel } from "@echelon-lp/model";
import { relaxed } from "@echelon-lp/model/internal";
import { type Cut, cutsOf, type Decision, type Node, OPEN, SLACK, TIGHT } from "./node.js";
import { BINDING, binds, ZERO_RATE } from "./tolerances.js";
import { variablesAt } from "./vectors.js";

/** Bytes for the open nodes of one search. Two searches are open at once with three levels. */
const NODE_MEMORY = 200e6;

export class Relaxation {
  readonly solver: LpSolver;
  /** By inequality: what the loaded node assumes. */
  readonly states: Uint8Array;
  /** The solver's present limits, by variable of the model. */
  readonly min: Float64Array;
  readonly max: Float64Array;
  /** After `solve`: the optimum as its duals prove it, or `-Infinity`. */
  value = NaN;
  /** After `readPoint`, by variable: the optimum or, where there is a `ray`, a point inside that ray. */
  readonly point: Float64Array;
  ray: Float64Array | undefined;
  /** After `readPoint`: whether there is a ray, or a value so large that rounding hides the differences between nodes. */
  isFarOut = false;
  /** The model's limits by variable. They may be replaced between searches, if the same ones are finite and equal. */
  bounds: Bounds;
  /** The cuts that the solver holds after the model's rows. Trial rows may follow them. */
  private cuts: Cut[] = [];

  /** @param model A scaled model. */
  constructor(
    readonly model: CompiledModel,
    readonly limits: Limits,
  ) {
    this.bounds = boundsOf(model);
    this.min = this.bounds.min.slice();
    this.max = this.bounds.max.slice();
    this.solver = new LpSolver({ ...relaxed(model), ...model.levels[0] }, { limits, isScaled: true });
    this.states = new Uint8Array(2 * this.min.length);
    this.point = new Float64Array(this.min.length);
  }

  /** How many nodes fit in memory, each with its snapshots and its share of the lists. */
  get capacity(): number {
    return NODE_MEMORY / (2000 + 20 * this.point.length);
  }

  load({ decisions, cuts, start }: Omit<Node, "bound" | "depth">): void {
    if (cuts !== undefined || this.solver.rowCount > this.model.matrix.rowCount) this.loadCuts(cutsOf(cuts));
    this.assume(decisions);
    if (start) this.solver.restore(start);
  }

  /** Changes the decisions, and keeps the cuts and the support. */
  assume(decisions: Decision | undefined): void {
    const { states } = this;
    const { min, max } = this.bounds;
    states.fill(OPEN);
    for (let decision = decisions; decision; decision = decision.previous) {
      states[decision.inequality] = decision.state;
      // Two followers may need opposite limits of a common row to bind. Its limits then cross.
      if (decision.state === TIGHT && states[decision.inequality ^ 1] === OPEN) states[decision.inequality ^ 1] = SLACK;
    }
    for (let v = 0; v < min.length; v++) {
      this.setLimits(v, states[2 * v + 1] === TIGHT ? max[v] : min[v], states[2 * v] === TIGHT ? min[v] : max[v]);
    }
  }

  /** Adds rows that last until the next `load`. Returns the index of the first. */
  addTrialRows(rows: readonly LpRow[]): number {
    const first = this.solver.rowCount;
    this.solver.addRows(rows);
    return first;
  }

  /** Gives the loaded cuts other minima, until the next `load`. */
  setCutMinima(minima: readonly number[]): void {
    for (const [k, min] of minima.entries()) this.solver.setRowBounds(this.model.matrix.rowCount + k, min, Infinity);
  }

  /** Whether the loaded node has a point with a value below `cutoff`. */
  solve(cutoff: number): boolean {
    if (cutoff === -Infinity) return false;
    const status = solveNode(this.solver, this.limits, cutoff);
    if (status === "infeasible" || status === "cutoff") return false;
    this.value = this.solver.bound;
    return this.value < cutoff;
  }

  /** Fills `point` and `ray`, after a `solve` that returned true. */
  readPoint(): void {
    const { solver, point } = this;
    this.ray = this.value === -Infinity ? this.findRay() : undefined;
    // Inside a ray, just those inequalities bind that bind along the whole of it.
    for (let v = 0; v < point.length; v++) point[v] = solver.value(v) + (this.ray ? this.ray[v] : 0);
    this.isFarOut = this.ray !== undefined || largestOf(point) > FAR;
  }

  /** How far `point` is from an inequality; exactly 0 where that binds. */
  slack(inequality: number): number {
    if (this.states[inequality] === TIGHT) return 0;
    const v = inequality >> 1;
    const limit = inequality & 1 ? this.bounds.max[v] : this.bounds.min[v];
    const slack = inequality & 1 ? limit - this.point[v] : this.point[v] - limit;
    if (this.ray && this.ray[v] !== 0) return Math.max(slack, BINDING);
    return slack > 0 && !binds(this.point[v], limit) ? slack : 0;
  }

  private findRay(): Float64Array {
    const ray = nodeRay(this.solver, this.limits);
    const length = largestOf(ray);
    return variablesAt(this.model.matrix, ray).map((rate) => (Math.abs(rate) > ZERO_RATE * length ? rate / length : 0));
  }

  private setLimits(v: number, min: number, max: number): void {
    if (min === this.min[v] && max === this.max[v]) return;
    this.min[v] = min;
    this.max[v] = max;
    const { solver } = this;
    if (v < solver.columnCount) solver.setColumnBounds(v, min, max);
    else solver.setRowBounds(v - solver.columnCount, min, max);
  }

  /** Keeps the cuts that the last node shares with this one, and replaces the rest. */
  private loadCuts(cuts: Cut[]): void {
    const { solver } = this;
    let shared = 0;
    while (shared < cuts.length && cuts[shared] === this.cuts[shared]) shared++;
    const kept = this.model.matrix.rowCount + shared;
    if (kept < solver.rowCount) solver.deleteRows(Array.from({ length: solver.rowCount - kept }, (_, k) => kept + k));
    if (shared < cuts.length) solver.addRows(cuts.slice(shared).map(({ row }) => row));
    this.setCutMinima(cuts.map(({ row }) => row.min));
    this.cuts = cuts;
  }
}
