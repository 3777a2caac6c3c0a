/**
 * `buy_2024-01` is `buy_2024` minus 1, as `x-1` is `x` minus 1. No rule tells the two apart, but the rest of the file
 * often does: a variable that is really part of a name is never seen without its hyphen.
 */
import { quote } from "../text/wording.js";
import type { Cursor } from "./cursor.js";
import type { Token } from "./token.js";

const OPERAND_EDGE = /[\p{L}\p{N}_\])]/u;
/** The stretch of text around an offset that has no space and no operator but the hyphen. */
const WORD = /(?<=([^\s<>=≤≥:+*]{0,255}))[^\s<>=≤≥:;+*]{0,255}/y;

export class HyphenNames {
  /** By column, the mentions that touch a hyphen with another operand right behind it. */
  private readonly byColumn = new Map<number, { first: number; count: number }>();

  constructor(private readonly cursor: Cursor) {}

  /** Takes note of a variable in a sum. */
  note({ start, end }: Token, column: number): void {
    const { text } = this.cursor.source;
    const isJoined =
      (text[end] === "-" && OPERAND_EDGE.test(text.charAt(end + 1))) ||
      (text[start - 1] === "-" && OPERAND_EDGE.test(text.charAt(start - 2)));
    if (!isJoined) return;
    const joined = this.byColumn.get(column);
    if (joined === undefined) this.byColumn.set(column, { first: start, count: 1 });
    else joined.count++;
  }

  warn(): void {
    const { source } = this.cursor;
    const seen = new Set<string>();
    for (const { first } of this.byColumn.values()) {
      WORD.lastIndex = first;
      const [tail, head] = WORD.exec(source.text) ?? ["", ""];
      const word = head + tail;
      if (seen.has(word) || !this.isLikelyName(word)) continue;
      seen.add(word);
      const reading = `${quote(word)} is read as the subtraction ${quote(word.replaceAll("-", " - "))}`;
      const place = { start: first - head.length, end: first + tail.length };
      source.warn("hyphen", place, `${reading}; a name with a hyphen needs double quotes`);
    }
  }

  /** A word is suspect for a leading zero, if none of its variables stands alone, or if one recurs and never does. */
  private isLikelyName(word: string): boolean {
    const parts = word.split("-");
    if (parts.some((part) => /^0\d/.test(part))) return true;
    const names = parts.filter((part) => !/^\d+$/.test(part));
    const hasCoefficient = names.some((name) => /^[\d.]/.test(name));
    const counts = names.map((name) => this.mentionsIfNeverAlone(name));
    return !hasCoefficient && (counts.every((count) => count > 0) || counts.some((count) => count > 1));
  }

  /** How often a variable is named, if always at a hyphen. Otherwise 0. */
  private mentionsIfNeverAlone(name: string): number {
    const { draft, mentions } = this.cursor;
    const column = draft.columnIndex.get(name);
    return column !== undefined && this.byColumn.get(column)?.count === mentions[column] ? mentions[column] : 0;
  }
}
