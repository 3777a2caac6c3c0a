import type { Draft } from "../model/draft.js";
import type { Source, Where } from "../text/source.js";
import { isErrorValue } from "./cell-text.js";
import { delimiterOf } from "./delimiter.js";
import { errorValue, NO_HEADER } from "./layout.js";
import { walkCsv } from "./parsers.js";
import { readTable } from "./read-table.js";
import { cellName, Sheet } from "./sheet.js";

/** Where a field is written, given where its row begins. One that the row lacks is at the end of the line. */
function fieldPlace(text: string, rowStart: number, delimiter: string, column: number): { start: number; end: number } {
  let start = rowStart;
  let isQuoted = false;
  for (let at = rowStart, field = 0; ; at++) {
    if (text[at] === '"' && (isQuoted || at === start || text[at - 1] === '"')) isQuoted = !isQuoted;
    const endsRow = at >= text.length || (text[at] === "\n" && !isQuoted);
    if (!endsRow && (isQuoted || text[at] !== delimiter)) continue;
    if (endsRow || field++ === column) return { start: endsRow && field < column ? at : start, end: at };
    start = at + 1;
  }
}

/** Reads CSV, with commas, semicolons or tabs between its cells. */
export function readCsv(source: Source): Draft {
  const { text } = source;
  const delimiter = delimiterOf(text) ?? source.fail(undefined, NO_HEADER);
  const rowStarts = new Map<number, number>();
  const place = (row: number, column: number): Where => ({
    ...fieldPlace(text, rowStarts.get(row) ?? start, delimiter, column),
    path: `cell ${cellName(row, column)}`,
  });
  const sheet = new Sheet(source, place);
  if (delimiter !== "\t") sheet.usualMark = delimiter === "," ? "." : ",";
  let start = 0;
  let row = 0;
  walkCsv(text, delimiter, (fields, end, isWellQuoted) => {
    if (!isWellQuoted) source.fail({ start, end }, "a quoted cell of this row does not end with its closing quote");
    // Excel hides such a first line, so it is no row.
    const isHint = start === 0 && /^"?sep=.?"?[ \r\n]*$/i.test(text.slice(0, Math.min(end, 20)));
    for (let column = 0; column < fields.length && !isHint; column++) {
      const field = fields[column];
      if (field !== "")
        sheet.add(row, column, isErrorValue(field.trim()) ? errorValue(field.trim()) : field, fields.length);
    }
    if (sheet.rows.at(-1)?.index === row) rowStarts.set(row, start);
    if (!isHint) row++;
    start = end;
  });
  return readTable(sheet);
}
