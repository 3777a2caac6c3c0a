import { addAsWritten, asLimit } from "../text/numbers.js";
import type { Place } from "../text/source.js";
import { nearest, quote } from "../text/wording.js";
import { readBound, readNames } from "./bounds.js";
import { warnOfMarkedName } from "./comment-marks.js";
import type { Cursor } from "./cursor.js";
import { readDeclaration, readSuffix } from "./declarations.js";
import { type Expressions, Sum } from "./expression.js";
import { rightSideRule, typedLabel } from "./row-breaks.js";
import { isRelation, type Label, type Relation, type Token } from "./token.js";

interface RowLimits {
  min: number;
  max: number;
}

/** The rows of `Subject To`. */
export class LpRows {
  /** Columns that have stood on right-hand sides only, such as the unit in `x <= 40 hours`. */
  readonly onlyOnRight = new Set<number>();
  /** The variables of unnamed rows such as `x >= -5`, which were likely meant as bounds. */
  private readonly negativeLimits: { column: number; place: Place }[] = [];
  /** Names such as `#2`, which are no comments if all rows have one. */
  private readonly hashNumbers: Label[] = [];
  private readonly names = new Set<string>();
  private readonly repeats: { row: number; place: Place }[] = [];

  constructor(
    private readonly cursor: Cursor,
    private readonly expressions: Expressions,
  ) {}

  read(): void {
    const cursor: Cursor = this.cursor;
    this.skipAnd();
    const label = this.readLabel();
    if (readDeclaration(cursor)) return;
    if (cursor.is("name")) {
      const next = cursor.after(cursor.token);
      if (!label && next.first && !isRelation(next.kind)) cursor.refuseMisspelling(cursor.token);
      if (next.kind === "," || this.isList(cursor.token, next)) {
        // A list, as in the last line of a textbook's model, gives bounds wherever it stands.
        readBound(cursor, this.expressions, readNames(cursor));
        return;
      }
    }
    const limits = { min: -Infinity, max: Infinity };
    const terms = this.readSides(limits, label !== undefined);
    this.add(label, limits, terms);
    const isLone = terms.length === 1 && terms.columns.length === 1 && terms.values[0] === 1;
    if (!label && isLone && limits.min < 0 && limits.min > -Infinity && limits.min !== limits.max) {
      this.negativeLimits.push({ column: terms.columns[0], place: cursor.statement });
    }
    readSuffix(cursor, isLone ? terms.columns : []);
    const { token } = cursor;
    if (!token.first && token.kind !== "label" && token.kind !== "," && token.kind !== ";" && !cursor.spelt(token)) {
      cursor.expected('"+", "-" or the end of the row');
    }
  }

  /** A textbook may open its last line with this word: `and x, y >= 0`. */
  private skipAnd(): void {
    const { cursor } = this;
    const { token } = cursor;
    if (cursor.is("name") && token.name === "and" && cursor.after(token).kind === "name" && !cursor.isVariable(token))
      cursor.advance();
  }

