/*
 * The LPs  max ±z_k  over a component of a face, as in optimisation-based bound tightening (Gleixner et al. 2017).
 *
 * With such an objective the estimates are one tableau row, so each LP starts where the last one ended and takes a few
 * sparse pivots. Many take none: the value is at its bound, or the suboptimality estimate
 *
 *   beta = sum over j off the support of |rate_j| × (slack of j in the direction that helps)
 *
 * shows that it cannot pass a value seen before. An LP that turns out long or delicate goes to the engine, whose pivots
 * cost more but are fewer, and are safe against cycling.
 */
import { transpose } from "@echelon-lp/linalg";
import { type Bounds, withoutStandIns } from "../feasible-set.js";
import { solveFromPoint } from "../from-point.js";
import { Halt } from "../limits.js";
import { Propagator } from "../propagation.js";
import { FAR, SMALL_PIVOT, ZERO_PIVOT } from "../tolerances.js";
import type { LpResult } from "../types.js";
import { Candidates } from "./candidates.js";
import type { Component, FaceContext } from "./components.js";
import { pinnedVariables } from "./multipliers.js";
import { SparseSimplex } from "./sparse-simplex.js";
import { noiseAt } from "./tolerances.js";
import { TrackedPoint } from "./tracked-point.js";

/** An LP goes to the engine after work of this many passes over the component, about what a call of it costs. */
const PASS_LIMIT = 200;
/** What a pivot costs besides the non-zeros that it meets. */
const PIVOT_WORK = 20;
/** After this many variables with only small pivots, the engine takes the LP. */
const REJECTION_LIMIT = 8;
/** The clock is read once in this many pivots, each of which takes about a microsecond. */
const CLOCK_INTERVAL = 64;
/** A column whose best value is this far away counts as having none: at 1e30, the other values would be lost. */
const OUT_OF_SCALE = 1e10;

/** `unproved` happens only in a subproblem, and once the point has drifted. */
export type Optimized = "optimal" | "unbounded" | "unproved";

export class VariableOptimizer {
  readonly point: TrackedPoint;
  readonly simplex: SparseSimplex;
  /** The point's first bounds, with those of the rows tightened to what the columns allow. */
  private readonly implied: Bounds;
  private readonly candidates = new Candidates();
  private readonly workLimit: number;
  /** The variables that cannot enter the present support for want of a sound pivot. */
  private readonly rejected: number[] = [];

  /** @param byEngine Leave every pivot to the engine. */
  constructor(
    private readonly component: Component,
    private readonly context: FaceContext,
    byEngine: boolean,
  ) {
    context.limits.check();
    const { matrix, cutRows } = component;
    const byRow = transpose(matrix);
    this.point = new TrackedPoint(component);
    this.simplex = new SparseSimplex(component, byRow, this.point);
    const { min, max } = this.point;
    const propagator = new Propagator(component, byRow);
    this.implied = { min: min.slice(), max: max.slice() };
    for (let i = 0, k = matrix.columnCount; k < min.length; i++, k++) {
      if (min[k] === max[k] || cutRows?.[i]) continue;
      const activity = propagator.measure(i);
      this.implied.min[k] = Math.max(min[k], -activity.extreme(0, 1));
      this.implied.max[k] = Math.min(max[k], -activity.extreme(0, -1));
    }
    this.workLimit = byEngine ? -1 : PASS_LIMIT * (matrix.values.length + min.length + PIVOT_WORK);
  }

  /** Makes the point's `most` (`direction` 1) or `least` (-1) right for a variable. It ends once they cannot improve. */
  extendRange(variable: number, direction: number): Optimized {
    return this.maximize(variable, direction, false);
  }

  /** Maximises `direction` times a variable, and shrinks the component to the face of those optima. */
  restrictToOptima(variable: number, direction: number): Optimized {
    const outcome = this.maximize(variable, direction, true);
    if (outcome === "optimal") this.point.pin(variable);
    return outcome;
  }

