import { asLimit } from "../text/numbers.js";
import { quote } from "../text/wording.js";
import { warnOfMarkedName } from "./comment-marks.js";
import type { Cursor } from "./cursor.js";
import { columnsNamed, declare, readDeclaration, readSuffix } from "./declarations.js";
import type { Expressions } from "./expression.js";
import { typeNamed } from "./keywords.js";
import { isRelation, isSign, type Token } from "./token.js";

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
  return next.kind === "name" && !next.first && (!typeNamed(next) || cursor.isVariable(next));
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

/** What follows the variables of a bound: `free`, an interval, or a relation and a value. */
export function readBound(cursor: Cursor, expressions: Expressions, columns: number[]): void {
  if (typeNamed(cursor.token) === "free") {
    declare(cursor, "free", columns);
    cursor.advance();
    return;
  }
  if (cursor.is("in")) {
    const { token } = cursor;
    const { min, max } = expressions.interval();
    setBound(cursor, columns, { ...token, kind: ">=" }, false, min);
    setBound(cursor, columns, { ...token, kind: "<=" }, false, max);
    return;
  }
  if (isSign(cursor.token.kind) && !cursor.token.first) refuseRow(cursor);
  if (!cursor.token.first) cursor.refuseMisspelling(cursor.token);
  if (!isRelation(cursor.token.kind)) cursor.expected('"<=", ">=", "=" or "free"');
  setBound(cursor, columns, cursor.advance(), false, expressions.value());
  readSuffix(cursor, columns);
}

function refuseRow(cursor: Cursor, advice = ""): never {
  return cursor.source.fail(
    cursor.token,
    `a bound is on one variable with no coefficient; rows belong under "Subject To"${advice}`,
  );
}

/** A statement of `Bounds`: `x <= 4`, `-1 <= x <= 4`, `x = 2`, `x free`, `x integer` or `x, y >= 1`. */
export function readBoundStatement(cursor: Cursor, expressions: Expressions): void {
  if (cursor.is("label")) warnOfMarkedName(cursor, cursor.token.name, cursor.token.start);
  if (cursor.skip("label") && cursor.is("eof")) cursor.expected("a bound");
  if (readDeclaration(cursor)) return;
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
  else readSuffix(cursor, columns);
}
