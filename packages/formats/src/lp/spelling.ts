/** Where the symbols, names and comments of LP text begin and end. */
import { isDigit, isMinus, isSpace } from "../text/characters.js";
import { isRelation, type Punctuation, type Relation } from "./token.js";

/** The operators, none of which can be part of a name outside its subscript. */
function operatorOf(code: number): Punctuation | Relation | undefined {
  switch (code) {
    case 43:
    case 0xff0b:
      return "+";
    case 42:
    case 0xb7: // ·
    case 0xd7: // ×
    case 0x2217: // ∗
    case 0x22c5: // ⋅
      return "*";
    case 60:
    case 0x2264: // ≤
    case 0x2266: // ≦
    case 0x2a7d: // ⩽
      return "<=";
    case 62:
    case 0x2265: // ≥
    case 0x2267: // ≧
    case 0x2a7e: // ⩾
      return ">=";
    case 61:
      return "=";
    case 58:
      return ":";
    case 94:
      return "^";
    case 0x2260: // ≠
      return "?";
    default:
      return isMinus(code) ? "-" : code < 32 || (code >= 0x7f && code < 0xa0) ? "?" : undefined;
  }
}

/** Letters, digits and the underscore: the quick case. */
function isPlain(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || isDigit(code) || code === 95;
}

function endsName(text: string, at: number): boolean {
  if (at >= text.length) return true;
  const code = text.charCodeAt(at);
  return isSpace(code) || code === 92 || operatorOf(code) !== undefined || (code === 33 && text[at + 1] === "=");
}

/** The symbol at an offset, unless a name or a number begins there. */
export function symbolOf(text: string, at: number): Punctuation | Relation | undefined {
  const code = text.charCodeAt(at);
  if (isPlain(code)) return undefined;
  const operator = operatorOf(code);
  if (operator !== undefined) return operator;
  const character = text[at];
  if (character === "%") return isDigit(text.charCodeAt(at - 1)) || endsName(text, at + 1) ? "%" : undefined;
  if (character === "!") return text[at + 1] === "=" ? "?" : undefined;
  return "/()[],;".includes(character) ? (character as Punctuation) : undefined;
}

/** A subscript holds anything but a line end: `[New York,-1]`. One inside it is allowed, as in `x[a[1]]`. */
const SUBSCRIPT = /\[(?:[^[\]\n^*]|\[[^[\]\n]{0,255}\]){0,1024}\]/y;
/** A tuple typed with spaces: `(1, 2)`. */
const TUPLE = /\([\p{L}\p{N}_']{1,64}(?:, ?[\p{L}\p{N}_']{1,64}){1,16}\)/uy;

/** A name that reads as a function of what its bracket holds. The writers avoid such names. */
export const FUNCTION_CALL = /^(?:abs|sqrt|exp|log|ln|sin|cos|min|max)\(([^,)]*)/i;

/** Where the match of a sticky pattern at an offset ends: the offset itself if there is none. */
export function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

/**
 * CPLEX allows `( ) , ; /` in names. Here they are part of one only where they cannot be punctuation.
 * @param bracketed The text has opened a bracketed sum, which a `)` may close.
 */
export function nameEnd(text: string, start: number, bracketed: boolean): number {
  let depth = 0;
  let at = start + 1;
  for (; ; at++) {
    if (isPlain(text.charCodeAt(at))) continue;
    const character = text[at];
    if (character === " ") break;
    if (character === "[" || character === "(") {
      const end = matchEnd(character === "[" ? SUBSCRIPT : TUPLE, text, at);
      if (end > at) at = end - 1;
      else if (character === "[") break;
      else depth++;
    } else if (character === ")") {
      if (depth > 0) depth--;
      else if (bracketed) break;
    } else if (character === "-") {
      if (depth === 0 || !"(,_".includes(text[at - 1])) break;
    } else if (character === "," || character === "/") {
      if (depth === 0 && (endsName(text, at + 1) || text[at + 1] === "/")) break;
    } else if (character === ";") {
      if (depth === 0) break;
    } else if (character === "]" || endsName(text, at)) break;
  }
  return at;
}

/**
 * The rules for where a name ends. In `typed` text, operators and punctuation end it. For CPLEX only operators do, and
 * for Gurobi only white space.
 */
export type Naming = "typed" | "CPLEX" | "Gurobi";

const NUMBER_WORD = /(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?[,;]?(?![^\s\\])/iy;

/** A name may hold any character, but is taken to begin with no sign or relation. */
function gurobiNameEnd(text: string, start: number): number {
  const symbol = symbolOf(text, start);
  if (symbol === "+" || symbol === "-" || (symbol !== undefined && isRelation(symbol))) return start;
  let at = start + 1;
  while (at < text.length && !isSpace(text.charCodeAt(at))) {
    if (isPlain(text.charCodeAt(at))) {
      at++;
      continue;
    }
    const brackets = text[at] === "[" ? SUBSCRIPT : text[at] === "(" ? TUPLE : undefined;
    at = Math.max(at + 1, brackets ? matchEnd(brackets, text, at) : at);
  }
  if (at > start + 1 && text[at - 1] === ":") return at - 1;
  const isName = symbol === undefined ? matchEnd(NUMBER_WORD, text, start) === start : at > start + 1;
  return isName ? at : start;
}

function cplexNameEnd(text: string, start: number): number {
  if (isDigit(text.charCodeAt(start)) || endsName(text, start) || ".[]".includes(text[start])) return start;
  let at = start + 1;
  while (isPlain(text.charCodeAt(at)) || (!endsName(text, at) && text[at] !== "]")) {
    const end = text[at] === "[" ? matchEnd(SUBSCRIPT, text, at) : at + 1;
    if (end === at) break;
    at = end;
  }
  return at === start + 1 && symbolOf(text, start) !== undefined ? start : at;
}

/**
 * The end of the name that begins at an offset by a solver's rules. It is the offset itself where the rules of typed
 * text apply: to numbers, to symbols that stand alone, and to whatever follows a number with no space between.
 */
export function solverNameEnd(text: string, start: number, naming: Naming): number {
  if (naming === "typed" || isDigit(text.charCodeAt(start - 1))) return start;
  return naming === "Gurobi" ? gurobiNameEnd(text, start) : cplexNameEnd(text, start);
}

function lineEnd(text: string, from: number): number {
  const end = text.indexOf("\n", from);
  return end < 0 ? text.length : end;
}

/** `\*` runs to its `*\`. If another comment comes first on a later line, it was only a line's comment. */
function blockCommentEnd(text: string, start: number): number {
  let pastLine = false;
  for (let at = start + 2; at < text.length; at++) {
    if (text[at] === "\n") pastLine = true;
    if (text[at] !== "\\") continue;
    if (text[at - 1] === "*") return at + 1;
    if (pastLine) break;
  }
  return lineEnd(text, start);
}

/**
 * The end of the comment that begins at an offset: the offset itself if none does, and -1 if it is never closed.
 * @param leading No token came before, so a `#` cannot begin a name.
 */
export function commentEnd(text: string, at: number, leading: boolean): number {
  const second = text[at + 1];
  if (text[at] === "\\") return second === "*" ? blockCommentEnd(text, at) : lineEnd(text, at);
  if (text[at] === "#")
    return leading || second === "#" || (second !== ":" && endsName(text, at + 1)) ? lineEnd(text, at) : at;
  if (second === "/") return lineEnd(text, at);
  if (second !== "*") return at;
  const close = text.indexOf("*/", at + 2);
  return close < 0 ? -1 : close + 2;
}