  private maximize(k: number, direction: number, restricts: boolean): Optimized {
    const { simplex, point, implied, rejected, candidates } = this;
    const { value } = point;
    const reached = restricts ? value : direction > 0 ? point.most : point.least;
    const bound = direction > 0 ? Math.min(implied.max[k], point.max[k]) : Math.max(implied.min[k], point.min[k]);
    const lastWork = simplex.work + this.workLimit;
    rejected.length = 0;
    candidates.clear();
    while (direction * (bound - reached[k]) > noiseAt(value[k])) {
      if (simplex.drifted) return "unproved";
      let entering = k;
      let rate = direction;
      if (simplex.positions[k] >= 0) {
        const known = restricts ? -Infinity : direction * (reached[k] - value[k]) + noiseAt(value[k]);
        if (candidates.isEmpty && !this.listCandidates(k, direction, known)) return this.conclude(restricts);
        const entry = candidates.take();
        entering = simplex.rates.variables[entry];
        rate = -direction * simplex.rates.values[entry];
      }
      const isStuck = rejected.length >= REJECTION_LIMIT || rejected.includes(entering);
      if (isStuck || simplex.work > lastWork) return this.maximizeByEngine(k, direction, restricts);
      simplex.work += PIVOT_WORK;
      simplex.findColumn(entering);
      if (entering !== k && !simplex.confirmsRate(k, direction * rate)) continue;
      const move = simplex.move(entering, Math.sign(rate));
      if (move === "unbounded") return move;
      if (move === "far") return this.maximizeByEngine(k, direction, restricts);
      if (move === "small-pivot") rejected.push(entering);
      else this.countPivot(value[k]);
    }
    return "optimal";
  }

  /**
   * Lists the rates with the greatest terms in beta, preferring those with a sound pivot. Returns false if none helps,
   * or if beta is no more than a gain that is `known` already.
   */
  private listCandidates(variable: number, direction: number, known: number): boolean {
    const { point, implied, rejected, candidates } = this;
    const { count, variables, values } = this.simplex.findRates(variable);
    let beta = 0;
    candidates.clear();
    for (let e = 0; e < count; e++) {
      const k = variables[e];
      const rate = -direction * values[e];
      const size = Math.abs(rate);
      if (size <= ZERO_PIVOT || point.slack(k, rate) <= noiseAt(point.value[k])) continue;
      const gain = rate * ((rate > 0 ? implied.max[k] : implied.min[k]) - point.value[k]);
      beta += gain;
      // Among infinite gains, and among small pivots, the larger pivot wins.
      const merit = size < SMALL_PIVOT ? size - 1 : gain < Infinity ? gain : size * OUT_OF_SCALE;
      candidates.offer(e, rejected.length > 0 && rejected.includes(k) ? -2 : merit);
    }
    return !(candidates.isEmpty || beta <= known);
  }

  /** At an optimum, whose face is where the variables with a non-zero rate stay as they are. */
  private conclude(restricts: boolean): Optimized {
    if (this.simplex.usesCutRow()) return "unproved";
    const { count, variables, values } = this.simplex.rates;
    for (let e = 0; restricts && e < count; e++) if (Math.abs(values[e]) > ZERO_PIVOT) this.point.pin(variables[e]);
    return "optimal";
  }

  private countPivot(objective: number): void {
    const { limits } = this.context;
    this.rejected.length = 0;
    limits.countIteration();
    if (limits.listening) limits.report("primal", objective, Infinity, 0);
    if (limits.listening || limits.iterations % CLOCK_INTERVAL === 0) limits.check();
  }

  private maximizeByEngine(k: number, direction: number, restricts: boolean): Optimized {
    if (this.component.cutRows !== undefined) return "unproved";
    const { point, simplex } = this;
    const { limits, method } = this.context;
    const { starts, indices, values } = simplex.byRow;
    const cost = new Float64Array(this.component.x.length);
    const row = k - cost.length;
    if (row < 0) cost[k] = direction;
    else for (let e = starts[row]; e < starts[row + 1]; e++) cost[indices[e]] = -direction * values[e];
    const problem = { ...point.feasibleSet(), sense: "max" as const, cost };
    const start = { x: point.value.slice(0, cost.length), support: simplex.support };
    const units = point.value.map(() => 1);
    const solve = (lp: typeof problem): LpResult => solveFromPoint(lp, limits, { method }, start, units);
    const result = solve(problem);
    limits.check();
    // An optimum that lies at stand-ins may have too few digits to pass its check. Its bound then serves for it.
    const isAtStandIns =
      result.status === "numerical-failure" && row < 0 && solve(withoutStandIns(problem)).status === "unbounded";
    if (result.status === "unbounded" || isAtStandIns) {
      point.record(k, isAtStandIns ? (direction > 0 ? point.max : point.min)[k] : direction * Infinity);
      return "unbounded";
    }
    if (result.status !== "optimal") throw new Halt(result.status);
    const distance = result.objective - direction * point.value[k];
    if (!restricts && distance > FAR) {
      point.record(k, direction * result.objective);
      return "optimal";
    }
    if (row < 0 && distance > OUT_OF_SCALE) return "unbounded";
    simplex.jump(result);
    const pinned = restricts ? pinnedVariables(problem, simplex.byRow, result) : [];
    for (let v = 0; v < pinned.length; v++) if (pinned[v]) point.pin(v);
    return "optimal";
  }
}
