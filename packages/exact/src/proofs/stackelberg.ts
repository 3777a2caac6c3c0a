/**
 * Proves a Stackelberg point. The exact point solves the equations that the result lists as binding. The last level's
 * value there must equal the optimum of its LP with the choices above it fixed. The search is not repeated.
 */
import type { Limit } from "@echelon-lp/kernel";
import { depthOf, hasSideBySide, lastDepth, ownProblems } from "@echelon-lp/model/internal";
import type { BindingLimits, StackelbergResult } from "@echelon-lp/multilevel";
import { entry, toNumber, type Vector, ZERO } from "../arithmetic/fraction.js";
import { ExactModel } from "../exact-model.js";
import { isFeasible } from "../lp/certificate.js";
import {
  type Bound,
  type Bounds,
  boundsOf,
  type ColumnEntry,
  copyPolyhedron,
  createPolyhedron,
  type Polyhedron,
  pin,
} from "../lp/program.js";
import { pointNear } from "../lp/solve.js";
import { rejection } from "../unproved.js";
import { type Proved, proveOptimum, provePoint, shortfall } from "./level.js";
import { FEASIBLE } from "./lp.js";
import { proveWorstCase, WORST_CASE } from "./pessimistic.js";
import { brief, checkNearlyFeasible, checkObjectives, firstDifference, reportedPoint } from "./reported.js";

export function proveStackelberg(model: ExactModel, result: StackelbergResult): Proved {
  const { levels } = model.compiled;
  const last = levels.length - 1;
  const isSideBySide = hasSideBySide(model.compiled);
  const x = reportedPoint(model, result.values);
  checkNearlyFeasible(model, model.polyhedron, x);
  const z = pointOfEquations(model, result, x) ?? provePoint({ model, level: 0, polyhedron: model.polyhedron }, x);
  checkObjectives(model, result, z);
  if (isSideBySide) proveEquilibrium(model, z, x);
  else proveReaction(model, z, x);
  if (result.pessimistic) proveWorstCase(model, reactionPolyhedron(model, z), z);
  const name = isSideBySide ? "each follower" : `level "${levels[last].name}"`;
  const caveats = ["The search is not proved: only floating-point arithmetic shows that the leader cannot do better."];
  if (lastDepth(model.compiled) > 1)
    caveats.push(`It is also not proved that level "${levels[1].name}" has no better reaction.`);
  return {
    ...model.outcome(z),
    message: `Proved in exact arithmetic: the point is feasible, and ${name} has no better reaction.`,
    claims: [
      FEASIBLE,
      `Given the choices of the ${isSideBySide ? "others" : "levels above it"}, ${name} is at the optimum of its own LP.`,
      ...(result.pessimistic ? [WORST_CASE] : []),
    ],
    caveats,
  };
}

/** @param x The reported point, from which the LP starts. */
function proveReaction(model: ExactModel, z: Vector, x: number[]): void {
  const level = model.compiled.levels.length - 1;
  const reaction = { model, level, polyhedron: reactionPolyhedron(model, z) };
  const loss = shortfall(reaction, z, proveOptimum(reaction, { status: "optimal", point: x, beta: 0 }));
  const { name } = model.compiled.levels[level];
  if (loss.n !== 0n) throw rejection(`level "${name}" could gain ${brief(toNumber(loss))} by another reaction`);
}

/** Each follower side by side must be at the optimum of its own problem, given the choices of all the others. */
function proveEquilibrium({ compiled, limits }: ExactModel, z: Vector, x: number[]): void {
  for (const { model, columns } of ownProblems(compiled)) {
    const own = { ...z, numerators: columns.map((j) => z.numerators[j]) };
    proveReaction(
      new ExactModel(model, limits),
      own,
      columns.map((j) => x[j]),
    );
  }
}

