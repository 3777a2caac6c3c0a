import { addAsWritten, asLimit } from "../text/numbers.js";
import type { Place } from "../text/source.js";
import { nearest, quote } from "../text/wording.js";
import { isFree, readBound, readNames } from "./bounds.js";
import type { Cursor } from "./cursor.js";
import { type Expressions, Sum } from "./expression.js";
import { rightSideRule, typedLabel } from "./row-breaks.js";
import { isRelation, type Relation, type Token } from "./token.js";

interface Limits {
  min: number;
  max: number;
}

/** The rows of `Subject To`. */
export class LpRows {
  /** Columns that have stood on right-hand sides only, such as the unit in `x <= 40 hours`. */
  readonly onlyOnRight = new Set<number>();
  /** The variables of unnamed rows such as `x >= -5`, which were likely meant as bounds. */
  private readonly negativeLimits: Token[] = [];
  private readonly names = new Set<string>();
  private readonly repeats: { row: number; place: Place }[] = [];

  constructor(
    private readonly cursor: Cursor,
    private readonly expressions: Expressions,
  ) {}

  read(): void {
    const cursor: Cursor = this.cursor;
    if (
      cursor.is("name") &&
      cursor.token.name === "and" &&
      cursor.after(cursor.token).kind === "name" &&
      !cursor.isVariable(cursor.token)
    )
      cursor.advance();
    const label = typedLabel(cursor);
    if (!label) this.warnOfNumbering();
    if (label) cursor.advance(label.end);
    if (label && cursor.token.first && nearest(label.name, ["Bounds"])) {
      cursor.source.warn("heading", label, `${quote(label.name)} is read as a row's name; did you mean "Bounds"?`);
    }
    if (cursor.is("name")) {
      const next = cursor.after(cursor.token);
      if (!label && next.first && !isRelation(next.kind)) cursor.refuseMisspelling(cursor.token);
      if (isFree(next) || next.kind === "," || this.isList(cursor.token, next)) {
        this.readList();
        return;
      }
    }
    const left = isRelation(cursor.token.kind) && label ? new Sum() : this.expressions.sum();
    for (const column of left.columns) this.onlyOnRight.delete(column);
    const relation = this.relation();
    const known = cursor.draft.columnNames.length;
    const right = this.expressions.sum(rightSideRule(cursor, left, relation, label !== undefined));
    const limits = { min: -Infinity, max: Infinity };
    if (isRelation(cursor.token.kind)) {
      this.readSecondSide(limits, left, relation, right);
      this.add(label, limits, right);
    } else if (left.columns.length === 0 && right.columns.length > 0) {
      this.limit(limits, relation, true, addAsWritten(left.constant, -right.constant));
      this.add(label, limits, right);
    } else {
      this.limit(limits, relation, false, addAsWritten(right.constant, -left.constant));
      for (const [k, column] of right.columns.entries()) {
        if (column >= known) this.onlyOnRight.add(column);
        left.columns.push(column);
        left.values.push(-right.values[k]);
      }
      const isLone =
        left.length === 1 && right.columns.length === 0 && left.values[0] === 1 && cursor.isVariable(cursor.statement);
      if (!label && isLone && right.constant < 0 && relation.kind === ">=") this.negativeLimits.push(cursor.statement);
      this.add(label, limits, left);
    }
    const { token } = cursor;
    if (!token.first && token.kind !== "label" && token.kind !== "," && token.kind !== ";" && !cursor.spelt(token)) {
      cursor.expected('"+", "-" or the end of the row');
    }
  }

  /** What must wait until all bounds and names are known. A row whose name was taken gets its number added. */
  finish(): void {
    const { draft, source } = this.cursor;
    for (const token of this.negativeLimits) {
      if (draft.columnMin[draft.column(token.name)] !== 0) continue;
      source.warn(
        "row as bound",
        token,
        `this is a row, so ${quote(token.name)} stays non-negative; bounds go under "Bounds"`,
      );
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

  private readSecondSide(limits: Limits, left: Sum, first: Token, middle: Sum): void {
    const { cursor } = this;
    const second = this.relation();
    if (second.kind !== first.kind || first.kind === "=" || left.columns.length > 0 || left.length === 0) {
      cursor.refuseMisspelling(cursor.statement);
      cursor.source.fail(second, 'a row with two limits reads "2 <= x + y <= 4"; a new row needs its own line or name');
    }
    this.limit(limits, first, true, addAsWritten(left.constant, -middle.constant));
    this.limit(limits, second, false, addAsWritten(this.expressions.value(), -middle.constant));
  }

  /** @param flipped The limit stands on the left of the relation. */
  private limit(limits: Limits, relation: Token, flipped: boolean, written: number): void {
    const value = asLimit(written) + 0;
    const upper: Relation = flipped ? ">=" : "<=";
    if (relation.kind === upper || relation.kind === "=") limits.max = value;
    if (relation.kind !== upper) limits.min = value;
    if (!(limits.min < Infinity && limits.max > -Infinity)) {
      this.cursor.source.fail(relation, "no point can meet this infinite limit");
    }
  }

  private add(label: (Place & { name: string }) | undefined, { min, max }: Limits, { columns, values }: Sum): void {
    const { draft } = this.cursor;
    const row = draft.addRow(label?.name, min, max);
    if (label && this.names.has(label.name)) this.repeats.push({ row, place: label });
    else if (label) this.names.add(label.name);
    for (let k = 0; k < columns.length; k++) if (values[k] !== 0) draft.addEntry(row, columns[k], values[k]);
  }

  /** `x1,x2 >= 0`, typed without spaces. */
  private isList(token: Token, next: Token): boolean {
    const { columnIndex } = this.cursor.draft;
    if (!isRelation(next.kind) || !token.name.includes(",") || columnIndex.has(token.name)) return false;
    return token.name.split(",").every((part) => columnIndex.has(part));
  }

  /** The last line of a textbook's model: `x1, x2 >= 0` or `y free`. These are bounds wherever they stand. */
  private readList(): void {
    readBound(this.cursor, this.expressions, readNames(this.cursor));
  }
}
