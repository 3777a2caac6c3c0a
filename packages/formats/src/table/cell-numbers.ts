/**
 * Numbers as a spreadsheet shows them: `1,234.5`, `1.234,5`, `1 234`, `12%`, `$5`. Most can be read in only one way,
 * and those show the table's decimal mark. That settles the others, such as `1,250`.
 */
import { isMinus } from "../text/characters.js";
import { parseNumber } from "../text/numbers.js";
import { quote } from "../text/wording.js";
import { cellName, type Row, type Sheet } from "./sheet.js";

type Mark = "." | ",";

const SHOWN = /^([+\-−–]?)(?:\p{Sc}\s?([-−]?))?([\d.,](?:[\d.,'’\s]{0,400}?))(e[+-]?\d+)?\s?(?:(%)|\p{Sc})?$/iu;
/** Groups of three digits, or of two as in India. */
const GROUPED = /^[1-9]\d{0,2}(\D)(?:\d{2,3}\1)*\d{3}$/;

/** The number before any percent sign, if `mark` is the decimal mark. Otherwise `NaN`. */
function reading(text: string, mark: Mark): number {
  const [, sign = "", laterSign = "", digits = "", exponent = ""] = SHOWN.exec(text) ?? [];
  const [whole, fraction = "", ...more] = digits.split(mark);
  const isGrouped = exponent === "" && GROUPED.test(whole);
  if (more.length > 0 || !/^\d+$/.test((isGrouped ? "0" : whole) + fraction) || (sign && laterSign)) return NaN;
  const magnitude = Number(`${whole.replace(/\D/g, "")}.${fraction}${exponent}`);
  return isMinus((sign + laterSign).charCodeAt(0)) ? 0 - magnitude : magnitude;
}

/** The mark with which alone a text is a number. */
function markShown(text: string): Mark | undefined {
  const [failsWithPoint, failsWithComma] = [Number.isNaN(reading(text, ".")), Number.isNaN(reading(text, ","))];
  return failsWithPoint === failsWithComma ? undefined : failsWithPoint ? "," : ".";
}

export function isNumeral(text: string): boolean {
  return !Number.isNaN(reading(text, ".")) || !Number.isNaN(reading(text, ","));
}

/** `value` times ten to the `power`, with no rounding error: 7% is 0.07. */
function shifted(value: number, power: number): number {
  if (!Number.isFinite(value)) return value;
  const [digits, exponent] = value.toExponential().split("e");
  return Number(`${digits}e${Number(exponent) + power}`);
}

export class CellNumbers {
  /** The first cell that can be read with only one of the marks. */
  private witness: { mark: Mark; cell: string } | undefined;

  /** @param holdsNumbers Whether a column of these rows is one of numbers. */
  constructor(
    private readonly sheet: Sheet,
    rows: readonly Row[],
    holdsNumbers: (column: number) => boolean,
  ) {
    for (const { index, cells } of rows) {
      for (const [column, cell] of cells) {
        const mark = typeof cell === "string" && /[.,]/.test(cell) && holdsNumbers(column) && markShown(cell);
        if (!mark) continue;
        this.witness = { mark, cell: `${quote(cell)} in ${cellName(index, column)}` };
        return;
      }
    }
  }

  /** A cell's number, which may be infinite. An empty cell is 0. */
  value(row: Row, column: number): number {
    const cell = row.cells.get(column) ?? 0;
    if (typeof cell === "number") return cell;
    if (typeof cell === "object" && "percentage" in cell) return cell.percentage;
    const text = this.sheet.text(row, column);
    return text.endsWith("%") ? shifted(this.read(text, row, column), -2) : this.read(text, row, column);
  }

  finite(row: Row, column: number): number {
    const value = this.value(row, column);
    return Number.isFinite(value) ? value : this.sheet.fail(row, column, "this number must be finite");
  }

  /** 10 for a cell that shows `10%`. */
  percentage(row: Row, column: number): number | undefined {
    const cell = row.cells.get(column);
    if (typeof cell === "object" && "percentage" in cell) return shifted(cell.percentage, 2);
    return typeof cell === "string" && cell.endsWith("%") ? this.read(cell, row, column) : undefined;
  }

  private read(text: string, row: Row, column: number): number {
    const { sheet, witness } = this;
    // Where semicolons go with decimal commas, a spreadsheet keeps a typed `2.5` as text, beside its own `12.000`.
    const isInDoubt = witness?.mark === "." && sheet.usualMark === "," && /\.\d{3}(?!\d)/.test(text);
    const plain = (witness?.mark === "." && !isInDoubt) || !text.includes(".") ? parseNumber(text) : NaN;
    // Fortran's exponent is no number in a spreadsheet.
    if (!Number.isNaN(plain) && !/d/i.test(text)) return plain;
    const value = reading(text, witness?.mark ?? ".");
    if (witness && !Number.isNaN(value))
      return isInDoubt && !markShown(text) ? this.guess(text, ".", row, column) : value;
    if (!isNumeral(text)) sheet.fail(row, column, `expected a number, found ${quote(text)}`);
    if (witness)
      sheet.fail(row, column, `${quote(text)} and ${witness.cell} have different decimal marks; use one throughout`);
    return value === reading(text, ",") ? value : this.guess(text, sheet.usualMark, row, column);
  }

  /** `1,125` is a decimal if its mark is the likely one. `1,250` is refused, since programs leave off a decimal's last 0. */
  private guess(text: string, likelyMark: Mark | undefined, row: Row, column: number): number {
    const { sheet } = this;
    const mark = text.includes(".") ? "." : ",";
    const [decimal, whole] = [reading(text, mark), reading(text, mark === "." ? "," : ".")];
    const advice = `write ${whole}, or ${text.replace(/[.,]\d{3}/, "$&0")}`;
    if (mark !== likelyMark || whole % 10 === 0)
      sheet.fail(row, column, `${quote(text)} may be ${whole} or ${decimal}; ${advice}`);
    const reason = `${quote(text)} is read as ${decimal}, not as ${whole}`;
    sheet.source.warn("decimal mark", () => sheet.place(row.index, column), reason);
    return decimal;
  }
}
