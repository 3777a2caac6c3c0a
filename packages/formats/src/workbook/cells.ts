/** The cells of a worksheet, by the values that the spreadsheet stored. */
import { errorValue } from "../table/layout.js";
import { type Cell, cellName, Sheet } from "../table/sheet.js";
import { parseNumber } from "../text/numbers.js";
import { quote } from "../text/wording.js";
import type { Parts } from "./parts.js";

type Style = "number" | "percentage" | "date";

/** What the sheets of a workbook share. */
export interface SharedParts {
  strings: string[];
  styles: Style[];
  /** The program that wrote the workbook asks for its formulas to be calculated, and may have stored 0 for each. */
  isUncalculated: boolean;
}

const DATE = {
  fault: "the cell holds a date or a time, which a spreadsheet may make of 1/2 or 1.5; format it as a number",
};
const NO_VALUE = { fault: "this formula has no stored value; recalculate the workbook in a spreadsheet, and save it" };

/** The format writes a character that XML cannot hold as `_x000D_`. */
function unescaped(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}

/** Joins the runs of a string, without the guide to its pronunciation. */
class Runs {
  private text = "";
  /** The text before the latest run, to go back to if that run turns out to be such a guide. */
  private kept = "";

  close(element: string, text: string): void {
    if (element === "t") [this.kept, this.text] = [this.text, this.text + text];
    if (element === "rPh") this.text = this.kept;
  }

  take(): string {
    const { text } = this;
    this.text = this.kept = "";
    return unescaped(text);
  }
}

export function readStrings(parts: Parts, part: string): string[] {
  const strings: string[] = [];
  const runs = new Runs();
  parts.walk(part, {
    close: (element, text) => (element === "si" ? strings.push(runs.take()) : runs.close(element, text)),
  });
  return strings;
}

/** @param code Absent for a built-in format. */
function styleOf(id: number, code: string | undefined): Style {
  if (code === undefined) {
    const isDate = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
    return id === 9 || id === 10 ? "percentage" : isDate ? "date" : "number";
  }
  const symbols = code.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general|standard/gi, "");
  return symbols.includes("%") ? "percentage" : /[dhmsy]/i.test(symbols) ? "date" : "number";
}

export function readStyles(parts: Parts, part: string): Style[] {
  const codes = new Map<number, string | undefined>();
  const styles: Style[] = [];
  let isOfCells = false;
  parts.walk(part, {
    open(element, { numFmtId = "0", formatCode }) {
      if (element === "numFmt") codes.set(Number(numFmtId), formatCode);
      if (element === "cellXfs") isOfCells = true;
      if (element === "xf" && isOfCells) styles.push(styleOf(Number(numFmtId), codes.get(Number(numFmtId))));
    },
  });
  return styles;
}

/** The row and the column of `AB12`. */
function position(reference: string): [row: number, column: number] | undefined {
  const [, letters, digits] = /^([A-Z]{1,3})([1-9]\d{0,7})$/.exec(reference) ?? [];
  if (letters === undefined) return undefined;
  return [Number(digits) - 1, [...letters].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0) - 1];
}

/** Undefined for a value that its type does not allow. */
function cellOf(
  shared: SharedParts,
  type: string,
  style: Style | undefined,
  value: string,
  isFormula: boolean,
): Cell | undefined {
  if (type === "str") return unescaped(value);
  if (isFormula && (value === "" || (value === "0" && shared.isUncalculated))) return NO_VALUE;
  if (value === "") return "";
  if (type === "s") return shared.strings[Number(value)];
  if (type === "b") return value === "0" || value === "false" ? "FALSE" : "TRUE";
  if (type === "e") return errorValue(value.slice(0, 20));
  if (type === "d" || style === "date") return DATE;
  const number = parseNumber(value.trim());
  return Number.isNaN(number) ? undefined : style === "percentage" ? { percentage: number } : number;
}

export function readCells(parts: Parts, part: string, name: string, shared: SharedParts): Sheet {
  const sheet = new Sheet(parts.source, (row, column) => ({
    path: `sheet ${quote(name)}, cell ${cellName(row, column)}`,
  }));
  const at = (reference: string): [number, number] => position(reference) ?? parts.damaged(part);
  const runs = new Runs();
  // A row or a cell that does not give its position follows the one before it.
  let [row, column] = [-1, -1];
  let cell = { type: "n", style: 0, value: "", isFormula: false };
  parts.walk(part, {
    open(element, { r, t = "n", s = "0", ref = "" }) {
      if (element === "row") {
        const next = r === undefined ? row + 1 : at(`A${r}`)[0];
        [row, column] = [next > row ? next : parts.damaged(part), -1];
      } else if (element === "c") {
        const next = r === undefined ? column + 1 : at(r)[1];
        column = next > column ? next : parts.damaged(part);
        cell = { type: t, style: Number(s), value: "", isFormula: false };
      } else if (element === "mergeCell") {
        const [from, to = from] = ref.split(":");
        const [[top, left], [bottom, right]] = [at(from), at(to)];
        sheet.merged.push({ top, left, bottom, right });
      }
    },
    close(element, text) {
      if (element === "v") cell.value = text;
      else if (element === "f") cell.isFormula = true;
      else if (element !== "c") runs.close(element, text);
      else if (cell.type === "inlineStr") sheet.add(row, column, runs.take());
      else
        sheet.add(
          row,
          column,
          cellOf(shared, cell.type, shared.styles[cell.style], cell.value, cell.isFormula) ?? parts.damaged(part),
        );
    },
  });
  return sheet;
}
