/**
 * Fixed MPS gives each field its columns, so that a name may hold spaces or be left blank:
 * the type in 2-3, names in 5-12, 15-22 and 40-47, numbers in 25-36 and 50-61. From 73 on is a card number.
 */
import { isSpace } from "../text/characters.js";
import type { LineReader } from "../text/line-reader.js";

/** Offsets in a line, from 0. A number may spill into the gaps on either side of it. */
const FIELDS = [
  { from: 1, to: 3, isName: false },
  { from: 4, to: 12, isName: true },
  { from: 14, to: 22, isName: true },
  { from: 22, to: 39, isName: false },
  { from: 39, to: 47, isName: true },
  { from: 47, to: 72, isName: false },
];
const GAPS = [0, 3, 12, 13];
const DOLLAR = 36;

/** Splits the current line again, by columns. Blank fields are left out. */
export function splitFixed(line: LineReader): void {
  const { text, lineStart, lineEnd } = line;
  const blank = (at: number): boolean => at >= lineEnd || isSpace(text.charCodeAt(at));
  if (!GAPS.every((gap) => blank(lineStart + gap))) line.fail(0, "the line does not keep to the columns of fixed MPS");
  line.count = 0;
  for (const { from, to, isName } of FIELDS) {
    let start = lineStart + from;
    let end = Math.min(lineEnd, lineStart + to);
    if (!isName) {
      // A word that runs on past its field is taken whole, so that no number is ever cut in two.
      const runsOn = end > start && !blank(end - 1) && !blank(end) && text.charCodeAt(end) !== DOLLAR;
      line.split(start, runsOn && to < 72 ? lineEnd : end);
      if (runsOn) return;
      continue;
    }
    if (!blank(end - 1) && !blank(end)) {
      line.split(start, lineEnd);
      return;
    }
    while (start < end && blank(start)) start++;
    while (end > start && blank(end - 1)) end--;
    if (end > start) line.add(start, end);
  }
}