  private readLabel(): Label | undefined {
    const { cursor } = this;
    const label = typedLabel(cursor);
    if (label === undefined) {
      this.warnOfNumbering();
      // Some programs write the colon for a row with no name too.
      if (cursor.token.first) cursor.skip(":");
      return undefined;
    }
    if (/^#\d+$/.test(label.name)) this.hashNumbers.push(label);
    else warnOfMarkedName(cursor, label.name, label.start);
    cursor.advance(label.end);
    if (cursor.token.first && nearest(label.name, ["Bounds"])) {
      cursor.source.warn("heading", label, `${quote(label.name)} is read as a row's name; did you mean "Bounds"?`);
    }
    return label;
  }

  /** Reads a row from after its name. Sets its limits and returns its terms. */
  private readSides(limits: RowLimits, named: boolean): Sum {
    const { cursor, expressions } = this;
    const left = isRelation(cursor.token.kind) ? new Sum() : expressions.sum();
    for (const column of left.columns) this.onlyOnRight.delete(column);
    if (cursor.is("in")) {
      const { min, max } = expressions.interval();
      limits.min = addAsWritten(min, -left.constant);
      limits.max = addAsWritten(max, -left.constant);
      return left;
    }
    const relation = this.relation();
    const known = cursor.draft.columnNames.length;
    const right = expressions.sum(rightSideRule(cursor, left, relation, named));
    if (left.length === 0 && !named && right.columns.length > 0) {
      cursor.source.fail(relation, "this row has nothing on its left side");
    }
    if (isRelation(cursor.token.kind) && !this.emptyRowFollows(left, relation)) {
      this.readSecondSide(limits, left, relation, right);
      return right;
    }
    if (left.columns.length === 0 && right.columns.length > 0) {
      this.limit(limits, relation, true, addAsWritten(left.constant, -right.constant));
      return right;
    }
    this.limit(limits, relation, false, addAsWritten(right.constant, -left.constant));
    for (const [k, column] of right.columns.entries()) {
      if (column >= known) this.onlyOnRight.add(column);
      left.columns.push(column);
      left.values.push(-right.values[k]);
    }
    return left;
  }

  /** At a relation after a right-hand side: whether it begins a row with no name and no terms, as programs write. */
  private emptyRowFollows(left: Sum, relation: Token): boolean {
    const { token, source, writer } = this.cursor;
    if (!token.first || (left.length > 0 && left.columns.length === 0)) return false;
    if (writer !== undefined || left.length === 0) return true;
    if (token.kind !== relation.kind && token.kind !== "=" && relation.kind !== "=") {
      const readings = "this line may be a second limit of the row above, or a row with no terms";
      source.fail(token, `${readings}; write "2 <= x + y <= 4" for the first, or give the row a name`);
    }
    source.warn("empty row", token, "this line is read as a new row with no terms, not as part of the row above");
    return true;
  }

  /** What must wait until all bounds and names are known. A row whose name was taken gets its number added. */
  finish(): void {
    const { draft, source } = this.cursor;
    if (this.hashNumbers.length < draft.rowNames.length) {
      for (const { name, start } of this.hashNumbers) warnOfMarkedName(this.cursor, name, start);
    }
    for (const { column, place } of this.negativeLimits) {
      if (draft.columnMin[column] !== 0) continue;
      const name = quote(draft.columnNames[column]);
      source.warn("row as bound", place, `this is a row, so ${name} stays non-negative; bounds go under "Bounds"`);
    }
    for (const { row, place } of this.repeats) {
      const taken = draft.rowNames[row] ?? "";
      let name = `${taken}_${row + 1}`;
      while (this.names.has(name)) name += "_";
      this.names.add(name);
      draft.rowNames[row] = name;
      source.warn("row name", place, `an earlier row is called ${quote(taken)}, so this one is called ${quote(name)}`);
    }
  }

  /** The `2.` of a numbered list is also a number. */
  private warnOfNumbering(): void {
    const { draft, source, token } = this.cursor;
    const row = draft.rowNames.length;
    if (row > 0 && token.kind === "number" && source.text.startsWith(`${row + 1}. `, token.start)) {
      source.warn("numbered", token, `this is read as a coefficient; to number the row, write "${row + 1}:"`);
    }
  }

  private relation(): Token {
    const { cursor } = this;
    if (!isRelation(cursor.token.kind)) cursor.expected('"+", "-", "<=", ">=" or "="');
    return cursor.advance();
  }

  private readSecondSide(limits: RowLimits, left: Sum, first: Token, middle: Sum): void {
    const { cursor } = this;
    const second = this.relation();
    if (second.kind !== first.kind || first.kind === "=" || left.columns.length > 0 || left.length === 0) {
      cursor.refuseOtherConstraints();
      cursor.refuseMisspelling(cursor.statement);
      cursor.source.fail(second, 'a row with two limits reads "2 <= x + y <= 4"; a new row needs its own line or name');
    }
    this.limit(limits, first, true, addAsWritten(left.constant, -middle.constant));
    this.limit(limits, second, false, addAsWritten(this.expressions.value(), -middle.constant));
  }

  /** @param flipped The limit stands on the left of the relation. */
  private limit(limits: RowLimits, relation: Token, flipped: boolean, written: number): void {
    const value = asLimit(written) + 0;
    const upper: Relation = flipped ? ">=" : "<=";
    if (relation.kind === upper || relation.kind === "=") limits.max = value;
    if (relation.kind !== upper) limits.min = value;
    if (!(limits.min < Infinity && limits.max > -Infinity)) {
      this.cursor.source.fail(relation, "no point can meet this infinite limit");
    }
  }

  private add(label: Label | undefined, { min, max }: RowLimits, { columns, values }: Sum): void {
    const { draft } = this.cursor;
    const row = draft.addRow(label?.name, min, max);
    if (label && this.names.has(label.name)) this.repeats.push({ row, place: label });
    else if (label) this.names.add(label.name);
    for (let k = 0; k < columns.length; k++) if (values[k] !== 0) draft.addEntry(row, columns[k], values[k]);
  }

  /** `x1,x2 >= 0`, typed without spaces. */
  private isList(token: Token, next: Token): boolean {
    const { columnIndex } = this.cursor.draft;
    if (this.cursor.naming !== "typed") return false;
    if (!isRelation(next.kind) || !token.name.includes(",") || columnIndex.has(token.name)) return false;
    return token.name.split(",").every((part) => columnIndex.has(part));
  }
}
