import {
  type CompromiseOptions,
  type CompromiseProgress,
  type CompromiseResult,
  type Outcome,
  solveCompromise,
} from "@echelon-lp/multilevel";
import { formatNumber } from "../../format.js";
import type { Reporter, Standing } from "../protocol.js";
import { explained, type Solved, valueStanding, watchSearch } from "./solved.js";
import { load, type ModelText, type Outline } from "./source.js";

/** The compromise by range reduction, or the optimum of a model of one level. */
export function compromise(
  { source, options }: { source: ModelText; options: CompromiseOptions },
  reporter: Reporter<Solved<CompromiseResult>>,
): Solved<CompromiseResult> {
  const { outline, model } = load(source);
  const report = watchSearch(outline, reporter);
  // A point stays the best one reached while ties are resolved, and until the next search has a point of its own.
  let reached: { standing: Standing; result: CompromiseResult } | undefined;
  const onProgress = (progress: CompromiseProgress): void => {
    const { stage, level, iteration, search, best, resolvingTies } = progress;
    const part = outline.levels.length === 1 ? "" : `${stage} of ${outline.levels[level - 1].name}, `;
    if (!search) {
      reporter.progress(() => ({ text: `${part}iteration ${formatNumber(iteration)}` }));
      return;
    }
    const standing = valueStanding(subjectOf(outline, progress), search);
    const hasPoint = best !== undefined && !Number.isNaN(search.incumbent);
    if (hasPoint) reached = { standing, result: cancelledAt(source, options, progress, best) };
    const doing = resolvingTies ? `${part}resolving ties` : reached && !hasPoint ? `${part}no point yet` : undefined;
    report({ nodes: search.nodes, standing, result: undefined, doing, ...reached });
  };
  const result = solveCompromise(model, { ...options, supports: true, onProgress });
  const { objective: incumbent, bound, gap } = result;
  const standing =
    reached && bound !== undefined && gap !== undefined
      ? valueStanding(reached.standing.subject, { incumbent, bound, gap })
      : reached?.standing;
  return explained(source, result, standing, reporter);
}

export function subjectOf({ levels }: Outline, { stage, level }: CompromiseProgress): string {
  if (levels.length === 1) return "the objective";
  const { name } = levels[level - 1];
  return stage === "step" ? `the value of ${name} within the ranges` : `the ideal of ${name}`;
}

function cancelledAt(
  source: ModelText,
  { rule = "paper", ties = "resolve" }: CompromiseOptions,
  { stage, level, iteration, search }: CompromiseProgress,
  best: Outcome,
): CompromiseResult {
  const { compiled } = load(source);
  const isAlone = compiled.levels.length === 1;
  return {
    kind: "compromise",
    status: "cancelled",
    method: isAlone ? "lp" : "compromise",
    integer: true,
    feasible: true,
    objective: best.objectives[0],
    ...best,
    activities: {},
    duals: {},
    reducedCosts: {},
    beta: Infinity,
    ...(search && { nodes: search.nodes }),
    ...(search && isAlone && { bound: search.bound, gap: search.gap }),
    iterations: iteration,
    rule,
    ties,
    concessions: {},
    level,
    stage,
    warnings: compiled.warnings,
    variables: compiled.columnNames,
    ideals: [],
    steps: [],
  };
}
