/**
 * A Stackelberg point in exact arithmetic. The equations that the search names give the point; the last level's LP,
 * with the choices above it fixed, gives its best value; the two must be equal. The search is not repeated.
 */
import type { Limit } from "@echelon-lp/kernel";
import type { BindingLimits, StackelbergResult } from "@echelon-lp/multilevel";
import { entry, toNumber, type Vector, ZERO } from "../arithmetic/fraction.js";
import { type Budget, rejection } from "../budget.js";
import type { ExactModel } from "../exact-model.js";
import { isFeasible } from "../lp/certificate.js";
import { type Bound, copyRegion, createMatrix, type Entry, pin, type Region } from "../lp/program.js";
import { pointNear } from "../lp/settle.js";
import { type Proved, proveOptimum, provePoint, shortfall } from "./level.js";
import { FEASIBLE } from "./lp.js";
import { brief, checkNearlyFeasible, checkObjectives, firstDifference, reportedPoint } from "./reported.js";

export function proveStackelberg(model: ExactModel, result: StackelbergResult, budget: Budget): Proved {
  const { levels } = model.compiled;
  const last = levels.length - 1;
  const x = reportedPoint(model, result.values);
  checkNearlyFeasible(model, model.region, x);
  const z = boundPoint(model, result, x, budget) ?? provePoint({ model, level: 0, region: model.region, budget }, x);
  checkObjectives(model, result, z);
  const reaction = { model, level: last, region: reactionRegion(model, z), budget };
  const loss = shortfall(reaction, z, proveOptimum(reaction, { status: "optimal", point: x, beta: 0 }));
  const name = `level "${levels[last].name}"`;
  if (loss.n !== 0n) throw rejection(`${name} could gain ${brief(toNumber(loss))} by another reaction`);
  const caveats = ["The search is not proved: that no valid point is better for the leader rests on floating point."];
  if (last > 1) caveats.push(`Nor is it proved that level "${levels[1].name}" has no better reaction.`);
  return {
    ...model.outcome(z),
    message: `Proved in exact arithmetic: the point is feasible, and ${name} has no better reaction.`,
    claims: [FEASIBLE, `Given the choices of the levels above it, ${name} is at the optimum of its own LP.`],
    caveats,
  };
}

/** The last level's own rows and bounds, with every other variable at its value in `z`. */
function reactionRegion({ region: pooled, compiled }: ExactModel, z: Vector): Region {
  const last = compiled.levels.length - 1;
  const region = copyRegion(pooled);
  for (const [j, level] of compiled.columnLevel.entries()) if (level < last) pin(region, j, entry(z, j));
  for (const [i, level] of compiled.rowLevel.entries())
    if (level < last) pin(region, pooled.matrix.columnCount + i, null);
  return region;
}

/** The feasible point that solves the result's equations, if there is one and `x` stands for it. */
function boundPoint(
  model: ExactModel,
  { binding }: StackelbergResult,
  x: number[],
  budget: Budget,
): Vector | undefined {
  if (!binding) return undefined;
  const system = new Equations(model, binding);
  for (const rival of binding.rivals) system.addRival(rival, rival.tied);
  const region = system.region();
  const { columnCount } = region.matrix;
  const solution = pointNear(region, budget, [...x, ...new Array<number>(columnCount - x.length).fill(0)]);
  if (!solution) return undefined;
  const activities = solution.numerators.slice(columnCount, columnCount + model.region.matrix.rowCount);
  const z = { ...solution, numerators: [...solution.numerators.slice(0, x.length), ...activities] };
  return firstDifference(model, x, z) < 0 && isFeasible(model.region, z) ? z : undefined;
}

/** The model's region with its binding limits held, and for each rival a copy of the lower levels' variables. */
class Equations {
  private readonly entries: Entry[][];
  private readonly columns: [min: Bound, max: Bound][];
  private readonly rows: [min: Bound, max: Bound][];

  constructor(
    private readonly model: ExactModel,
    binding: BindingLimits,
  ) {
    const held = copyRegion(model.region);
    for (const [k, value] of this.equations(binding)) pin(held, k, value);
    const limits = held.min.map((min, k): [Bound, Bound] => [min, held.max[k]]);
    this.entries = held.matrix.entries.map((column) => [...column]);
    this.columns = limits.slice(0, this.entries.length);
    this.rows = limits.slice(this.entries.length);
  }

  addRival(binding: BindingLimits, tied: boolean): void {
    const { region, compiled, costs } = this.model;
    const equations = this.equations(binding);
    const { columnCount, rowCount, entries } = region.matrix;
    const firstRow = this.rows.length;
    const limitsOf = (k: number): [Bound, Bound] => [equations.get(k) ?? null, equations.get(k) ?? null];
    for (let i = 0; i < rowCount; i++) this.rows.push(limitsOf(columnCount + i));
    // The middle level's value at the rival, less that at the point.
    const tie = this.rows.push(tied ? [ZERO, ZERO] : [null, null]) - 1;
    for (const [j, column] of entries.entries()) {
      const copy = column.map(([row, value]): Entry => [firstRow + row, value]);
      if (compiled.columnLevel[j] === 0) {
        this.entries[j].push(...copy);
        continue;
      }
      const cost = entry(costs[1], j);
      this.entries[j].push([tie, cost.neg()]);
      this.entries.push([...copy, [tie, cost]]);
      this.columns.push(limitsOf(j));
    }
  }

  region(): Region {
    const limits = [...this.columns, ...this.rows];
    const matrix = createMatrix(this.entries, this.rows.length);
    return { matrix, min: limits.map(([min]) => min), max: limits.map(([, max]) => max) };
  }

  /** The value that each limit sets, by variable. */
  private equations({ rows, bounds }: BindingLimits): Map<number, Bound> {
    const { region, compiled } = this.model;
    const equations = new Map<number, Bound>();
    const add = (limits: Limit[], names: string[], offset: number): void => {
      for (const { name, side } of limits) {
        const k = offset + names.indexOf(name);
        if (k >= offset && region[side][k]) equations.set(k, region[side][k]);
      }
    };
    add(bounds, compiled.columnNames, 0);
    add(rows, compiled.rowNames, compiled.columnNames.length);
    return equations;
  }
}
