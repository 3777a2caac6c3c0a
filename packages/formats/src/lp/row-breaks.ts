/**
 * LP text has no mark for the end of a row. While a right-hand side is one number, as in CPLEX, the next token begins
 * the next row. Once it may hold sums, a line such as `- y + z <= 3` may also go on with the row above it.
 */
import type { Cursor } from "./cursor.js";
import type { Continues, Sum } from "./expression.js";
import { isRelation, isSign, type Label, type Token } from "./token.js";

/** Up to a colon on the same line: a row's name as people type it, with spaces, hyphens or a digit first. */
const TYPED_LABEL = /([^\s:+\-*<>=≤≥\\"[;][^\n:+*<>=≤≥\\"[;]{0,120}):/y;
/** At the start of a line, such a name may have a subscript, and a name of one word may hold operators. */
const LINE_LABEL =
  /([^\s:<>=≤≥\\"[;][^\n:+*<>=≤≥\\"[;]{0,120}\[[^\n\]]{0,255}\][^\s:<>=≤≥\\]{0,120} *|[^\s:<>=≤≥\\"][^\s<>=≤≥\\"]{0,255}(?=:\s)):/y;

/**
 * The row's name that begins at the current token, if there is one.
 * @param midLine It may also begin after other words, as after `Maximize`.
 */
export function typedLabel(cursor: Cursor, midLine = false): Label | undefined {
  const { token } = cursor;
  if (token.kind === "label") return token;
  if (!(token.first || midLine) || isSign(token.kind) || token.kind === "eof") return undefined;
  for (const pattern of midLine ? [TYPED_LABEL] : [TYPED_LABEL, LINE_LABEL]) {
    pattern.lastIndex = token.start;
    const name = pattern.exec(cursor.source.text)?.[1].trim();
    if (name === undefined || /\s(?:#|\/\/|(?:st|s\.t\.?|subject to|such that)(?:\s|$))/i.test(name)) continue;
    // Gurobi's objective has no name, and its first variable may hold a colon.
    if (midLine && cursor.naming === "Gurobi" && /\S/.test(cursor.source.text.charAt(pattern.lastIndex))) continue;
    return { name, start: token.start, end: pattern.lastIndex };
  }
  return undefined;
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
  while (!token.first && !isRelation(token.kind) && token.kind !== "in") token = cursor.after(token);
  return !token.first;
}

/** The rule for one right-hand side. `left` and `relation` came before it. */
export function rightSideRule(cursor: Cursor, left: Sum, relation: Token, named: boolean): Continues {
  const mayBeTwoSided = left.length > 0 && left.columns.length === 0 && relation.kind !== "=";
  let ahead: Token | undefined;
  /** Up to this offset, the lines are known to go on with this row. */
  let continuesUntil = 0;
  return (right) => {
    const { token, source } = cursor;
    const signed = isSign(token.kind);
    if (signed && token.start < continuesUntil) return true;
    if (!signed && typedLabel(cursor)) return false;
    if (token.start >= continuesUntil) ahead = cursor.relationAhead(token);
    const plainNumber = right.columns.length === 0 && right.length <= 1;
    if (ahead === undefined) {
      checkLineWithoutRelation(cursor, plainNumber);
      continuesUntil = Infinity;
      return true;
    }
    const namedTwoSided = mayBeTwoSided && named;
    if (plainNumber && !namedTwoSided) return false;
    const closesRow = mayBeTwoSided && ahead.kind === relation.kind;
    const next = signed && !namedTwoSided ? forcedBreak(cursor, ahead) : undefined;
    if (next !== undefined || (closesRow && (token.kind === "+" || plainNumber))) {
      continuesUntil = (next ?? ahead).start;
      return true;
    }
    if (signed ? !closesRow && relationOnLine(cursor) : !(closesRow && named)) return false;
    const advice = "end the line above with the sign that joins them, or give each row a name";
    return source.fail(token, `this line may go on with the row above or begin a new one; ${advice}`);
  };
}

/** No row can begin at the current token, so its line goes on with the right-hand side above, or is a slip. */
function checkLineWithoutRelation(cursor: Cursor, afterPlainNumber: boolean): void {
  const { token, source } = cursor;
  const signed = isSign(token.kind);
  if (!signed) {
    cursor.refuseMisspelling(token);
    if (afterPlainNumber || (token.kind === "name" && !cursor.isVariable(token))) {
      cursor.refuseEarlyCommon(token);
      const readings = "this line may multiply the number that ends the row above, or be a row with no relation";
      source.fail(token, `${readings}; join the two lines, or add "<=", ">=" or "="`);
    }
  }
  if (afterPlainNumber || !signed) {
    source.warn(
      "row break",
      token,
      'this line is read as more of the right-hand side above it; a new row needs "<=", ">=" or "="',
    );
  }
}
