// A search over the vertices of the leader's own region. With opposed objectives the leader minimises a concave
// function, so one of them is optimal. The dual program bounds each set of vertices, and the column whose products it
// understates most is the next to be decided.

import { FEASIBILITY, type Limits, pick } from "@echelon-lp/kernel/internal";
import type { Branching } from "@echelon-lp/mip";
import { byBound, failure, tieWithin } from "@echelon-lp/mip/internal";
import type { CompiledModel } from "@echelon-lp/model";
import { HeuristicSchedule, type Node, Relaxation, ROOT } from "../../search/index.js";
import type { Replies } from "../points/index.js";
import { isWhole, type WholeColumn } from "../whole-choices.js";
import { DualProgram, envelope, leastDistance, type Product } from "./dual-program.js";
import type { Opposition } from "./opposition.js";
import { type VertexSet, Vertices } from "./vertices.js";

/** The share of a tie by which the products may be understated at a leaf. */
const EXACT = 0.01;
/** A leaf's value and its point's come from different LPs, and may differ by this many ties. */
const ROUNDING_TIES = 100;
/** More splits than this on one path mean that rounding keeps them from closing a range. */
const SPLITS_PER_COLUMN = 100;

interface VertexNode extends Node {
  readonly set: VertexSet;
}

export class VertexSearch implements Branching<VertexNode> {
  readonly root: VertexNode = { ...ROOT, set: { ranges: undefined, between: [] } };
  private readonly program: DualProgram;
  private readonly relaxation: Relaxation;
  private readonly vertices: Vertices;
  private readonly heuristic: HeuristicSchedule;
  /** By place in the opposition's columns. */
  private readonly wholes: (WholeColumn | undefined)[];
  /** The leader's columns and rows, as variables of the program. */
  private readonly variables: number[];

  constructor(
    private readonly model: CompiledModel,
    private readonly opposition: Opposition,
    wholes: readonly WholeColumn[],
    private readonly replies: Replies,
    private readonly limits: Limits,
  ) {
    const { columns, region } = opposition;
    this.program = new DualProgram(model, opposition);
    this.relaxation = new Relaxation(this.program.model, limits);
    this.heuristic = new HeuristicSchedule(limits);
    const byColumn = new Map(wholes.map((whole) => [whole.j, whole]));
    this.wholes = columns.map((j) => byColumn.get(j));
    this.vertices = new Vertices(opposition, this.wholes);
    this.variables = [...columns, ...region.rowMin.map((_, i) => this.program.model.matrix.columnCount + i)];
  }

  get capacity(): number {
    return this.relaxation.capacity;
  }

  expand(node: VertexNode): VertexNode[] {
    const { relaxation, replies, vertices, variables } = this;
    if (!this.solve(node)) return [];
    const { value, solver } = relaxation;
    if (value === -Infinity || node.depth > SPLITS_PER_COLUMN * (1 + this.wholes.length)) throw failure();
    if (node.depth === 0) return [{ ...node, depth: 1, bound: value }];
    const point = this.model.columnMin.map((_, j) => solver.value(j));
    const wanted = this.columnToDecide();
    const bounds = { min: pick(relaxation.min, variables), max: pick(relaxation.max, variables) };
    const k = wanted < 0 ? undefined : vertices.choose(node.set, bounds, wanted);
    if (k === undefined) {
      const found = replies.tryChoice(point, Infinity);
      if (!found || (wanted < 0 && found.value > value + ROUNDING_TIES * tieWithin(value))) throw failure();
      return [];
    }
    const sets = vertices.split(node.set, k, bounds.min[k], bounds.max[k], solver.value(variables[k]));
    if (this.heuristic.isDue) this.heuristic.run(() => replies.tryChoice(point));
    const start = solver.snapshot();
    const children: VertexNode[] = [];
    for (const set of sets) {
      const child = { ...node, depth: node.depth + 1, set, cuts: this.cutsFor(set, node), start };
      this.limits.countNode();
      if (!this.solve(child)) continue;
      children.push({ ...child, bound: Math.max(node.bound, relaxation.value), start: solver.snapshot() });
    }
    return children.sort(byBound);
  }

  private solve(node: VertexNode): boolean {
    const { relaxation, program, variables } = this;
    const bounds = this.vertices.boundsOf(node.set);
    if (!bounds) return false;
    const { min, max } = relaxation.bounds;
    for (const [k, v] of variables.entries()) [min[v], max[v]] = [bounds.min[k], bounds.max[k]];
    for (const [multiplier, cost] of program.costsWithin(relaxation.bounds))
      relaxation.solver.setCost(multiplier, cost);
    relaxation.load(node);
    return relaxation.solve(this.replies.incumbent.cutoff);
  }

  /** The parent's rows, and the envelopes on a range that is new. The first ones are exact at the first limits. */
  private cutsFor({ ranges }: VertexSet, parent: VertexNode): Node["cuts"] {
    let { cuts } = parent;
    if (!ranges || ranges === parent.set.ranges) return cuts;
    const { k, min, max } = ranges;
    const { columnMin, columnMax } = this.opposition.region;
    if (k >= columnMin.length) return cuts;
    if (min === max && (min === columnMin[k] || min === columnMax[k])) return cuts;
    for (const product of this.program.products[this.variables[k]]) {
      for (const row of envelope(product, min, max)) cuts = { row, previous: cuts };
    }
    return cuts;
  }

  /** The place of the column whose products are understated most, or -1 if the LP's point is whole and its value true. */
  private columnToDecide(): number {
    const { solver, value, min, max } = this.relaxation;
    let best = -1;
    let largest = 0;
    for (const [k, j] of this.opposition.columns.entries()) {
      if (min[j] === max[j]) continue;
      const whole = this.wholes[k];
      let error = this.program.products[j].reduce((sum, product) => sum + this.errorOf(product), 0);
      if (whole && !isWhole(whole, solver.value(j))) error += tieWithin(value);
      if (error > Math.max(largest, EXACT * tieWithin(value))) [best, largest] = [k, error];
    }
    return best;
  }

  private errorOf(product: Product): number {
    const { solver, bounds } = this.relaxation;
    const { column, multiplier, relief, worst, inward, price, largest } = product;
    const distance = inward * (solver.value(column) - worst);
    const counted = relief < 0 ? leastDistance(product, bounds) * solver.value(multiplier) : solver.value(relief);
    // The LP meets the envelope only within its tolerance.
    const tolerance = relief < 0 ? 0 : 2 * FEASIBILITY * Math.max(1, largest);
    return price * Math.max(0, distance * solver.value(multiplier) - counted - tolerance);
  }
}
