import type { CompiledModel, MultilevelModel } from "@echelon-lp/model";
import { checkType, depthOf, lastDepth, type PreparedModel, prepareModel, toPoint } from "@echelon-lp/model/internal";
import type { BalancedResult } from "../balanced/index.js";
import { type CompromiseResult, type Ideal, isSolved, type LevelScale, levelScales } from "../compromise/index.js";
import { isBalanced, isCompromise, isStackelberg, type Result } from "../result-kind.js";
import type { StackelbergResult } from "../stackelberg/index.js";
import { Analysis } from "./analysis.js";
import { suggestBalanced } from "./balanced-alternative.js";
import { balancedFindings } from "./balanced-findings.js";
import { bindingRows } from "./binding-rows.js";
import { checkResult } from "./check-result.js";
import { diagnose, hasAnswer } from "./diagnosis.js";
import {
  belowWorstFindings,
  compromiseFindings,
  dominationFindings,
  noPrices,
  stackelbergFindings,
  tieCostFindings,
  tieFindings,
} from "./findings.js";
import { solveIdeals } from "./ideals.js";
import { indifferenceFindings } from "./indifference.js";
import { lastLevelHasIntegers, solveLastLevels } from "./last-level.js";
import { MANY_FOLLOWERS, manyFollowers, scalesWithoutWorst } from "./many-followers.js";
import { satisfaction } from "./satisfaction.js";
import type { AnalysisOptions, BindingRow, Explanation, LevelStanding } from "./types.js";

export interface ExplainOptions extends AnalysisOptions {
  /**
   * Where a compromise by range reduction is dominated or leaves a level less than 10%, also solve for what the balanced
   * method would give. Default false.
   */
  suggest?: boolean | undefined;
}

/**
 * What a decision maker asks of a result: how each level fares, which rows bind and at what price, and what to know
 * about the answer; or why there is none. It takes one more LP for a compromise, and for a Stackelberg solution also
 * the ideals. An LP or a balanced compromise takes none. With integer variables these are MILPs, each of which has 10
 * seconds unless `timeLimit` is given.
 *
 * @param result What `solveCompromise`, `solveBalanced` or `solveStackelberg` returned for `model`.
 * @throws ModelError if the result is not one of this model.
 * @example
 * const { levels, findings, diagnosis } = explain(model, solveCompromise(model));
 */
export function explain(
  model: MultilevelModel,
  result: BalancedResult | CompromiseResult | StackelbergResult,
  options: ExplainOptions = {},
): Explanation {
  const analysis = new Analysis(options, ["suggest"]);
  if (options.suggest !== undefined) checkType(options.suggest, "boolean", "options.suggest");
  const compiled = prepareModel(model);
  checkResult(compiled, result);
  if (!hasAnswer(result)) {
    const diagnosis = diagnose(compiled, result, analysis);
    const scales = isBalanced(result)
      ? result.levels
      : levelScales(compiled, isCompromise(result) ? result.ideals : []);
    const levels = standings(scales, []);
    return { status: analysis.status, levels, bindingRows: [], findings: [], diagnosis };
  }
  if (isBalanced(result)) return { status: analysis.status, ...explainBalanced(compiled, result) };
  const parts = isCompromise(result)
    ? explainCompromise(compiled, result, analysis)
    : explainStackelberg(compiled, result, analysis);
  if (options.suggest && isCompromise(result)) {
    parts.findings.push(...suggestBalanced(compiled, result, parts, analysis));
  }
  return { status: analysis.status, ...parts };
}

type Parts = Omit<Explanation, "status">;

function explainCompromise(model: PreparedModel, result: CompromiseResult, analysis: Analysis): Parts {
  const levels = standings(levelScales(model, result.ideals), result.objectives);
  const findings = compromiseFindings(model, result, levels);
  if (isSolved(result.status)) {
    findings.push(...tradeOffs(model, result, levels, analysis), ...tieFindings(result));
  }
  findings.push(...tieCostFindings(result));
  if (model.integer) findings.push(noPrices());
  // Short of the optimum, the kernel's duals price nothing.
  const isPriced = (result.steps.at(-1) ?? result.ideals[0]).status === "optimal";
  const price = (row: number): number => {
    const name = model.rowNames[row];
    return isPriced && Object.hasOwn(result.duals, name) ? result.duals[name] : NaN;
  };
  return { levels, bindingRows: bindingRows(model, toPoint(model, result.values), price), findings };
}

function explainBalanced(model: CompiledModel, result: BalancedResult): Parts {
  const { duals, integer, status } = result;
  const levels = standings(result.levels, result.objectives);
  const unpriced = integer || (status !== "optimal" && Object.keys(duals).length === 0) ? NaN : 0;
  const price = (row: number): number =>
    Object.hasOwn(duals, model.rowNames[row]) ? duals[model.rowNames[row]] : unpriced;
  const findings = balancedFindings(model, result);
  return { levels, bindingRows: bindingRows(model, toPoint(model, result.values), price), findings };
}

function explainStackelberg(model: PreparedModel, result: StackelbergResult, analysis: Analysis): Parts {
  const { status, objectives } = result;
  const isCrowded = model.levels.length - 1 > MANY_FOLLOWERS;
  const ideals = (): (Ideal | undefined)[] =>
    model.levels.length > 1 ? solveIdeals(model, "resolve", analysis) : [{ status, objectives, point: [] }];
  const scales = isCrowded ? scalesWithoutWorst(model, result, analysis) : levelScales(model, ideals());
  const levels = standings(scales, objectives);
  const findings = [
    ...stackelbergFindings(model, result, levels),
    ...indifferenceFindings(model, result, analysis),
    ...tradeOffs(model, result, levels, analysis),
  ];
  if (isCrowded) findings.push(manyFollowers());
  if (lastLevelHasIntegers(model)) findings.push(noPrices());
  return { levels, bindingRows: reactionPrices(model, result, analysis), findings };
}

function standings(scales: readonly LevelScale[], objectives: number[]): LevelStanding[] {
  return scales.map((scale, p) => {
    const value = objectives[p] ?? NaN;
    return { ...scale, value, satisfaction: satisfaction(scale, value) };
  });
}

function tradeOffs(
  model: PreparedModel,
  result: Result,
  levels: LevelStanding[],
  analysis: Analysis,
): Parts["findings"] {
  if (levels.length === 1) return [];
  return [...dominationFindings(model, result, isStackelberg(result), analysis), ...belowWorstFindings(model, levels)];
}

/** Every optimal dual of the last level's LP prices the reported reaction. The upper levels' rows are not in that LP. */
function reactionPrices(model: CompiledModel, result: StackelbergResult, analysis: Analysis): BindingRow[] {
  const x = toPoint(model, result.values);
  const isPriced = !lastLevelHasIntegers(model) && (model.levels.length > 1 || result.status === "optimal");
  const prices = new Map<number, number>();
  for (const { rows, result: reaction } of isPriced ? solveLastLevels(model, x, analysis) : []) {
    const duals = reaction?.status === "optimal" && "duals" in reaction ? reaction.duals : [];
    // A row that several followers share has a price for each, and none that is its own.
    for (const [k, row] of rows.entries()) prices.set(row, prices.has(row) ? NaN : (duals[k] ?? NaN));
  }
  return bindingRows(model, x, (row) =>
    depthOf(model, x.length + row) === lastDepth(model) ? (prices.get(row) ?? NaN) : NaN,
  );
}
