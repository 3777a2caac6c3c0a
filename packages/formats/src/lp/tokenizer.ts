/** The tokens of LP text. `next` starts from any offset, so the parser may look ahead as far as it likes. */
import { isDigit, isMinus, isSpace } from "../text/characters.js";
import { COMMA_ADVICE, isInfinityWord, parseNumber, plainNumber } from "../text/numbers.js";
import type { Source } from "../text/source.js";
import { commentEnd, type Naming, nameEnd, solverNameEnd, symbolOf } from "./spelling.js";
import { isRelation, type Relation, type Token } from "./token.js";

const QUOTED = /"(?:[^"\\\n]|\\.){1,30000}"/y;
const GROUPED_DIGITS = /,\d|['’_\u00a0\u202f\u2009]\d{3}(?!\d)/y;
/** What makes `in` more than a name: an interval, or the values of a binary variable. */
const SET = / +(?:\[|\{0, ?1\})/y;
const RELATION_PAIRS: Record<string, Relation> = { "<==": "<=", "=<=": "<=", ">==": ">=", "=>=": ">=", "==": "=" };

export class Tokenizer {
  /** The offsets of tokens that follow a `*\` on its line. */
  readonly afterStarComment = new Set<number>();
  private readonly text: string;
  private bracketed = false;

  constructor(
    private readonly source: Source,
    private readonly naming: Naming,
  ) {
    this.text = source.text;
  }

  /** The first token from an offset on. */
  next(offset: number): Token {
    const { text } = this;
    const token: Token = { kind: "eof", start: offset, end: offset, name: "", value: 0, first: offset === 0 };
    let at = offset;
    let afterStarComment = false;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code === 10) {
        token.first = true;
        afterStarComment = false;
      }
      if (isSpace(code)) at++;
      else {
        const end = code === 92 || code === 35 || code === 47 ? commentEnd(text, at, offset === 0) : at;
        if (end === at) {
          if (afterStarComment) this.afterStarComment.add(at);
          return this.read(token, at, code);
        }
        afterStarComment ||= code === 92;
        if (end < 0) this.source.fail({ start: at, end: at + 2 }, 'this comment has no "*/" to close it');
        if (!token.first) token.first = text.slice(at, end).includes("\n");
        at = end;
      }
    }
    token.first = true;
    return token;
  }

  private read(token: Token, start: number, code: number): Token {
    const { text } = this;
    token.start = start;
    token.end = start + 1;
    const end = solverNameEnd(text, start, this.naming);
    const symbol = symbolOf(text, start);
    if (end > start) this.readName(token, end);
    else if (symbol !== undefined) {
      token.kind = symbol;
      if (symbol === "(") this.bracketed = true;
      if (isRelation(symbol)) this.extendRelation(token);
    } else if (isDigit(code) || (code === 46 && isDigit(text.charCodeAt(start + 1)))) this.readNumber(token);
    else this.readName(token, code === 34 ? undefined : nameEnd(text, start, this.bracketed));
    return token;
  }

  /** `<=`, `=<`, `>=`, `=>` and `==`; a PDF may put a space into them. */
  private extendRelation(token: Token): void {
    const at = this.text[token.end] === " " ? token.end + 1 : token.end;
    const pair = RELATION_PAIRS[token.kind + symbolOf(this.text, at)];
    if (pair === undefined) return;
    token.kind = pair;
    token.end = at + 1;
  }

  private readNumber(token: Token): void {
    const { text } = this;
    let at = this.digitsEnd(token.start);
    if (text[at] === ".") at = this.digitsEnd(at + 1);
    const mantissaEnd = at;
    if (text[at] === "e" || text[at] === "E") {
      const digits = text[at + 1] === "+" || isMinus(text.charCodeAt(at + 1)) ? at + 2 : at + 1;
      if (isDigit(text.charCodeAt(digits))) at = this.digitsEnd(digits);
    }
    token.kind = "number";
    token.end = at;
    token.value =
      at === mantissaEnd ? parseNumber(text, token.start, at) : Number(plainNumber(text.slice(token.start, at)));
    GROUPED_DIGITS.lastIndex = at;
    if (text[at] !== " " && GROUPED_DIGITS.test(text)) {
      this.source.fail({ start: token.start, end: this.digitsEnd(at + 1) }, `this is not a number; ${COMMA_ADVICE}`);
    }
  }

  private digitsEnd(from: number): number {
    let at = from;
    while (isDigit(this.text.charCodeAt(at))) at++;
    return at;
  }

  /** @param end Absent for a name in double quotes. */
  private readName(token: Token, end: number | undefined): void {
    const { text } = this;
    token.kind = "name";
    if (end === undefined) this.readQuotedName(token);
    else {
      token.end = end;
      token.name = text.slice(token.start, end);
    }
    let after = token.end;
    while (after < text.length && isSpace(text.charCodeAt(after))) after++;
    if (text[after] === ":") {
      token.kind = "label";
      token.end = after + 1;
    } else if (end !== undefined && token.name.length <= 8) this.readShortWord(token);
  }

  /** Infinity and `in` are spelt like names. */
  private readShortWord(token: Token): void {
    SET.lastIndex = token.end;
    if (token.name === "∈" || (token.name === "in" && SET.test(this.text))) token.kind = "in";
    else if (isInfinityWord(token.name)) {
      token.kind = "number";
      token.value = Infinity;
    }
  }

  /** A name in double quotes, with the escapes of JSON. */
  private readQuotedName(token: Token): void {
    QUOTED.lastIndex = token.start;
    const written = QUOTED.exec(this.text)?.[0] ?? "";
    try {
      token.name = JSON.parse(written);
    } catch {
      this.source.fail(token, "expected a name in double quotes on one line, with a backslash written twice");
    }
    token.end = token.start + written.length;
  }
}
