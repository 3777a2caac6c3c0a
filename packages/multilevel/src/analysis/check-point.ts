import { checkFinite, checkRecord, member, unknownVariable } from "../compile/checks.js";
import { compileModel } from "../compile/compile-model.js";
import type { CompiledModel } from "../compiled-model.js";
import type { MultilevelModel } from "../model.js";
import { checkAmount } from "../options.js";
import { objectivesAt, type Point } from "../outcome.js";
import { acceptances } from "./acceptance.js";
import { findDomination } from "./dominance.js";
import { rowsAt, toPoint } from "./points.js";
import { KERNEL_ACCURACY, TYPED_POINT } from "./tolerances.js";
import type { AnalysisOptions, PointCheck, Violation } from "./types.js";
import { Watch } from "./watch.js";

export interface CheckOptions extends AnalysisOptions {
  /**
   * A limit counts as met, and a gain as none, within this share of the numbers involved. Default 1e-6; raise it for
   * a point that was rounded to fewer digits.
   */
  tolerance?: number | undefined;
}

/**
 * Tests a proposed point: whether it is feasible, whether another is better for some level and worse for none, and
 * whether each lower level would stay at it if left to itself. That is tested for the last three levels only. Above
 * the last it takes searches, each of which has 10 seconds unless `timeLimit` is given.
 *
 * @param point Values by name. A variable that is left out is 0.
 * @throws ModelError for a name that the model lacks, or a value that is not a finite number.
 * @example
 * const { feasible, violations } = checkPoint(model, { x1: 0.25, x3: 2.7671 });
 * // false, [{ kind: "row", name: "c4", side: "max", value: 2, actual: 2.5171, amount: 0.5171 }]
 */
export function checkPoint(
  model: MultilevelModel,
  point: Record<string, number>,
  options: CheckOptions = {},
): PointCheck {
  const watch = new Watch(options, ["tolerance"]);
  const { tolerance = TYPED_POINT } = options;
  checkAmount(tolerance, "options.tolerance");
  const compiled = compileModel(model);
  checkRecord(point, "point", "values by variable name");
  for (const name of Object.keys(point)) checkFinite(point[name], member("point", name));
  const known = new Set(compiled.columnNames);
  const stranger = Object.keys(point).find((name) => !known.has(name));
  if (stranger !== undefined) throw unknownVariable(compiled.columnNames, stranger, member("point", stranger));

  const x = toPoint(compiled, point);
  const violations = findViolations(compiled, x, tolerance);
  const feasible = violations.length === 0;
  const leastGain = Math.max(tolerance, KERNEL_ACCURACY);
  const domination = feasible ? findDomination(compiled, x, watch, leastGain) : null;
  const levels = feasible ? acceptances(compiled, x, watch, leastGain) : [];
  const verdicts = levels.map(({ accepts }) => accepts);
  return {
    status: watch.status,
    feasible,
    objectives: objectivesAt(compiled, x),
    violations,
    omitted: compiled.columnNames.filter((name) => !Object.hasOwn(point, name)),
    dominated: domination === null ? null : domination !== false,
    ...(domination ? { dominatedBy: domination.point } : {}),
    accepted: verdicts.includes(false) ? false : feasible && !verdicts.includes(null) ? true : null,
    acceptances: levels,
  };
}

function findViolations(model: CompiledModel, x: Point, tolerance: number): Violation[] {
  const violations: Violation[] = [];
  const test = (
    kind: Violation["kind"],
    name: string,
    actual: number,
    min: number,
    max: number,
    scale: number,
  ): void => {
    // An activity that overflows is beyond every tolerance.
    const allowed = Number.isFinite(scale) ? tolerance * scale : 0;
    if (min > -Infinity && !(min - actual <= allowed)) {
      violations.push({ kind, name, side: "min", value: min, actual, amount: min - actual });
    }
    if (max < Infinity && !(actual - max <= allowed)) {
      violations.push({ kind, name, side: "max", value: max, actual, amount: actual - max });
    }
  };
  const { activities, scales } = rowsAt(model, x);
  for (const [i, name] of model.rowNames.entries())
    test("row", name, activities[i], model.rowMin[i], model.rowMax[i], scales[i]);
  for (const [j, name] of model.columnNames.entries()) {
    test("bound", name, x[j], model.columnMin[j], model.columnMax[j], Math.max(1, Math.abs(x[j])));
  }
  return violations.sort((a, b) => b.amount - a.amount);
}
