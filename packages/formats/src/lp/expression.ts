/** Linear expressions: sums of terms, each a product of numbers and at most one variable or bracketed sum. */
import { LIMITS } from "../common/limits.js";
import { isDigit } from "../text/characters.js";
import { addAsWritten, asLimit, multiplyAsWritten, parseNumber } from "../text/numbers.js";
import { quote } from "../text/wording.js";
import { type Cursor, closesRows, QUOTE_ADVICE } from "./cursor.js";
import { declarationAhead, suffixAhead } from "./declarations.js";
import { DigitNames } from "./digit-names.js";
import { HyphenNames } from "./hyphen-names.js";
import { isSign, type Token } from "./token.js";

const INTERVAL = / *\[ *([^\s,]{1,40}), *([^\s\]]{1,40}) *\]/y;

export class Sum {
  readonly columns: number[] = [];
  readonly values: number[] = [];
  constant = 0;
  /** How many terms were written. */
  length = 0;
}

/** Whether the token that opens a new line, after a complete term of `sum`, goes on with it. */
export type Continues = (sum: Sum) => boolean;

export class Expressions {
  /** Constants such as `3e1`, by the name that they would hold if they were products: `e1`. */
  readonly exponents = new Map<string, Token>();
  readonly digitNames: DigitNames;
  readonly hyphenNames: HyphenNames;

  constructor(private readonly cursor: Cursor) {
    this.digitNames = new DigitNames(cursor);
    this.hyphenNames = new HyphenNames(cursor);
  }

  /** @param continues Given for a right-hand side, where a line break may begin the next row. */
  sum(continues?: Continues, depth = 0): Sum {
    const { cursor } = this;
    const sum = new Sum();
    do {
      const sign = this.signs();
      this.term(sum, sign, continues, depth);
      sum.length++;
    } while (isSign(cursor.token.kind) && (!cursor.token.first || continues === undefined || continues(sum)));
    return sum;
  }

  /** A number with its signs, or a fraction: the value of a bound or a concession. */
  value(): number {
    const { cursor } = this;
    const sign = this.signs();
    if (!cursor.is("number")) cursor.expected("a number");
    const { value } = cursor.advance();
    return 0 + (sign * value) / (cursor.skip("/") ? this.divisor() : 1);
  }

  /** `∈ [1, 4]` or `in [1, 4]`, as JuMP prints two limits. */
  interval(): { min: number; max: number } {
    const { cursor } = this;
    const { source, token } = cursor;
    INTERVAL.lastIndex = token.end;
    const [, low = "", high = ""] = INTERVAL.exec(source.text) ?? [];
    const [min, max] = [asLimit(parseNumber(low)), asLimit(parseNumber(high))];
    if (!(min < Infinity && max > -Infinity)) {
      source.fail(
        token,
        'the only sets that are supported are an interval such as "[1, 4]", and "{0, 1}"',
        "unsupported",
      );
    }
    cursor.advance(INTERVAL.lastIndex);
    return { min, max };
  }

  private signs(): number {
    const { cursor } = this;
    let sign = 1;
    while (isSign(cursor.token.kind)) if (cursor.advance().kind === "-") sign = -sign;
    return sign;
  }

  private divisor(): number {
    const { cursor } = this;
    if (cursor.is("name")) cursor.source.fail(cursor.token, "dividing by a variable is not linear", "unsupported");
    if (!cursor.is("number") || cursor.token.value === 0) cursor.expected("a divisor other than 0");
    return cursor.advance().value;
  }

  private term(sum: Sum, sign: number, continues: Continues | undefined, depth: number): void {
    const { cursor } = this;
    const opener = cursor.token;
    let coefficient = sign;
    let variable: number | Sum | undefined;
    for (let more = true; more; ) {
      const { token } = cursor;
      let factor: number | Sum | undefined;
      if (token.kind === "number") coefficient = multiplyAsWritten(coefficient, cursor.advance().value);
      else if (token.kind === "(") {
        this.refuseEquationNumber(token, token !== opener);
        const inner = this.bracketed(depth);
        if (inner.columns.length > 0) factor = inner;
        else coefficient = multiplyAsWritten(coefficient, inner.constant);
      } else if (token.kind === "name" && !this.isHeading(token)) {
        factor = cursor.column(token.name, token.start);
        if (opener.kind === "number") this.digitNames.note(opener, token, factor, sum);
        this.hyphenNames.note(token, factor);
        cursor.advance();
      } else cursor.expected("a number or a variable");
      if (factor !== undefined && variable !== undefined) {
        cursor.source.fail({ start: opener.start, end: token.end }, "quadratic terms are not supported", "unsupported");
      }
      variable ??= factor;
      while (cursor.skip("/")) coefficient /= this.divisor();
      more = cursor.skip("*") || (variable === undefined && this.multiplies(sum, continues));
    }

    if (variable === undefined) {
      if (continues === undefined && opener.kind === "number") this.noteExponent(opener);
      sum.constant = addAsWritten(sum.constant, coefficient);
    } else if (typeof variable === "number") this.add(sum, variable, coefficient, opener);
    else {
      for (const [k, column] of variable.columns.entries()) {
        this.add(sum, column, multiplyAsWritten(coefficient, variable.values[k]), opener);
      }
      sum.constant = addAsWritten(sum.constant, multiplyAsWritten(coefficient, variable.constant));
    }
    if (Number.isNaN(sum.constant)) cursor.source.fail(opener, "these constants have no value together");
  }

