import { asLimit } from "../text/numbers.js";
import { quote } from "../text/wording.js";
import type { Cursor } from "./cursor.js";
import type { Expressions } from "./expression.js";
import { isRelation, isSign, type Token } from "./token.js";

export function isFree(token: Token): boolean {
  return token.kind === "name" && /^(?:free|urs|unrestricted)$/i.test(token.name) && !token.first;
}

/** The columns that one word names: `x,y` is two of them, unless a variable is called that. */
export function columnsNamed(cursor: Cursor, { name, start }: Token): number[] {
  const { columnIndex } = cursor.draft;
  const parts =
    columnIndex.has(name) || cursor.source.text[start] === '"' ? [name] : name.split(/,(?![^[(]{0,80}[\])])/);
  const isList = parts.length > 1 && parts.some((part) => columnIndex.has(part)) && !parts.includes("");
  return (isList ? parts : [name]).map((part) => cursor.column(part, start));
}

/** One variable, or several with commas between them. */
export function readNames(cursor: Cursor): number[] {
  const columns: number[] = [];
  do {
    if (!cursor.is("name") || (cursor.token.first && cursor.keyword())) cursor.expected("a variable");
    for (const column of columnsNamed(cursor, cursor.token)) columns.push(column);
    cursor.advance();
  } while (cursor.is(",") && continuesList(cursor) && cursor.skip(","));
  return columns;
}

/** After `0 <= x`, a comma may also end the bound. */
function continuesList(cursor: Cursor): boolean {
  const next = cursor.after(cursor.token);
  return next.kind === "name" && !next.first;
}

function setBound(cursor: Cursor, columns: number[], relation: Token, flipped: boolean, written: number): void {
  const { draft, source } = cursor;
  const value = asLimit(written);
  const isUpper = relation.kind !== (flipped ? "<=" : ">=");
  const isLower = relation.kind !== (flipped ? ">=" : "<=");
  if ((isUpper && !(value > -Infinity)) || (isLower && !(value < Infinity))) {
    source.fail(relation, "no value can meet this infinite bound");
  }
  for (const column of columns) {
    const [min, max] = [draft.columnMin[column], draft.columnMax[column]];
    const replaces = (isLower && min !== 0 && min > value) || (isUpper && max < value);
    if (replaces)
      source.warn("bound", relation, `this replaces a tighter bound on ${quote(draft.columnNames[column])}`);
    if (isLower) draft.columnMin[column] = value;
    if (isUpper) draft.columnMax[column] = value;
  }
}

/** What follows the variables of a bound: `free`, or a relation and a value. */
export function readBound(cursor: Cursor, expressions: Expressions, columns: number[]): void {
  if (isFree({ ...cursor.token, first: false })) {
    cursor.advance();
    for (const column of columns) {
      cursor.draft.columnMin[column] = -Infinity;
      cursor.draft.columnMax[column] = Infinity;
    }
    return;
  }
  if (isSign(cursor.token.kind) && !cursor.token.first) refuseRow(cursor);
  if (!cursor.token.first) cursor.refuseMisspelling(cursor.token);
  if (!isRelation(cursor.token.kind)) cursor.expected('"<=", ">=", "=" or "free"');
  setBound(cursor, columns, cursor.advance(), false, expressions.value());
}

function refuseRow(cursor: Cursor, advice = ""): never {
  return cursor.source.fail(
    cursor.token,
    `a bound is on one variable with no coefficient; rows belong under "Subject To"${advice}`,
  );
}

/** A statement of `Bounds`: `x <= 4`, `-1 <= x <= 4`, `x = 2`, `x free` or `x, y >= 1`. */
export function readBoundStatement(cursor: Cursor, expressions: Expressions): void {
  if (cursor.skip("label") && cursor.is("eof")) cursor.expected("a bound");
  if (cursor.is("name")) {
    readBound(cursor, expressions, readNames(cursor));
    return;
  }
  if (!cursor.is("number") && !isSign(cursor.token.kind)) cursor.expected("a variable or a number");
  if (isSign(cursor.token.kind) && cursor.after(cursor.token).kind === "name") refuseRow(cursor);
  const opener = cursor.token;
  const value = expressions.value();
  if (cursor.is("name") && !cursor.token.first) refuseRow(cursor, cursor.digitAdvice(opener));
  if (!isRelation(cursor.token.kind)) cursor.expected('"<=", ">=" or "="');
  const relation = cursor.advance();
  const columns = readNames(cursor);
  setBound(cursor, columns, relation, true, value);
  if (isRelation(cursor.token.kind)) {
    if (cursor.token.kind !== relation.kind) cursor.expected(`"${relation.kind}", as on the left`);
    readBound(cursor, expressions, columns);
  } else if (isSign(cursor.token.kind) && !cursor.token.first) refuseRow(cursor);
}
