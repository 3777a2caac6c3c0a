import { count } from "@echelon-lp/model/internal";
import { print } from "./messages.js";
import { type Paint, painter, type Style } from "./style.js";
import { layOutTable, type TextColumn } from "./table.js";
import { printable, wrap } from "./text.js";

/** Prose is wrapped to this width, or to a narrower terminal's. */
const PROSE_WIDTH = 100;
/** A table of up to this many rows is shown whole. */
const SHORT_TABLE = 24;
/** A longer one is cut to this many. */
export const CUT_TABLE = 12;
const INDENT = "  ";

/** A report under construction for standard output. Whatever is added is made printable, so names stay text. */
export class Page {
  private readonly lines: string[] = [];
  private readonly paint: Paint = painter(process.stdout);
  private readonly width: number = Math.min(PROSE_WIDTH, process.stdout.columns || PROSE_WIDTH);

  /** @param verbose Whether long tables are shown whole. */
  constructor(readonly verbose: boolean) {}

  headline(text: string, style: Style): void {
    for (const line of wrap(printable(text), this.width))
      this.lines.push(this.paint("strong", this.paint(style, line)));
  }

  section(title?: string): void {
    this.lines.push("");
    if (title) this.lines.push(this.paint("strong", printable(title)));
  }

  paragraph(text: string): void {
    this.prose(INDENT, text);
  }

  bullet(text: string): void {
    this.prose(`${INDENT}- `, text);
  }

  footnote(text: string): void {
    for (const line of wrap(printable(text), this.width)) this.lines.push(this.paint("faint", line));
  }

  /** Says what a short report leaves out. */
  omission(text: string): void {
    this.lines.push(INDENT + this.paint("faint", printable(`... ${text} (--verbose shows all)`)));
  }

  /** Whether a table of this length is too long to be shown whole. */
  isTooLong(rows: readonly unknown[]): boolean {
    return !this.verbose && rows.length > SHORT_TABLE;
  }

  table<Row>(columns: readonly TextColumn<Row>[], rows: readonly Row[]): void {
    if (rows.length === 0) return;
    for (const [k, line] of layOutTable(columns, rows).entries()) {
      this.lines.push(INDENT + (k === 0 ? this.paint("faint", line) : line));
    }
  }

  /** A table that is cut short if it is long, keeping the rows of the greatest `weight`, or else the first. */
  shortTable<Row>(
    columns: readonly TextColumn<Row>[],
    rows: readonly Row[],
    noun: string,
    weight?: (row: Row) => number,
  ): void {
    const isCut = this.isTooLong(rows);
    this.table(columns, isCut ? heaviest(rows, CUT_TABLE, weight) : rows);
    if (isCut) this.omission(`and ${count(rows.length - CUT_TABLE, `more ${noun}`)}`);
  }

  print(): void {
    print(`${this.lines.join("\n")}\n`);
  }

  private prose(lead: string, text: string): void {
    for (const [k, line] of wrap(printable(text), this.width - lead.length).entries()) {
      this.lines.push((k === 0 ? lead : " ".repeat(lead.length)) + line);
    }
  }
}

/** The `most` rows of the greatest weight, the heaviest first. Rows of equal weight keep their order. */
export function heaviest<Row>(rows: readonly Row[], most: number, weight: (row: Row) => number = () => 0): Row[] {
  return rows.toSorted((a, b) => weight(b) - weight(a)).slice(0, most);
}
