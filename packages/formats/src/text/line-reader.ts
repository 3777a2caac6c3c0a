import { isSpace } from "./characters.js";
import { notANumber, parseNumber } from "./numbers.js";
import type { Place, Source } from "./source.js";
import { quote } from "./wording.js";

/** No line of an MPS file has more than six fields; the rest can only be a comment. */
const MOST_FIELDS = 12;

/** Walks a text line by line, with each line split at white space. A field is a pair of offsets until it is needed. */
export class LineReader {
  count = 0;
  lineStart = 0;
  lineEnd = -1;
  readonly starts = new Int32Array(MOST_FIELDS);
  readonly ends = new Int32Array(MOST_FIELDS);
  readonly text: string;

  constructor(readonly source: Source) {
    this.text = source.text;
  }

  /** Moves to the next line that is not blank, if there is one. */
  next(): boolean {
    const { text } = this;
    while (this.lineEnd < text.length) {
      this.lineStart = this.lineEnd + 1;
      const newline = text.indexOf("\n", this.lineStart);
      this.lineEnd = newline < 0 ? text.length : newline;
      this.count = 0;
      this.split(this.lineStart, this.lineEnd);
      if (this.count > 0) return true;
    }
    return false;
  }

  /** Adds the words between two offsets as fields. */
  split(from: number, to: number): void {
    const { text } = this;
    for (let at = from; at < to; at++) {
      let code = text.charCodeAt(at);
      if (code === 32 || isSpace(code)) continue;
      const start = at;
      do code = ++at < to ? text.charCodeAt(at) : 32;
      while ((code > 32 && code < 0x80) || !isSpace(code));
      this.add(start, at);
    }
  }

  add(start: number, end: number): void {
    if (this.count === MOST_FIELDS) return;
    this.starts[this.count] = start;
    this.ends[this.count++] = end;
  }

  word(field: number): string {
    return this.text.slice(this.starts[field], this.ends[field]);
  }

  /** The line from a field on. */
  rest(field: number): string {
    return field < this.count ? this.text.slice(this.starts[field], this.lineEnd).trimEnd() : "";
  }

  firstCode(field: number): number {
    return this.text.charCodeAt(this.starts[field]);
  }

  isNumber(field: number): boolean {
    return field < this.count && !Number.isNaN(parseNumber(this.text, this.starts[field], this.ends[field]));
  }

  number(field: number): number {
    if (field >= this.count) this.fail(field, "expected a number");
    const value = parseNumber(this.text, this.starts[field], this.ends[field]);
    if (Number.isNaN(value)) this.fail(field, notANumber(this.word(field)));
    return value;
  }

  /** The place of a field; for one that is missing, the end of the line. */
  place(field: number): Place {
    if (field < this.count) return { start: this.starts[field], end: this.ends[field] };
    const end = this.count > 0 ? this.ends[this.count - 1] : this.lineEnd;
    return { start: end, end };
  }

  expectEnd(count: number): void {
    if (this.count > count) this.fail(count, `expected the end of the line, found ${quote(this.word(count))}`);
  }

  fail(field: number, reason: string): never {
    this.source.fail(this.place(field), reason);
  }
}
