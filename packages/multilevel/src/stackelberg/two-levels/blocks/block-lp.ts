// The least cost of a block as a function of its linking columns. It is convex and piecewise linear on the polyhedron
// where the block has a reply.

import { type LpProblem, type LpRow, LpSolver } from "@echelon-lp/kernel";
import {
  type Bounds,
  boundsOf,
  type Limits,
  largestOf,
  multiplyTransposed,
  pick,
  sparseVector,
  typicalSize,
} from "@echelon-lp/kernel/internal";
import { failure, solveNode } from "@echelon-lp/mip/internal";
import type { CompiledModel } from "@echelon-lp/model";
import { restrictionOf } from "@echelon-lp/model/internal";
import { propagated, withoutSlackLimits, ZERO_MULTIPLIER } from "../../search/index.js";
import { type Block, followerBlocks } from "./blocks.js";

export interface BlockModel {
  /** Without the limits that never bind. */
  model: CompiledModel;
  /** By variable: limits that every feasible point meets. */
  implied: Bounds;
  all: BlockLp[];
  /** Those with costs. The others accept any reply. */
  withCosts: BlockLp[];
}

/** For a scaled model of two depths. */
export function blocksOf(given: CompiledModel, limits: Limits): BlockModel {
  const implied = propagated(given);
  const model = withoutSlackLimits(given, implied);
  const restrict = restrictionOf(model);
  const all = followerBlocks(model).map((block) => new BlockLp(model, block, limits, restrict));
  return { model, implied, all, withCosts: all.filter(({ problem }) => problem.cost.some((c) => c !== 0)) };
}

export class BlockLp {
  /** Its columns are the linking ones, the block's own and the fixed ones. */
  readonly problem: LpProblem;
  /** The model's variable for each of the problem's. */
  readonly variables: number[];
  /** The level's cost for a cost of 1 here. Each block is scaled apart, so that small costs do not pass for noise. */
  readonly unit: number;
  private readonly solver: LpSolver;
  private readonly bounds: Bounds;
  private weight = 1;

  constructor(
    model: CompiledModel,
    readonly block: Block,
    private readonly limits: Limits,
    restrict: ReturnType<typeof restrictionOf>,
  ) {
    const { linking, rows } = block;
    const columns = [...linking, ...block.columns, ...block.fixed];
    const cost = pick(model.levels[block.level].cost, columns);
    cost.fill(0, 0, linking.length).fill(0, columns.length - block.fixed.length);
    this.unit = typicalSize(cost);
    this.problem = { sense: "min", cost: cost.map((c) => c / this.unit), ...restrict(columns, rows) };
    this.solver = new LpSolver(this.problem, { limits, isScaled: true });
    this.bounds = boundsOf(this.problem);
    this.variables = [...columns, ...rows.map((i) => model.matrix.columnCount + i)];
  }

  /**
   * The least cost, or `Infinity` where the block has no reply.
   *
   * @param places For each linking column, where `values` holds it.
   * @param weight Every limit is multiplied by this. With 0 the result is the slope far out in the direction `values`.
   * @throws Halt also if the block has no best reply, which is left to the complementarity conditions to show.
   */
  valueAt(values: Float64Array, places: readonly number[] = this.block.linking, weight = 1): number {
    const { solver } = this;
    if (weight !== this.weight) this.weighLimits(weight);
    for (let k = 0; k < places.length; k++) solver.setColumnBounds(k, values[places[k]], values[places[k]]);
    const status = solveNode(solver, this.limits, Infinity);
    if (status === "unbounded") throw failure();
    return status === "optimal" ? solver.objective : Infinity;
  }

  /** The row of the model that keeps the block's cost at or below `value`. It is negated, so as to have a `min`. */
  payingAtMost(value: number): LpRow {
    const { indices, values } = sparseVector(this.problem.cost, -1);
    return { indices: Array.from(indices, (v) => this.variables[v]), values, min: -value, max: Infinity };
  }

  /** After a finite value: its slope in one of the linking columns. */
  slope(k: number): number {
    return this.solver.multiplier(k);
  }

  /** After a finite value: the inequalities with a multiplier, on whose face the block accepts every reply. */
  certificate(): { inequality: number; multiplier: number }[] {
    const { solver, variables } = this;
    const { min, max } = this.bounds;
    const found = [];
    for (let v = this.block.linking.length; v < variables.length; v++) {
      const multiplier = solver.multiplier(v);
      if (Math.abs(multiplier) <= ZERO_MULTIPLIER || min[v] === max[v]) continue;
      if (!Number.isFinite(multiplier > 0 ? min[v] : max[v])) continue;
      found.push({ inequality: 2 * variables[v] + +(multiplier < 0), multiplier: Math.abs(multiplier) });
    }
    return found;
  }

  /**
   * After an infinite value: slopes by linking column and then a constant, of a function that is negative there and
   * nowhere that the block has a reply. It comes from the certificate of Farkas.
   */
  domainBound(): Float64Array {
    const { problem, bounds, solver } = this;
    const { farkas } = solver;
    if (!farkas) throw failure();
    // With these weights, the variables of any point sum to 0.
    const weights = new Float64Array(this.variables.length);
    multiplyTransposed(problem.matrix, farkas, weights);
    for (let i = 0; i < solver.rowCount; i++) weights[solver.columnCount + i] = -farkas[i];
    const count = this.block.linking.length;
    const affine = weights.slice(0, count + 1).fill(0, count);
    const noise = ZERO_MULTIPLIER * largestOf(farkas);
    for (let v = count; v < weights.length; v++) {
      const term = weights[v] * (weights[v] > 0 ? bounds.max[v] : bounds.min[v]);
      if (Number.isFinite(term)) affine[count] += term;
      else if (Math.abs(weights[v]) > noise) throw failure();
    }
    return affine;
  }

  private weighLimits(weight: number): void {
    const { solver, bounds } = this;
    const weighed = (limit: number): number => (Number.isFinite(limit) ? weight * limit : limit);
    for (let v = this.block.linking.length; v < this.variables.length; v++) {
      const [min, max] = [weighed(bounds.min[v]), weighed(bounds.max[v])];
      if (v < solver.columnCount) solver.setColumnBounds(v, min, max);
      else solver.setRowBounds(v - solver.columnCount, min, max);
    }
    this.weight = weight;
  }
}
