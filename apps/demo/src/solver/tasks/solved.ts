import type { Proof } from "@echelon-lp/exact";
import { count } from "@echelon-lp/model/internal";
import {
  type CompromiseOptions,
  type CompromiseProgress,
  type CompromiseResult,
  type Explanation,
  explain,
  type MipProgress,
  type StackelbergProgress,
  type StackelbergResult,
  solveCompromise,
  solveStackelberg,
} from "@echelon-lp/multilevel";
import { formatNumber } from "../../format.js";
import { fetched } from "../lazy.js";
import type { Reporter } from "../protocol.js";
import { elapsed } from "./pictures.js";
import { load, type ModelText, type Outline } from "./source.js";

/** Seconds. The answer is on the page by then, and what `explain` has found so far is valid. */
const EXPLAIN_TIME_LIMIT = 20;

/** Seconds. Each result sent redraws the pictures, so one that differs only in its bound is sent this rarely. */
const BOUND_REFRESH = 3;

/** A result, with all that is needed to show it. */
export interface Solved<Result = CompromiseResult | StackelbergResult> {
  outline: Outline;
  result: Result;
  /** Absent while it is being worked out. */
  explanation?: Explanation;
}

export function compromise(
  { source, options }: { source: ModelText; options: CompromiseOptions },
  reporter: Reporter<Solved<CompromiseResult>>,
): Solved<CompromiseResult> {
  const { outline, model } = load(source);
  const describe = ({ stage, level, iteration, search, resolvingTies }: CompromiseProgress): string => {
    const part = outline.levels.length === 1 ? "" : `${stage} of ${outline.levels[level - 1].name}, `;
    if (search) return part + (resolvingTies ? "resolving ties" : describeSearch(search));
    return `${part}iteration ${formatNumber(iteration)}`;
  };
  const onProgress = (progress: CompromiseProgress): void => reporter.progress(() => describe(progress));
  return explained(source, solveCompromise(model, { ...options, supports: true, onProgress }), reporter);
}

export function stackelberg(
  { source, timeLimit }: { source: ModelText; timeLimit: number },
  reporter: Reporter<Solved<StackelbergResult>>,
): Solved<StackelbergResult> {
  const { model } = load(source);
  let sent: StackelbergProgress | undefined;
  const news = (progress: StackelbergProgress): Solved<StackelbergResult> | undefined => {
    if (sent && sent.best === progress.best && progress.seconds < sent.seconds + BOUND_REFRESH) return undefined;
    sent = { ...progress };
    return bestSoFar(source, progress);
  };
  const onProgress = (progress: StackelbergProgress): void =>
    reporter.progress(
      () => describeSearch(progress),
      () => news(progress),
    );
  return explained(source, solveStackelberg(model, { timeLimit, onProgress }), reporter);
}

/** mathjs comes with `@echelon-lp/exact`, so it is fetched only when this task first runs. */
export async function exact(
  { source, result }: { source: ModelText; result: CompromiseResult | StackelbergResult },
  reporter: Reporter<Proof>,
): Promise<Proof> {
  const { prove } = await fetched(import("@echelon-lp/exact"));
  return prove(load(source).model, result, { onProgress: elapsed(reporter) });
}

/** Where the explanation takes a while, the bare result is shown meanwhile. */
function explained<Result extends CompromiseResult | StackelbergResult>(
  source: ModelText,
  result: Result,
  reporter: Reporter<Solved<Result>>,
): Solved<Result> {
  const { outline, model } = load(source);
  const unsent = [{ outline, result }];
  const onProgress = (): void =>
    reporter.progress(
      () => "explaining the result",
      () => unsent.pop(),
    );
  return { outline, result, explanation: explain(model, result, { timeLimit: EXPLAIN_TIME_LIMIT, onProgress }) };
}

function describeSearch({ nodes, incumbent, bound }: MipProgress): string {
  const best = Number.isNaN(incumbent) ? "no point yet" : `best ${formatNumber(incumbent)}`;
  return `${count(nodes, "node")}, ${best}, bound ${formatNumber(bound)}`;
}

/** The result if the search were cancelled now. Progress tells neither the rows' activities nor the pivots. */
function bestSoFar(
  source: ModelText,
  { best, incumbent, bound, gap, nodes }: StackelbergProgress,
): Solved<StackelbergResult> | undefined {
  if (!best) return undefined;
  const { outline, compiled } = load(source);
  const point = { feasible: true, objective: incumbent, ...best, activities: {} };
  const search = { bound, gap, nodes, iterations: NaN, warnings: compiled.warnings };
  return { outline, result: { kind: "stackelberg", status: "cancelled", method: "stackelberg", ...point, ...search } };
}
