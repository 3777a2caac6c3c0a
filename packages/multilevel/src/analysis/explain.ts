import { ModelError } from "@echelon-lp/kernel";
import { checkRecord, show } from "../compile/checks.js";
import { compileModel } from "../compile/compile-model.js";
import type { CompiledModel } from "../compiled-model.js";
import type { CompromiseResult } from "../compromise/types.js";
import type { MultilevelModel } from "../model.js";
import type { StackelbergResult } from "../stackelberg/types.js";
import { bindingRows } from "./binding-rows.js";
import { diagnose, hasAnswer, type Result } from "./diagnosis.js";
import {
  belowWorstFindings,
  compromiseFindings,
  dominationFindings,
  stackelbergFindings,
  tieFindings,
} from "./findings.js";
import { solveIdeals } from "./ideals.js";
import { solveLastLevel } from "./last-level.js";
import { toPoint } from "./points.js";
import { type Ideal, levelScales, satisfaction } from "./satisfaction.js";
import type { AnalysisOptions, BindingRow, Explanation, LevelStanding } from "./types.js";
import { Watch } from "./watch.js";

/**
 * What a decision maker asks of a result: how each level fares, which rows bind and at what price, and what to know
 * about the answer; or why there is none. It takes one more LP for a compromise, and for a Stackelberg solution also
 * the ideals. An LP that has an answer takes none.
 *
 * @param result What `solveCompromise` or `solveStackelberg` returned for `model`.
 * @throws ModelError if the result is not one of this model.
 * @example
 * const { levels, findings, diagnosis } = explain(model, solveCompromise(model));
 */
export function explain(
  model: MultilevelModel,
  result: CompromiseResult | StackelbergResult,
  options: AnalysisOptions = {},
): Explanation {
  const watch = new Watch(options);
  const compiled = compileModel(model);
  checkResult(compiled, result);
  if (!hasAnswer(result)) {
    const diagnosis = diagnose(compiled, result, watch);
    const levels = standings(compiled, "ideals" in result ? result.ideals : [], []);
    return { status: watch.status, levels, bindingRows: [], findings: [], diagnosis };
  }
  const parts =
    "ideals" in result ? explainCompromise(compiled, result, watch) : explainStackelberg(compiled, result, watch);
  return { status: watch.status, ...parts };
}

type Parts = Omit<Explanation, "status">;

function explainCompromise(model: CompiledModel, result: CompromiseResult, watch: Watch): Parts {
  const levels = standings(model, result.ideals, result.objectives);
  const findings = compromiseFindings(model, result, levels);
  if (result.status === "optimal" || result.status === "epsilon-optimal") {
    findings.push(...tradeOffs(model, result, levels, watch), ...tieFindings(result));
  }
  // Short of the optimum, the kernel's duals price nothing.
  const isPriced = (result.steps.at(-1) ?? result.ideals[0]).status === "optimal";
  const price = (row: number): number => {
    const name = model.rowNames[row];
    return isPriced && Object.hasOwn(result.duals, name) ? result.duals[name] : NaN;
  };
  return { levels, bindingRows: bindingRows(model, toPoint(model, result.values), price), findings };
}

function explainStackelberg(model: CompiledModel, result: StackelbergResult, watch: Watch): Parts {
  const { status, objectives } = result;
  const ideals = model.levels.length > 1 ? solveIdeals(model, "resolve", watch) : [{ status, objectives, point: [] }];
  const levels = standings(model, ideals, objectives);
  const findings = [...stackelbergFindings(model, result, levels), ...tradeOffs(model, result, levels, watch)];
  return { levels, bindingRows: reactionPrices(model, result, watch), findings };
}

function standings(
  model: CompiledModel,
  ideals: readonly (Ideal | undefined)[],
  objectives: number[],
): LevelStanding[] {
  return levelScales(model, ideals).map((scale, p) => {
    const value = objectives[p] ?? NaN;
    return { ...scale, value, satisfaction: satisfaction(scale, value) };
  });
}

function tradeOffs(model: CompiledModel, result: Result, levels: LevelStanding[], watch: Watch): Parts["findings"] {
  if (levels.length === 1) return [];
  const selfish = result.method === "stackelberg";
  return [...dominationFindings(model, result, selfish, watch), ...belowWorstFindings(model, levels)];
}

/** Every optimal dual of the last level's LP prices the reported reaction. The upper levels' rows are not in that LP. */
function reactionPrices(model: CompiledModel, result: StackelbergResult, watch: Watch): BindingRow[] {
  const x = toPoint(model, result.values);
  const reaction = model.levels.length > 1 || result.status === "optimal" ? solveLastLevel(model, x, watch) : undefined;
  const duals = reaction?.status === "optimal" ? reaction.duals : undefined;
  return bindingRows(model, x, (row) => (duals && model.rowLevel[row] === model.levels.length - 1 ? duals[row] : NaN));
}

function checkResult({ levels, columnNames }: CompiledModel, result: Result): void {
  checkRecord(result, "result", "the result of solveCompromise or solveStackelberg");
  if (!("ideals" in result || "nodes" in result)) {
    throw new ModelError("result", "expected the result of solveCompromise or solveStackelberg");
  }
  if (!hasAnswer(result)) return;
  if (result.objectives.length !== levels.length) {
    throw new ModelError(
      "result.objectives",
      `the model has ${levels.length} levels, but the result ${result.objectives.length}`,
    );
  }
  const missing = columnNames.find((name) => !Object.hasOwn(result.values, name));
  if (missing !== undefined)
    throw new ModelError("result.values", `the model's variable ${show(missing)} has no value`);
}
