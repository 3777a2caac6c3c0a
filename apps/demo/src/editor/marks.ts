import type { Diagnostic } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import type { Fault } from "../solver/protocol.js";

/** Marks a fault's place. The text may have changed since it was read, so the place is cut to what is there now. */
export function markFault(
  doc: Text,
  { message, line, column = 1, length = 1 }: Fault,
  severity: Diagnostic["severity"],
): Diagnostic[] {
  if (line === undefined) return [];
  const { from: start, to: end } = doc.line(Math.min(line, doc.lines));
  const from = Math.min(start + column - 1, end);
  return [{ from, to: Math.min(from + length, end), severity, message }];
}

/** A row's name at the start of a line, bare or in quotes. */
const LABEL = /^([ \t]*)("([^"\n]*)"|[^\s:]+)[ \t]*:/gm;

/** Marks the names of the rows that make a model infeasible. */
export function markConflict(doc: Text, rows: { name: string }[]): Diagnostic[] {
  if (rows.length === 0) return [];
  const names = new Set(rows.map(({ name }) => name));
  const marks: Diagnostic[] = [];
  for (const { index, 1: indent, 2: label, 3: unquoted } of doc.toString().matchAll(LABEL)) {
    if (!names.has(unquoted ?? label)) continue;
    const from = index + indent.length;
    marks.push({ from, to: from + label.length, severity: "warning", message: "This row is part of the conflict." });
  }
  return marks;
}
