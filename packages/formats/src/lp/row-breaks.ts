/**
 * LP text has no mark for the end of a row. While a right-hand side is one number, as in CPLEX, the next token begins
 * the next row. Once it may hold sums, a line such as `- y + z <= 3` may also go on with the row above it.
 */
import type { Cursor } from "./cursor.js";
import type { Continues, Sum } from "./expression.js";
import { isRelation, isSign, type Token } from "./token.js";

/** Up to a colon on the same line: a row's name as people type it, with spaces, hyphens or a digit first. */
const TYPED_LABEL = /([^\s:+\-*<>=≤≥\\"[;][^\n:+*<>=≤≥\\"[;]{0,120}):/y;

/** @param midLine It may also begin after other words, as after `Maximize`. */
export function typedLabel(cursor: Cursor, midLine = false): { name: string; start: number; end: number } | undefined {
  const { token } = cursor;
  if (token.kind === "label") return token;
  if (!(token.first || midLine) || isSign(token.kind) || token.kind === "eof") return undefined;
  TYPED_LABEL.lastIndex = token.start;
  const name = TYPED_LABEL.exec(cursor.source.text)?.[1].trim();
  if (name === undefined || /\s(?:#|\/\/|(?:st|s\.t\.?|subject to|such that)(?:\s|$))/i.test(name)) return undefined;
  return { name, start: token.start, end: TYPED_LABEL.lastIndex };
}

/** Where a line before `relation` begins with an operand although the line above ended with one. */
function forcedBreak(cursor: Cursor, relation: Token): Token | undefined {
  let previous = cursor.token;
  for (let token = cursor.after(previous); token.start < relation.start; token = cursor.after(token)) {
    const afterOperand = previous.kind === "name" || previous.kind === "number" || previous.kind === ")";
    if (token.first && afterOperand && (token.kind === "name" || token.kind === "number")) return token;
    previous = token;
  }
  return undefined;
}

function relationOnLine(cursor: Cursor): boolean {
  let token = cursor.after(cursor.token);
  while (!token.first && !isRelation(token.kind)) token = cursor.after(token);
  return !token.first;
}

/** The rule for one right-hand side. `left` and `relation` came before it. */
export function rightSideRule(cursor: Cursor, left: Sum, relation: Token, named: boolean): Continues {
  const mayBeTwoSided = left.length > 0 && left.columns.length === 0 && relation.kind !== "=";
  let settledUntil = 0;
  return (right) => {
    const { token } = cursor;
    if (token.start < settledUntil) return true;
    const signed = isSign(token.kind);
    if (!signed && typedLabel(cursor)) return false;
    const plainNumber = right.columns.length === 0 && right.length <= 1;
    const ahead = cursor.relationAhead(token);
    if (ahead === undefined) {
      // No row can begin here. After a coefficient, a new word is still more likely a misspelt keyword.
      if (!signed) cursor.refuseMisspelling(token);
      if (plainNumber)
        cursor.source.warn("row break", token, "this line is read as more of the right-hand side above it");
      settledUntil = Infinity;
      return true;
    }
    if (plainNumber && !(mayBeTwoSided && named)) return false;
    const next = forcedBreak(cursor, ahead);
    if (signed && next !== undefined && !(mayBeTwoSided && named)) {
      settledUntil = next.start;
      return true;
    }
    if (mayBeTwoSided && ahead.kind === relation.kind && (named || token.kind === "+")) {
      if (token.kind !== "+") {
        cursor.source.warn("row break", token, "this line is read as part of the two-sided row above it");
      }
      settledUntil = ahead.start;
      return true;
    }
    if (!signed || (relationOnLine(cursor) && !(mayBeTwoSided && ahead.kind === relation.kind))) return false;
    return cursor.source.fail(token, "this line may go on with the row above or begin a new one; give each row a name");
  };
}
