import { list, type PreparedModel, wholePercentage } from "@echelon-lp/model/internal";
import { type BalancedOptions, BalancedSolver } from "../balanced/index.js";
import { type CompromiseResult, levelScales } from "../compromise/index.js";
import { SAME_SHARE } from "../tolerances.js";
import type { Analysis } from "./analysis.js";
import type { Explanation, Finding } from "./types.js";

/** A satisfaction below this is near 0. */
const LITTLE = 0.1;
/** With integer variables any better point makes the case, so the search for one is short. */
const SUGGESTION_NODES = 1000;
/** The shares of up to this many levels fit in a line. */
const MOST_NAMED = 4;

/** @param compromise One that has every level's ideal. */
export function solverBeside(
  model: PreparedModel,
  { ideals }: CompromiseResult,
  options: BalancedOptions,
  { limits }: Analysis,
): BalancedSolver {
  const points = ideals.map(({ point }) => Float64Array.from(point));
  return new BalancedSolver(model, options, limits, { levels: levelScales(model, ideals), points });
}

/** What the balanced method would give, if the compromise is dominated or leaves a level little. */
export function suggestBalanced(
  model: PreparedModel,
  compromise: CompromiseResult,
  { levels, findings }: Pick<Explanation, "levels" | "findings">,
  analysis: Analysis,
): Finding[] {
  const isDominated = findings.some(({ kind }) => kind === "dominated");
  const least = Math.min(...levels.map(({ satisfaction }) => satisfaction));
  if (compromise.stage !== undefined || !(isDominated || least < LITTLE) || !analysis.begin("balanced")) return [];
  const search = model.integer && { nodeLimit: SUGGESTION_NODES, timeLimit: analysis.searchSeconds };
  const { status, shares, leastShare } = solverBeside(
    model,
    compromise,
    { ties: "ignore", ...search },
    analysis,
  ).solve();
  if (search) analysis.begin("balanced");
  else analysis.record(status);
  const isFinal = status === "optimal" && !search;
  const floor = Math.floor(100 * (leastShare + SAME_SHARE));
  if (!(floor > 100 * (least + SAME_SHARE) || (isDominated && status === "optimal"))) return [];
  const outcome =
    isFinal && levels.length <= MOST_NAMED
      ? list(levels.map(({ name }, p) => `${name} ${wholePercentage(shares[p])}`))
      : `every level at least ${floor}%`;
  return [{ kind: "balanced-alternative", message: `The balanced method would give ${outcome}.`, leastShare }];
}