/** The last level's own rows and bounds, with every other variable at its value in `z`. */
function reactionPolyhedron({ polyhedron: whole, compiled }: ExactModel, z: Vector): Polyhedron {
  const polyhedron = copyPolyhedron(whole);
  for (const k of polyhedron.min.keys()) {
    if (depthOf(compiled, k) < lastDepth(compiled))
      pin(polyhedron, k, k < whole.matrix.columnCount ? entry(z, k) : null);
  }
  return polyhedron;
}

/** The feasible point that solves the result's equations, if there is one and it matches `x`. */
function pointOfEquations(model: ExactModel, { binding }: StackelbergResult, x: number[]): Vector | undefined {
  if (!binding) return undefined;
  const system = new Equations(model, binding);
  // With two levels, the limits that bind at a parametric reply already make it as good as the point.
  for (const reply of binding.rivals) system.addReply(reply, reply.tied && lastDepth(model.compiled) > 1);
  const polyhedron = system.polyhedron();
  const { columnCount } = polyhedron.matrix;
  const solution = pointNear(polyhedron, model.limits, [...x, ...new Array<number>(columnCount - x.length).fill(0)]);
  if (!solution) return undefined;
  const activities = solution.numerators.slice(columnCount, columnCount + model.polyhedron.matrix.rowCount);
  const z = { ...solution, numerators: [...solution.numerators.slice(0, x.length), ...activities] };
  return firstDifference(model, x, z) < 0 && isFeasible(model.polyhedron, z) ? z : undefined;
}

/** The model with its binding limits as equations, and a copy of the lower variables for each parametric reply. */
class Equations {
  private readonly entries: ColumnEntry[][];
  private readonly columns: Bounds[];
  private readonly rows: Bounds[];

  constructor(
    private readonly model: ExactModel,
    binding: BindingLimits,
  ) {
    const held = copyPolyhedron(model.polyhedron);
    for (const [k, value] of this.equations(binding)) pin(held, k, value);
    const bounds = boundsOf(held);
    this.entries = held.matrix.entries.map((column) => [...column]);
    this.columns = bounds.slice(0, this.entries.length);
    this.rows = bounds.slice(this.entries.length);
  }

  /** @param tied The reply must be worth as much to the middle level as the point is. */
  addReply(binding: BindingLimits, tied: boolean): void {
    const { polyhedron, compiled, costs } = this.model;
    const equations = this.equations(binding);
    const { columnCount, rowCount, entries } = polyhedron.matrix;
    const firstRow = this.rows.length;
    const fixedAt = (k: number): Bounds => [equations.get(k) ?? null, equations.get(k) ?? null];
    for (let i = 0; i < rowCount; i++) this.rows.push(fixedAt(columnCount + i));
    // This row is the middle level's value at the reply minus its value at the point.
    const tie = this.rows.push(tied ? [ZERO, ZERO] : [null, null]) - 1;
    for (const [j, column] of entries.entries()) {
      const copy = column.map(([row, value]): ColumnEntry => [firstRow + row, value]);
      if (compiled.columnLevel[j] === 0) {
        this.entries[j].push(...copy);
        continue;
      }
      const cost = entry(costs[1], j);
      this.entries[j].push([tie, cost.neg()]);
      this.entries.push([...copy, [tie, cost]]);
      this.columns.push(fixedAt(j));
    }
  }

  polyhedron(): Polyhedron {
    return createPolyhedron(this.entries, this.columns, this.rows);
  }

  /** The value at which each binding row or column is fixed, by its index into `z`. */
  private equations({ rows, bounds }: BindingLimits): Map<number, Bound> {
    const { polyhedron, compiled } = this.model;
    const equations = new Map<number, Bound>();
    const add = (binding: Limit[], names: string[], offset: number): void => {
      for (const { name, side } of binding) {
        const k = offset + names.indexOf(name);
        if (k >= offset && polyhedron[side][k]) equations.set(k, polyhedron[side][k]);
      }
    };
    add(bounds, compiled.columnNames, 0);
    add(rows, compiled.rowNames, compiled.columnNames.length);
    return equations;
  }
}
