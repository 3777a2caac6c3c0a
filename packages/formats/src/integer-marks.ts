/** The integer marks of a file that has been read, for a caller that wants none. */

import type { MultilevelModel } from "@echelon-lp/model";
import { count } from "@echelon-lp/model/internal";
import { locateJson } from "./json/parser.js";
import type { Draft } from "./model/draft.js";
import type { Source, Where } from "./text/source.js";
import { quoteSome } from "./text/wording.js";

/** A draft is valid by construction and can become arrays at once. A model has been through `compileModel`. */
export type Content = { source: Source } & ({ draft: Draft } | { model: MultilevelModel; draft?: Draft });

interface Marks {
  names: string[];
  /** `2 integer variables ("x", "y")`. */
  which: string;
  first: Where;
}

function variablesOf(content: Content): NonNullable<MultilevelModel["variables"]> {
  return ("model" in content && content.model.variables) || {};
}

function marksOf(content: Content): Marks | undefined {
  const { source, draft } = content;
  const variables = variablesOf(content);
  const names =
    "model" in content
      ? Object.keys(variables).filter((name) => variables[name].integer)
      : Array.from(content.draft.integers, (column) => content.draft.columnNames[column]);
  if (names.length === 0) return undefined;
  const first = draft ? draft.firstInteger : locateJson(source, ["variables", names[0], "integer"]);
  return { names, which: `${count(names.length, "integer variable")} (${quoteSome(names)})`, first };
}

export function refuseMarks(content: Content): void {
  const marks = marksOf(content);
  if (marks === undefined) return;
  const options = 'the option "integer" keeps the marks, and "relax" drops them';
  content.source.fail(marks.first, `expected a plain LP, but the model has ${marks.which}; ${options}`, "integer");
}

/**
 * Makes every variable continuous, with a warning.
 * @returns What is dropped, in words.
 */
export function dropMarks(content: Content): string[] {
  const marks = marksOf(content);
  if (marks === undefined) return [];
  const { levels } = "model" in content ? content.model : content.draft;
  // Relaxing changes the followers' reactions too, so the leader's value can move either way.
  const effect =
    levels.length > 1
      ? "with several levels, the result is neither the answer to the integer model nor a bound on it, even if its values are whole"
      : "the answer may be fractional";
  content.source.warn("integer", marks.first, `relaxed ${marks.which}: ${effect}`);
  content.draft?.integers.clear();
  const variables = variablesOf(content);
  for (const name of "model" in content ? marks.names : []) {
    delete variables[name].integer;
    if (Object.keys(variables[name]).length === 0) delete variables[name];
  }
  return [`the integrality of ${quoteSome(marks.names)} is dropped`];
}
