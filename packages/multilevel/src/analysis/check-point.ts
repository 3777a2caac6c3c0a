import type { MultilevelModel } from "@echelon-lp/model";
import {
  checkAmount,
  findViolations,
  objectivesAt,
  prepareModel,
  readPoint,
  TYPED_POINT,
  warningsOf,
} from "@echelon-lp/model/internal";
import { KERNEL_ACCURACY } from "../tolerances.js";
import { acceptances } from "./acceptance.js";
import { Analysis } from "./analysis.js";
import { findDomination } from "./dominance.js";
import type { AnalysisOptions, PointCheck } from "./types.js";

export interface CheckOptions extends AnalysisOptions {
  /**
   * A limit counts as met, and a gain as none, within this share of the numbers involved: a row's largest term, a
   * variable's value or a level's value. An integer variable may be this far from a whole number. Default 1e-6; raise
   * it for a point that was rounded to fewer digits.
   */
  tolerance?: number | undefined;
}

/**
 * Tests a proposed point: whether it is feasible, whether another is better for some level and worse for none, and
 * whether each lower level would stay at it if left to itself. That is tested for the last three levels only. Above
 * the last it takes searches, each of which has 10 seconds unless `timeLimit` is given. So does every test
 * of a model with integer variables. Each follower side by side is tested with the others as they are.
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
  const analysis = new Analysis(options, ["tolerance"]);
  const { tolerance = TYPED_POINT } = options;
  checkAmount(tolerance, "options.tolerance");
  const compiled = prepareModel(model);
  const x = readPoint(compiled, point);
  const violations = findViolations(compiled, x, tolerance);
  const feasible = violations.length === 0;
  const leastGain = Math.max(tolerance, KERNEL_ACCURACY);
  const whole = x.map((value, j) => (compiled.integer?.[j] ? Math.round(value) : value));
  const domination = feasible ? findDomination(compiled, whole, analysis, leastGain) : null;
  const levels = feasible ? acceptances(compiled, whole, analysis, leastGain) : [];
  const verdicts = levels.map(({ accepts }) => accepts);
  return {
    status: analysis.status,
    feasible,
    objectives: objectivesAt(compiled, x),
    violations,
    omitted: compiled.columnNames.filter((name) => !Object.hasOwn(point, name)),
    dominated: domination === null ? null : domination !== false,
    ...(domination ? { dominatedBy: domination.point } : {}),
    accepted: verdicts.includes(false) ? false : feasible && !verdicts.includes(null) ? true : null,
    acceptances: levels,
    ...warningsOf(compiled),
  };
}
