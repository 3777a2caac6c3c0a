/**
 * `2nd` is 2 times `nd`, as `3x` is 3 times `x`. No rule tells the two apart, but the rest of the file often does:
 * a variable that is really the tail of a name is never seen without digits in front.
 */
import type { Place } from "../text/source.js";
import { quote } from "../text/wording.js";
import { type Cursor, QUOTE_ADVICE } from "./cursor.js";
import type { Token } from "./token.js";

/** Nobody writes these as products. */
const SURELY_A_NAME = /^(?:0\d|\d*(?:1st|2nd|3rd|\dth)(?![a-z]))/;

/** The terms in which a variable follows a number with no space between. */
interface Joined {
  first: Place;
  count: number;
  coefficient: number;
  /** Whether they have several coefficients, or one that is not whole. */
  varies: boolean;
  /** The sum that holds the latest, and whether any sum holds two. */
  sum: object;
  repeats: boolean;
}

export class DigitNames {
  private readonly byColumn = new Map<number, Joined>();
  private hasSpacedTerm = false;

  constructor(private readonly cursor: Cursor) {}

  /** Takes note of a term of `sum` that has a number and then a variable. */
  note(number: Token, name: Token, column: number, sum: object): void {
    if (number.end < name.start) {
      this.hasSpacedTerm = true;
      return;
    }
    const joined = this.byColumn.get(column);
    if (joined === undefined) {
      const first = { start: number.start, end: name.end };
      const varies = !Number.isInteger(number.value);
      this.byColumn.set(column, { first, count: 1, coefficient: number.value, varies, sum, repeats: false });
      return;
    }
    joined.count++;
    joined.varies ||= number.value !== joined.coefficient;
    joined.repeats ||= sum === joined.sum;
    joined.sum = sum;
  }

  /** Warns of each variable that is never seen alone, where something else speaks for a name too. */
  warn(): void {
    const { source, draft, mentions } = this.cursor;
    const all = [...this.byColumn];
    const joinsCoefficients = all.some(([column, { count, varies }]) => varies || count < mentions[column]);
    const breaksStyle = this.hasSpacedTerm && !joinsCoefficients;
    for (const [column, { first, count, coefficient, repeats }] of all) {
      const word = source.text.slice(first.start, first.end);
      if (count < mentions[column] || !(breaksStyle || repeats || SURELY_A_NAME.test(word))) continue;
      const product = `${coefficient} times ${quote(draft.columnNames[column])}`;
      source.warn("digit", first, `${quote(word)} is read as ${product}; ${QUOTE_ADVICE}`);
    }
  }
}
