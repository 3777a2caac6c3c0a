/** Other languages begin comments with marks that LP text reads as part of the model. */
import { quote } from "../text/wording.js";
import type { Cursor } from "./cursor.js";

const MARKED_NAME = /^(?:[#%!']|(?:\$|REM)\s)/i;
const MARKED_LINE = /(?:--|[;*])[^\S\n]*\S+/y;

function warn({ source }: Cursor, start: number, written: string): void {
  const reason = `${quote(written)} is read as part of the model; to make it a comment, begin it with a backslash`;
  source.warn("comment mark", { start, end: start + written.length }, reason);
}

/** A program may write any name, but it indents its rows and bounds. */
export function warnOfMarkedName(cursor: Cursor, name: string, start: number): void {
  const { text } = cursor.source;
  if (text[start] === '"' || !MARKED_NAME.test(name)) return;
  if (cursor.writer === undefined || text[start - 1] === "\n") warn(cursor, start, name);
}

/** Once the file is read: the lines that look like comments, here or to other solvers, but were read. */
export function warnOfMarkedLines(cursor: Cursor): void {
  const { source } = cursor;
  // `--` is read as a plus sign, `*` as a product, and `;` as the end of the statement above.
  for (const start of cursor.markedLines) {
    MARKED_LINE.lastIndex = start;
    const written = MARKED_LINE.exec(source.text)?.[0];
    if (written !== undefined) warn(cursor, start, written);
  }
  for (const start of cursor.tokenizer.afterStarComment) {
    const readings =
      "this is read as part of the model, but for GLPK and CPLEX the comment before it runs to the end of the line";
    source.warn("star comment", { start, end: start + 1 }, `${readings}; put it on a line of its own, or remove it`);
  }
}
