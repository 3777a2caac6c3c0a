import type { Draft } from "../model/draft.js";
import type { LineReader } from "../text/line-reader.js";
import { asLimit } from "../text/numbers.js";
import type { Place } from "../text/source.js";
import { quote, quoteSome, suggestion } from "../text/wording.js";

const WITH_VALUE = ["UP", "LO", "FX", "UI", "LI"];
const WITHOUT_VALUE = ["FR", "MI", "PL", "BV"];

/** The BOUNDS section: a type, a set's name if there is one, a column and, for some types, a value. */
export class MpsBounds {
  private readonly bounded = new Set<number>();
  private readonly withLower = new Set<number>();
  private readonly negativeUpper = new Map<number, Place>();

  /** @param inFirstSet Whether the set that a field names is the one to read. */
  constructor(
    private readonly line: LineReader,
    private readonly draft: Draft,
    private readonly inFirstSet: (field: number) => boolean,
  ) {}

  read(): void {
    const line: LineReader = this.line;
    const type = line.word(0).toUpperCase();
    if (type === "SC" || type === "SI") {
      line.source.fail(
        line.place(0),
        `semi-continuous variables (bound type ${type}) are not supported`,
        "unsupported",
      );
    }
    const needsValue = WITH_VALUE.includes(type);
    if (!needsValue && !WITHOUT_VALUE.includes(type)) {
      const types = [...WITH_VALUE, ...WITHOUT_VALUE].join(", ");
      line.fail(0, `expected a bound type (${types}), found ${quote(line.word(0))}`);
    }
    if (line.count < 2) line.fail(1, "expected a column's name");
    line.expectEnd(4);
    const field = this.columnField(needsValue);
    const column = this.findColumn(field);
    const value = needsValue || field + 1 < line.count ? asLimit(line.number(field + 1)) : 0;
    if (field === 1 || this.inFirstSet(1)) this.apply(type, column, value);
  }

  /** Three fields are a set and a column, or a column and a value. */
  private columnField(needsValue: boolean): number {
    const { line, draft } = this;
    if (line.count !== 3) return line.count === 2 ? 1 : 2;
    const [second, third] = [1, 2].map((field) => draft.columnIndex.has(line.word(field)));
    if (needsValue) return third && !second ? 2 : 1;
    return !third && second && line.isNumber(2) ? 1 : 2;
  }

  private findColumn(field: number): number {
    const { line, draft } = this;
    const name = line.word(field);
    const known = draft.columnIndex.get(name);
    if (known !== undefined) return known;
    return line.fail(field, `COLUMNS has no column ${quote(name)}${suggestion(name, draft.columnNames)}`);
  }

  private apply(type: string, column: number, value: number): void {
    const { line, draft } = this;
    let min: number | undefined;
    let max: number | undefined;
    if (type === "LO" || type === "LI" || type === "FX") min = value;
    if (type === "UP" || type === "UI" || type === "FX") max = value;
    if (type === "MI" || type === "FR") min = -Infinity;
    if (type === "PL" || type === "FR") max = Infinity;
    if (type === "BV") [min, max] = [0, 1];
    if (min === Infinity || max === -Infinity) line.fail(line.count - 1, "no value can meet this infinite bound");
    if (type === "BV" || type === "LI" || type === "UI") draft.markInteger(column);
    this.bounded.add(column);
    if (min !== undefined) {
      draft.columnMin[column] = min;
      this.withLower.add(column);
    }
    if (max !== undefined) {
      draft.columnMax[column] = max;
      if (max < 0) this.negativeUpper.set(column, line.place(line.count - 1));
    }
  }

  /** Applies the two conventions for bounds that the file leaves out. */
  finish(): void {
    const { draft } = this;
    for (const [column, place] of this.negativeUpper) {
      if (this.withLower.has(column) || draft.columnMax[column] >= 0) continue;
      draft.columnMin[column] = -Infinity;
      const which = `${quote(draft.columnNames[column])} has a negative upper bound and no lower one`;
      draft.source.warn("negative upper bound", place, `${which}, so its lower bound becomes minus infinity`);
    }
    const binaries = [...draft.integers].filter((column) => !this.bounded.has(column));
    if (binaries.length === 0) return;
    for (const column of binaries) draft.columnMax[column] = 1;
    const names = quoteSome(binaries.map((column) => draft.columnNames[column]));
    draft.source.warn(
      "binary",
      undefined,
      `integer columns with no bounds lie between 0 and 1 by convention: ${names}`,
    );
  }
}
