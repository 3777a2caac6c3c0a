// What the three methods share: the form of an answer, and the report of a search while it runs.
import { count } from "@echelon-lp/model/internal";
import {
  type BalancedResult,
  type CompromiseResult,
  type Explanation,
  explain,
  type MipProgress,
  type StackelbergResult,
} from "@echelon-lp/multilevel";
import type { Reporter, Standing } from "../protocol.js";
import { same } from "../same.js";
import { load, type ModelText, type Outline } from "./source.js";

/** Seconds. The answer is on the page by then, and what `explain` has found so far is valid. */
const EXPLAIN_TIME_LIMIT = 20;

/** Each result sent redraws the pictures, so one that differs only in its bound is sent this rarely. */
const BOUND_REFRESH_MS = 1000;

export type AnyResult = BalancedResult | CompromiseResult | StackelbergResult;

/** A result, with all that is needed to show it. */
export interface Solved<Result = AnyResult> {
  outline: Outline;
  result: Result;
  /** Of the search that found the point, if one did. */
  standing?: Standing | undefined;
  /** Absent while it is being worked out. */
  explanation?: Explanation;
}

/** A search at one moment. */
export interface SearchState<Result> {
  nodes: number;
  standing: Standing | undefined;
  /** What it does, where that is not the search that `standing` describes. */
  doing?: string | undefined;
  /** The result if it were cancelled now, given a valid point. Progress tells neither activities nor pivots. */
  result: Result | undefined;
}

export function valueStanding(
  subject: string,
  { incumbent, bound, gap }: Pick<MipProgress, "incumbent" | "bound" | "gap">,
): Standing {
  return { subject, best: incumbent, bound, gap, isShare: false };
}

/** A function that reports a search, and offers each better point to the page once. */
export function watchSearch<Result extends AnyResult>(
  outline: Outline,
  reporter: Reporter<Solved<Result>>,
): (state: SearchState<Result>) => void {
  let sent: { objectives: number[]; time: number } | undefined;
  return ({ nodes, standing, doing, result }) =>
    reporter.progress(
      () => ({ text: doing ?? count(nodes, "node"), standing: doing === undefined ? standing : undefined }),
      () => {
        const time = performance.now();
        if (!result || (sent && same(sent.objectives, result.objectives) && time < sent.time + BOUND_REFRESH_MS))
          return undefined;
        sent = { objectives: result.objectives, time };
        return { outline, result, standing };
      },
    );
}

/** Where the explanation takes a while, the bare result is shown meanwhile. */
export function explained<Result extends AnyResult>(
  source: ModelText,
  result: Result,
  standing: Standing | undefined,
  reporter: Reporter<Solved<Result>>,
): Solved<Result> {
  const { outline, model } = load(source);
  const solved = { outline, result, standing };
  const unsent = [solved];
  const onProgress = (): void =>
    reporter.progress(
      () => ({ text: "explaining the result" }),
      () => unsent.pop(),
    );
  return { ...solved, explanation: explain(model, result, { timeLimit: EXPLAIN_TIME_LIMIT, onProgress }) };
}
