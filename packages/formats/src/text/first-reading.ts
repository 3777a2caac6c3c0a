import { FormatError } from "../common/format-error.js";
import { Source } from "./source.js";

/**
 * Reads a file by the first of two sets of rules that fits it. Each attempt has a `Source` of its own, so a failed one
 * leaves no warnings. Where both fail, the error that lies further into the file is reported.
 * @param isLastResort Nothing in the file suggests the second set of rules, so the first error is always the one reported.
 */
export function firstReading<Rules, Result>(
  source: Source,
  candidates: readonly [Rules, Rules],
  read: (attempt: Source, rules: Rules) => Result,
  isLastResort = false,
): Result {
  const failures: FormatError[] = [];
  for (const rules of candidates) {
    const attempt = new Source(source.text, source.file);
    attempt.warnings.push(...source.warnings);
    try {
      return read(attempt, rules);
    } catch (error) {
      if (!(error instanceof FormatError) || error.code === "limit") throw error;
      failures.push(error);
    }
  }
  const [first, second] = failures;
  throw !isLastResort && (second.line ?? 0) > (first.line ?? 0) ? second : first;
}
