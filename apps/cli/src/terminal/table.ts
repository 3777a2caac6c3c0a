import { displayWidth, printable } from "./text.js";

export interface TextColumn<Row> {
  heading: string;
  /** `number` lines up the decimal points. Default `left`. */
  align?: "left" | "right" | "number";
  cell: (row: Row) => string;
}

/** A column of one long name is not allowed to push every other row off the screen. */
const WIDEST_PADDING = 48;

function widest(cells: readonly string[]): number {
  return cells.map(displayWidth).reduce((most, width) => (width > WIDEST_PADDING ? most : Math.max(most, width)), 0);
}

function padding(cell: string, width: number): string {
  return " ".repeat(Math.max(0, width - displayWidth(cell)));
}

function alignPoints(cells: readonly string[]): string[] {
  const tails = cells.map((cell) => /(?<=\d)[./e].*/.exec(cell)?.[0] ?? "");
  const width = widest(tails);
  return cells.map((cell, k) => cell + padding(tails[k], width));
}

function layOutColumn<Row>({ heading, align = "left", cell }: TextColumn<Row>, rows: readonly Row[]): string[] {
  const body = rows.map((row) => printable(cell(row)));
  if (body.every((text) => text === "")) return [];
  const cells = [printable(heading), ...(align === "number" ? alignPoints(body) : body)];
  const width = widest(cells);
  return cells.map((text) => (align === "left" ? text + padding(text, width) : padding(text, width) + text));
}

/** The heading line, then a line for each row. A column with nothing in it is left out. */
export function layOutTable<Row>(columns: readonly TextColumn<Row>[], rows: readonly Row[]): string[] {
  const laidOut = columns.map((column) => layOutColumn(column, rows)).filter((cells) => cells.length > 0);
  return Array.from({ length: rows.length + 1 }, (_, line) =>
    laidOut
      .map((cells) => cells[line])
      .join("  ")
      .trimEnd(),
  );
}
