import { FormatError, type FormatErrorCode } from "../common/format-error.js";
import type { Diagnostic } from "../common/types.js";
import { printable, thousands } from "./wording.js";

/** A stretch of a file's text, by offsets. Lines and columns are worked out only when a message needs them. */
export interface Place {
  start: number;
  end: number;
  path?: string | undefined;
}

/** A place in the text, a JSON path alone, or the file as a whole. */
export type Where = Place | { path: string } | undefined;

/** Each warning costs a pass over the text to find its line, and nobody reads a thousand of one kind. */
const WARNINGS_OF_A_KIND = 5;
const EXCERPT_WIDTH = 160;

/** A diagnostic about a file as a whole. */
export function aboutFile(file: string | undefined, text: string): Diagnostic {
  const reason = printable(text);
  if (file === undefined) return { message: reason, reason };
  return { message: `${printable(file)}: ${reason}`, reason, file: printable(file) };
}

/** A file's text, whose lines end in `\n` or `\r\n`, and what a reader has to say about it. */
export class Source {
  readonly warnings: Diagnostic[] = [];
  private readonly warningCounts = new Map<string, number>();

  constructor(
    readonly text: string,
    readonly file: string | undefined,
  ) {}

  fail(place: Where, reason: string, code: FormatErrorCode = "invalid"): never {
    throw new FormatError(code, this.describe(place, reason));
  }

  /** Refuses a workbook until one of these sheets is chosen. */
  failAtSheets(sheets: string[], reason: string): never {
    throw Object.assign(new FormatError("sheet", this.describe(undefined, reason)), { sheets });
  }

  /** Refuses a file that has more of `what` than one of `LIMITS` allows. */
  failAtLimit(place: Where, limit: number, what: string): never {
    this.fail(place, `more than the limit of ${thousands(limit)} ${what}`, "limit");
  }

  /** Only the first few warnings of one `kind` are kept, so a place or a reason that is costly may be a function. */
  warn(kind: string, place: Where | (() => Where), reason: string | (() => string)): void {
    const count = (this.warningCounts.get(kind) ?? 0) + 1;
    this.warningCounts.set(kind, count);
    if (count > WARNINGS_OF_A_KIND + 1) return;
    const more = count > WARNINGS_OF_A_KIND ? " (further warnings of this kind are left out)" : "";
    const where = typeof place === "function" ? place() : place;
    this.warnings.push(this.describe(where, (typeof reason === "string" ? reason : reason()) + more));
  }

  private describe(place: Where, words: string): Diagnostic {
    const whole = aboutFile(this.file, words);
    if (place === undefined) return whole;
    const path = place.path ? printable(place.path) : undefined;
    const subject = path ? `${path}: ${whole.reason}` : whole.reason;
    if (!("start" in place)) return { ...whole, message: aboutFile(this.file, subject).message, path };
    const { text } = this;
    let line = 1;
    let lineStart = 0;
    for (let at = text.indexOf("\n"); at >= 0 && at < place.start; at = text.indexOf("\n", at + 1)) {
      line++;
      lineStart = at + 1;
    }
    let lineEnd = text.indexOf("\n", lineStart);
    if (lineEnd < 0) lineEnd = text.length;
    if (text[lineEnd - 1] === "\r") lineEnd--;
    const column = place.start - lineStart + 1;
    const length = Math.max(1, Math.min(place.end, lineEnd) - place.start);

    const from = lineEnd - lineStart > EXCERPT_WIDTH ? Math.max(lineStart, place.start - EXCERPT_WIDTH / 4) : lineStart;
    const to = Math.min(lineEnd, from + (lineEnd - lineStart > EXCERPT_WIDTH ? EXCERPT_WIDTH / 2 : EXCERPT_WIDTH));
    const before = from > lineStart ? "..." : "";
    const sourceLine = before + printable(text.slice(from, to)) + (to < lineEnd ? "..." : "");
    const indent = " ".repeat(before.length + place.start - from);
    const carets = "^".repeat(Math.max(1, Math.min(length, to - place.start)));
    const excerpt = `${line} | ${sourceLine}\n${" ".repeat(String(line).length)} | ${indent}${carets}`;

    const position = whole.file === undefined ? `line ${line}, column ${column}` : `${whole.file}:${line}:${column}`;
    const message = `${position}: ${subject}`;
    return { ...whole, message, line, column, length, sourceLine, excerpt, ...(path && { path }) };
  }
}
