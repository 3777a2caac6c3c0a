import {
  type BalancedOptions,
  type BalancedProgress,
  type BalancedResult,
  solveBalanced,
} from "@echelon-lp/multilevel";
import type { Reporter, Standing } from "../protocol.js";
import { subjectOf } from "./compromise.js";
import { explained, type Solved, valueStanding, watchSearch } from "./solved.js";
import { load, type ModelText, type Outline } from "./source.js";

export function balanced(
  { source, options }: { source: ModelText; options: BalancedOptions },
  reporter: Reporter<Solved<BalancedResult>>,
): Solved<BalancedResult> {
  const { outline, model } = load(source);
  const report = watchSearch(outline, reporter);
  let reached: { standing: Standing; result: BalancedResult } | undefined;
  const onProgress = (progress: BalancedProgress): void => {
    const { stage, nodes, ideal } = progress;
    const standing = standingOf(outline, progress);
    const result = cancelledAt(source, options, progress);
    if (standing && result) reached = { standing, result };
    const preparing = stage === "floors" ? "looking for a point that meets the floors" : "finding the ideals";
    const isSearching = standing !== undefined && (result !== undefined || reached === undefined);
    const doing = stage === "ties" || ideal?.resolvingTies ? "resolving ties" : isSearching ? undefined : preparing;
    report({ nodes, standing, result, doing, ...reached });
  };
  const result = solveBalanced(model, { ...options, onProgress });
  // A solve that ends among the ideals gives no point, but the page has shown one and keeps it.
  if (reached && result.stage === "ideal" && result.status === "time-limit") {
    return { outline, standing: reached.standing, result: { ...reached.result, status: result.status } };
  }
  return explained(source, result, shareStanding(result), reporter);
}

function standingOf(outline: Outline, progress: BalancedProgress): Standing | undefined {
  const { search, ideal, best } = progress;
  if (search) return valueStanding(`the Stackelberg value of ${outline.levels[0].name}`, search);
  if (ideal?.search) return valueStanding(subjectOf(outline, ideal), ideal.search);
  return best && shareStanding(progress);
}

function shareStanding({ leastShare, bound }: Pick<BalancedResult, "leastShare" | "bound">): Standing {
  return { subject: "the least share", best: leastShare, bound, gap: Math.max(0, bound - leastShare), isShare: true };
}

/** The best point of a search for an ideal has no shares yet, so it is valid only where there are no floors to meet. */
function cancelledAt(
  source: ModelText,
  { atLeast = {}, ties = "resolve" }: BalancedOptions,
  { stage, best, ideal, leastShare, bound, iterations, nodes }: BalancedProgress,
): BalancedResult | undefined {
  const isValid = Object.keys(atLeast).length === 0 && Number.isFinite(ideal?.search?.incumbent);
  const point = best ?? (isValid ? ideal?.best : undefined);
  if (!point) return undefined;
  const { outline, compiled } = load(source);
  return {
    kind: "balanced",
    status: "cancelled",
    method: "balanced",
    ...(outline.hasIntegers && { integer: true }),
    feasible: true,
    objective: point.objectives[0],
    shares: [],
    levels: [],
    ...point,
    activities: {},
    leastShare,
    bound,
    duals: {},
    floorDuals: {},
    atLeast,
    ties,
    stage,
    iterations,
    nodes,
    warnings: compiled.warnings,
  };
}
