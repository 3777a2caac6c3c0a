/** Statements that give variables a type, among the rows or the bounds: `y free`, `a, b integer`, `z ∈ {0, 1}`. */
import { quote } from "../text/wording.js";
import type { Cursor } from "./cursor.js";
import { typeNamed, UNSUPPORTED, type VariableType } from "./keywords.js";
import { isRelation, isSign, type Token } from "./token.js";

/** A comma outside brackets. */
export const LIST_COMMA = /,(?![^[(]{0,80}[\])])/;
const ZERO_OR_ONE = /\s*\{0, ?1\}/y;
const LINKING_WORD = /^(?:and|is|are)$/i;

/** The columns that one word names: `x,y` is two of them, unless a variable is called that. */
export function columnsNamed(cursor: Cursor, { name, start }: Token): number[] {
  const { columnIndex } = cursor.draft;
  const isWhole = cursor.naming !== "typed" || columnIndex.has(name) || cursor.source.text[start] === '"';
  const parts = isWhole ? [name] : name.split(LIST_COMMA);
  const isList = parts.length > 1 && parts.some((part) => columnIndex.has(part)) && !parts.includes("");
  return (isList ? parts : [name]).map((part) => cursor.listedColumn(part, start));
}

export function declare(cursor: Cursor, type: VariableType, columns: number[]): void {
  const { draft, source, token } = cursor;
  if (type === "semi-continuous") source.fail(token, `${UNSUPPORTED[type]} are not supported`, "unsupported");
  for (const column of columns) {
    if (type === "free") {
      draft.columnMin[column] = -Infinity;
      draft.columnMax[column] = Infinity;
    } else draft.markInteger(column);
    if (type === "binaries") cursor.binaries.push(column);
  }
}

/** In `x bin + y <= 4`, a sign is missing before the variable `bin`. */
function interruptsRow(cursor: Cursor, word: Token, type: VariableType): boolean {
  const next = cursor.after(word);
  if (next.first || type === "semi-continuous") return false;
  // Bounds may share a line: `x free y free`.
  if (type === "free") return cursor.section === "rows" && (isRelation(next.kind) || isSign(next.kind));
  return next.kind !== ";" && next.kind !== "," && next.kind !== "label" && !cursor.spelt(next);
}

/** The declaration that begins at the current token and ends on the same line, if there is one. */
export function declarationAhead(cursor: Cursor): { names: Token[]; type: VariableType; end: number } | undefined {
  if (!cursor.is("name")) return undefined;
  const names = [cursor.token];
  let afterComma = false;
  for (let token = cursor.after(cursor.token); !token.first; token = cursor.after(token)) {
    if (token.kind === "in") {
      ZERO_OR_ONE.lastIndex = token.end;
      return ZERO_OR_ONE.test(cursor.source.text) ? { names, type: "binaries", end: ZERO_OR_ONE.lastIndex } : undefined;
    }
    if (token.kind === "name") {
      const isVariable = cursor.isVariable(token);
      const type = afterComma && isVariable ? undefined : typeNamed(token);
      if (type !== undefined) return interruptsRow(cursor, token, type) ? undefined : { names, type, end: token.end };
      if (isVariable || !LINKING_WORD.test(token.name)) {
        if (!isVariable && !afterComma) return undefined;
        names.push(token);
      }
    } else if (token.kind !== ",") return undefined;
    afterComma = token.kind === ",";
  }
  return undefined;
}

/** @returns Whether a declaration was there to be read. */
export function readDeclaration(cursor: Cursor): boolean {
  const found = declarationAhead(cursor);
  if (found === undefined) return false;
  for (const name of found.names) declare(cursor, found.type, columnsNamed(cursor, name));
  cursor.advance(found.end);
  return true;
}

/** Whether the line that begins at a token holds only names, as a line under `Generals` does. */
function opensList(cursor: Cursor, token: Token): boolean {
  if (token.kind !== "name" || (cursor.spelt(token) && !cursor.isVariable(token))) return false;
  const next = cursor.after(token);
  return next.first || next.kind === "," || (next.kind === "name" && (!typeNamed(next) || cursor.isVariable(next)));
}

/** The word that closes `x >= 0 integer`, `x >= 0, integer` or `x >= 0 and integer`, from the token after the number. */
export function suffixAhead(cursor: Cursor): { word: Token; type: VariableType } | undefined {
  const { token } = cursor;
  if (token.first) return undefined;
  const isLinked = token.kind === "," || (token.name === "and" && !cursor.isVariable(token));
  const word = isLinked ? cursor.after(token) : token;
  const type = word.first || cursor.isVariable(word) ? undefined : typeNamed(word);
  if (type === undefined) return undefined;
  const next = cursor.after(word);
  const closes = next.first ? !opensList(cursor, next) : next.kind === ";" || next.kind === ",";
  return closes ? { word, type } : undefined;
}

/** @param columns The variables of the bound that was just read. A row of several has none. */
export function readSuffix(cursor: Cursor, columns: number[]): void {
  const found = suffixAhead(cursor);
  if (found === undefined) return;
  const { word, type } = found;
  if (columns.length === 0 || type === "free") {
    const advice = `write it on a line of its own, as in ${quote(`x ${word.name}`)}`;
    cursor.source.fail(word, `${quote(word.name)} may open a section or declare the variables before it; ${advice}`);
  }
  declare(cursor, type, columns);
  cursor.advance(word.end);
}
