/** Checks on the names that only CPLEX's or Gurobi's rules keep whole, since a person may have typed them as sums. */
import { quote } from "../text/wording.js";
import type { Cursor } from "./cursor.js";
import { LIST_COMMA } from "./declarations.js";
import { nameEnd, symbolOf } from "./spelling.js";

/** The variables that a word would hold as typed text: `x` and `y` for `2x+y`. */
function typedVariables(word: string): string[] {
  const text = word.replace(/"/g, "");
  const names: string[] = [];
  for (let at = 0; at < text.length; ) {
    const isName = symbolOf(text, at) === undefined && !/[\d.]/.test(text[at]);
    const end = isName ? nameEnd(text, at, true) : at + 1;
    if (isName) names.push(text.slice(at, end));
    at = end;
  }
  return names.flatMap((name) => name.split(LIST_COMMA));
}

function isUnbalanced(name: string): boolean {
  return name.includes("(") !== name.includes(")") || name.split('"').length === 2;
}

/** @param onlyOnRight The columns that stand on right-hand sides only, which neither solver writes. */
export function checkSolverNames(cursor: Cursor, onlyOnRight: Set<number>): void {
  const { source, draft, naming, writer, mentions, listings } = cursor;
  const inObjective = new Set(draft.levels[0].columns);
  for (const [column, name] of draft.columnNames.entries()) {
    if (/^[a-z_][\w#]*(?:\[[\w,]*\])?$/i.test(name)) continue;
    const parts = typedVariables(name);
    if (parts[0] === name) continue;
    const start = cursor.firstMention[column];
    const place = { start, end: start + name.length };
    const splits = parts.every((part) => draft.columnIndex.has(part));
    const isDoubtful = isUnbalanced(name) || onlyOnRight.has(column);
    // Without the solver's opening comment, only the names themselves speak for its rules.
    const isUnlikely = writer !== naming && (isDoubtful || parts.length === 0 || /^\([^,]*\)$/.test(name));
    const readings = `${quote(name)} may be one name, as ${naming} reads it, or several terms`;
    if (isUnlikely || (splits && (isDoubtful || mentions[column] === 1))) {
      source.fail(place, `${readings}; put spaces between the terms, or rename the variable`);
    }
    if (splits && listings[column] === 0 && !inObjective.has(column)) {
      source.warn("name", place, `${readings}; it is read as one name`);
    }
  }
}
