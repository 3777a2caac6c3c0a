/**
 * `JSON.parse` keeps the last of two equal keys in silence, and gives no dependable position. This parser does better
 * on both, and also takes what models pasted from JavaScript or dumped by Python bring: comments, trailing commas,
 * bare keys, single or typographic quotes, and `Infinity`.
 */

import { LIMITS } from "../common/limits.js";
import { closeRecord, openRecord } from "../model/records.js";
import { isDigit, isMinus, isSpace } from "../text/characters.js";
import { parseNumber } from "../text/numbers.js";
import { type Path, showPath } from "../text/path.js";
import type { Place, Source } from "../text/source.js";
import { quote, suggestion } from "../text/wording.js";

const CLOSING_QUOTE: Record<string, string | undefined> = { '"': '"', "'": "'", "“": "”", "‘": "’" };
const ESCAPES: Record<string, string | undefined> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };
const WORDS: Record<string, unknown> = { true: true, false: false, null: null, NaN: NaN };
/** More objects and lists than any model within the limits has: one for a variable and two for a row. */
const MOST_CONTAINERS = LIMITS.variables + 2 * LIMITS.rows + 6 * LIMITS.levels;

class JsonParser {
  /** The deepest part of `target` that the text holds. */
  found: Place | undefined;
  private foundDepth = 0;
  private at = 0;
  private containers = 0;
  private members = 0;
  private readonly path: Path = [];
  private readonly text: string;

  constructor(
    private readonly source: Source,
    private readonly target?: Path,
  ) {
    this.text = source.text;
  }

  document(): unknown {
    this.peek();
    this.found = { start: this.at, end: this.at + 1 };
    const value = this.value();
    if (this.peek() === ";") this.at++;
    if (this.peek() !== undefined) this.expected("the end of the file");
    return value;
  }

  /** The next character after white space and comments. */
  private peek(): string | undefined {
    const { text } = this;
    for (; this.at < text.length; this.at++) {
      const code = text.charCodeAt(this.at);
      if (isSpace(code)) continue;
      const second = code === 47 ? text[this.at + 1] : "";
      if (second !== "/" && second !== "*") return text[this.at];
      const end = text.indexOf(second === "/" ? "\n" : "*/", this.at + 2);
      if (end < 0 && second === "*") this.fail(this.at, this.at + 2, 'this comment has no "*/" to close it');
      this.at = end < 0 ? text.length : end + (second === "*" ? 1 : 0);
    }
    return undefined;
  }

  private value(): unknown {
    const first = this.peek();
    if (first === "{" || first === "[")
      return first === "[" ? this.container([]) : closeRecord(this.container(openRecord()));
    if (first !== undefined && !isDigit(first.charCodeAt(0)) && CLOSING_QUOTE[first]) return this.string();
    const start = this.at;
    const end = this.wordEnd();
    if (end === start) this.expected("a value");
    this.at = end;
    const number = parseNumber(this.text, start, end);
    if (!Number.isNaN(number)) return number;
    const word = this.text.slice(start, end);
    if (Object.hasOwn(WORDS, word)) return WORDS[word];
    const advice = suggestion(word, Object.keys(WORDS), /^[\d-]/.test(word) ? "" : "; text goes in double quotes");
    return this.fail(start, end, `expected a value, found ${quote(word)}${advice}`);
  }

  private container(container: Record<string, unknown> | unknown[]): object {
    const { path } = this;
    if (path.length === LIMITS.nesting) this.refuse(LIMITS.nesting, "levels of nesting");
    if (++this.containers > MOST_CONTAINERS) this.refuse(MOST_CONTAINERS, "objects and lists");
    const isList = Array.isArray(container);
    const close = isList ? "]" : "}";
    this.at++;
    for (let count = 0; this.peek() !== close; count++) {
      if (count === LIMITS.variables) this.refuse(LIMITS.variables, "entries in one object or list");
      if (++this.members > LIMITS.nonZeros + 2 * MOST_CONTAINERS) this.refuse(LIMITS.nonZeros, "non-zeros");
      const start = this.at;
      const key = isList ? count : this.key(container);
      path.push(key);
      if (this.target) this.note(start, isList ? start + 1 : this.at - 1);
      if (isList) container.push(this.value());
      else container[key] = this.value();
      path.pop();
      const end = this.at;
      const next = this.peek();
      if (next === ",") this.at++;
      else if (next !== close) this.expected(`"," or "${close}"`, end);
    }
    this.at++;
    return container;
  }

  private key(object: Record<string, unknown>): string {
    const start = this.at;
    let key: string;
    if (CLOSING_QUOTE[this.text[start]]) key = this.string();
    else {
      this.at = this.wordEnd();
      if (this.at === start) this.expected('a key or "}"');
      key = this.text.slice(start, this.at);
    }
    const end = this.at;
    if (key.length > LIMITS.nameLength) this.refuse(LIMITS.nameLength, `characters in the name ${quote(key)}`);
    if (Object.hasOwn(object, key)) this.fail(start, end, `the key ${quote(key)} is given twice`);
    if (this.peek() !== ":")
      this.expected(`":" after ${quote(key)}${/^\d+$/.test(key) ? ", or a decimal point for the comma" : ""}`);
    this.at++;
    return key;
  }

  private wordEnd(): number {
    const { text } = this;
    let end = this.at;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (!isDigit(code) && code !== 46 && !isMinus(code) && !/[\p{L}_$+∞]/u.test(text[end])) break;
    }
    return end;
  }

  private string(): string {
    const { text } = this;
    const start = this.at;
    const close = CLOSING_QUOTE[text[start]];
    let value = "";
    let from = start + 1;
    for (let at = from; at < text.length && text[at] !== "\n"; at++) {
      if (text[at] === close) {
        this.at = at + 1;
        return value + text.slice(from, at);
      }
      if (text[at] !== "\\") continue;
      const written = /^\\(?:u[\da-fA-F]{4}|[bfnrt"'\\/])/.exec(text.slice(at, at + 6))?.[0];
      if (written === undefined) this.fail(at, at + 2, "unknown escape; write a backslash twice");
      const escaped = written[1] === "u" ? String.fromCharCode(Number.parseInt(written.slice(2), 16)) : written[1];
      value += text.slice(from, at) + (written[1] === "u" ? escaped : (ESCAPES[escaped] ?? escaped));
      at += written.length - 1;
      from = at + 1;
    }
    return this.fail(start, start + 1, "this text has no closing quote on its line");
  }

  private note(start: number, end: number): void {
    const { path, target = [] } = this;
    if (path.length <= this.foundDepth || !path.every((key, k) => key === target[k])) return;
    this.found = { start, end };
    this.foundDepth = path.length;
  }

  private expected(what: string, at = this.at): never {
    const next = this.peek();
    const start = next === undefined ? this.text.trimEnd().length : at;
    this.fail(
      start,
      start + 1,
      `expected ${what}, found ${next === undefined ? "the end of the file" : JSON.stringify(next)}`,
    );
  }

  private refuse(limit: number, what: string): never {
    this.source.failAtLimit({ start: this.at, end: this.at }, limit, what);
  }

  private fail(start: number, end: number, reason: string): never {
    this.source.fail({ start, end, path: showPath(this.path) }, reason);
  }
}

export function parseJson(source: Source): unknown {
  return new JsonParser(source).document();
}

/** Where the value at a path is written; for one that is missing, the nearest that holds it. Parses the text again. */
export function locateJson(source: Source, path: Path): Place {
  const parser = new JsonParser(source, path);
  parser.document();
  return { start: 0, end: 0, ...parser.found, path: showPath(path) };
}