  private add(sum: Sum, column: number, value: number, opener: Token): void {
    if (!Number.isFinite(value)) this.cursor.source.fail(opener, "a coefficient must be finite");
    this.cursor.draft.checkNonZeros(sum.columns.length + 1);
    sum.columns.push(column);
    sum.values.push(value);
  }

  /** A paste from a paper brings `(2)` before a row or `(labour)` after it, which would multiply its neighbour. */
  private refuseEquationNumber(token: Token, followsFactor: boolean): void {
    const { source } = this.cursor;
    const [written, inside] = /^\(([\p{L}\d. ]+)\)/u.exec(source.text.slice(token.start, token.start + 60)) ?? [];
    if (written === undefined) return;
    const place = { start: token.start, end: token.start + written.length };
    const next = this.cursor.after(place);
    const opensLine = token.first && /^[\d.]+[a-z]?$/.test(inside) && next.kind !== "*";
    if (opensLine || (followsFactor && next.first)) {
      source.fail(
        place,
        `${quote(written)} looks like a row's number or title; put it before the row, with a colon after it`,
      );
    }
  }

  private bracketed(depth: number): Sum {
    const { cursor } = this;
    if (depth === LIMITS.nesting) {
      cursor.source.fail(cursor.token, `parentheses are nested deeper than the limit of ${LIMITS.nesting}`, "limit");
    }
    cursor.advance();
    const inner = this.sum(undefined, depth + 1);
    if (!cursor.skip(")")) cursor.expected('"+", "-" or ")"');
    return inner;
  }

  /** Where a variable is due, a keyword is a name, unless it opens a line and the term was left unfinished. */
  private isHeading(token: Token): boolean {
    const { cursor } = this;
    if (!token.first) return false;
    const keyword = cursor.keyword(token);
    if (keyword === undefined || keyword.isPhrase) return keyword !== undefined;
    const next = cursor.after(keyword);
    return !cursor.isVariable(token) && next.first && cursor.spelt(next)?.section !== "rows";
  }

  /** Whether the number just read is the coefficient of what follows it. */
  private multiplies(sum: Sum, continues: Continues | undefined): boolean {
    const { cursor } = this;
    const { token } = cursor;
    if (token.kind !== "name" && token.kind !== "(") return false;
    const keyword = cursor.spelt(token);
    if (keyword?.isPhrase) return false;
    if (token.name[0] === "_" && isDigit(cursor.source.text.charCodeAt(token.start - 1))) {
      cursor.source.fail(token, `${QUOTE_ADVICE}; a coefficient needs a space here`);
    }
    if (token.first) {
      if ((keyword && cursor.keyword()) || declarationAhead(cursor)) return false;
      return continues === undefined || continues(sum);
    }
    if (token.name === "and" && suffixAhead(cursor)) return false;
    if (keyword === undefined || cursor.isVariable(token)) return true;
    // A whole model may stand on one line: `max x + 5 st x <= 4 end`.
    if (continues !== undefined && closesRows(token)) return false;
    const next = cursor.after(token);
    const operandFollows = next.kind === "name" || next.kind === "label" || next.kind === "number";
    return (
      !operandFollows ||
      (next.first && (keyword.section !== "rows" || cursor.section === "rows" || cursor.keyword(next) !== undefined))
    );
  }

  private noteExponent(token: Token): void {
    const name = /e\d*/i.exec(this.cursor.source.text.slice(token.start, token.end))?.[0];
    if (name !== undefined && !this.exponents.has(name)) this.exponents.set(name, token);
  }
}
