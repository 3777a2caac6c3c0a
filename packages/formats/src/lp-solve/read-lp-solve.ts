/**
 * The LP format of lp_solve 5.5: an objective, rows and bounds, and declarations, each closed by a semicolon. A file
 * means what it means to lp_solve. Where that is unlikely to be what its author meant, it is refused or warned of.
 */

import { Sum } from "../lp/expression.js";
import { FUNCTION_CALL } from "../lp/spelling.js";
import { isRelation, isSign, type Label, type Relation } from "../lp/token.js";
import { Draft } from "../model/draft.js";
import { addAsWritten, asLimit, divideAsWritten, isInfinityWord } from "../text/numbers.js";
import { senseOf } from "../text/sense.js";
import type { Place, Source } from "../text/source.js";
import { quote } from "../text/wording.js";
import { opensDeclaration, readDeclarations } from "./declarations.js";
import { Scanner } from "./scanner.js";

/** One limit on the terms of a statement, which stand on its left. */
interface Limit {
  relation: Relation;
  value: number;
  place: Place;
}

const MIRRORED = { "<=": ">=", ">=": "<=", "=": "=" } as const;

class LpSolveReader {
  private readonly scanner: Scanner;
  private readonly draft: Draft;
  private readonly rowOf = new Map<string, number>();
  private readonly firstMention: Place[] = [];
  /** The columns whose lower bound is no longer the default. */
  private readonly boundedBelow = new Set<number>();

  constructor(private readonly source: Source) {
    this.scanner = new Scanner(source);
    this.draft = new Draft(source, () => this.scanner.token);
  }

  read(): Draft {
    const { scanner, draft } = this;
    this.readObjective();
    while (!scanner.is("eof") && !opensDeclaration(scanner)) this.readStatement();
    readDeclarations(scanner, draft);
    for (const [row, name] of draft.rowNames.entries()) {
      if (name === undefined && !this.rowOf.has(`R${row + 1}`)) draft.rowNames[row] = `R${row + 1}`;
    }
    for (const column of draft.columnNames.keys()) this.checkColumn(column);
    return draft;
  }

  private readObjective(): void {
    const { scanner, source } = this;
    const level = this.draft.addLevel();
    const opener = scanner.token;
    if (scanner.skip("label")) level.sense = senseOf(opener.name) ?? source.fail(opener, 'expected "max:" or "min:"');
    else {
      level.sense = "max";
      source.warn("sense", opener, 'with no "max:" or "min:", the objective is maximised, as lp_solve 5.5.2.5 does');
    }
    const { columns, values, constant } = scanner.is(";") ? new Sum() : this.sum();
    if (!Number.isFinite(constant)) source.fail(opener, "the objective's constant must be finite");
    Object.assign(level, { columns, costs: values, constant });
    if (!scanner.skip(";")) scanner.expected('"+", "-" or ";"');
  }

  private readStatement(): void {
    const { scanner, source } = this;
    const label = scanner.is("label") ? scanner.advance() : undefined;
    if (label && isRelation(scanner.token.kind)) this.readRange(label);
    else {
      const { start } = scanner.token;
      const { terms, limits } = this.readSides();
      if (label && scanner.is(";") && senseOf(label.name) && limits.length === 0)
        source.fail(label, "this is a second objective; several objectives are not supported", "unsupported");
      if (limits.length === 0) scanner.expected('"+", "-", "<=", ">=" or "="');
      if (terms.columns.length === 0) source.fail({ start, end: scanner.passed }, "this row has no variable");
      if (label || terms.columns.length > 1 || terms.values[0] === 0) this.addRow(label, terms, limits);
      else for (const limit of limits) this.bound(terms.columns[0], terms.values[0], limit);
    }
    if (!scanner.skip(";")) scanner.expected('"+", "-" or ";"');
  }

  /** `3 x >= 2 y`, `2 <= x + y` or `2 <= x + y <= 4`, with the variables moved to the left and the constants to the right. */
  private readSides(): { terms: Sum; limits: Limit[] } {
    const { scanner } = this;
    const left = this.sum();
    const first = scanner.token;
    if (!isRelation(first.kind)) return { terms: left, limits: [] };
    scanner.advance();
    const right = this.sum();
    if (left.columns.length > 0) {
      for (const [k, column] of right.columns.entries()) {
        left.columns.push(column);
        left.values.push(-right.values[k]);
      }
      const value = addAsWritten(right.constant, -left.constant);
      return { terms: left, limits: [{ relation: first.kind, value, place: first }] };
    }
    const value = addAsWritten(left.constant, -right.constant);
    const limits: Limit[] = [{ relation: MIRRORED[first.kind], value, place: first }];
    if (first.kind !== "=" && scanner.is(first.kind)) limits.push(this.constantLimit(first.kind, right.constant));
    return { terms: right, limits };
  }

  /** Reads a relation and a side with no variables. */
  private constantLimit(relation: Relation, constantOnLeft: number): Limit {
    const place = this.scanner.advance();
    const { columns, constant } = this.sum();
    if (columns.length > 0) this.source.fail(place, "only numbers may follow this relation");
    return { relation, value: addAsWritten(constant, -constantOnLeft), place };
  }

  /** `name: >= 2` gives an earlier row its other limit. */
  private readRange(label: Label): void {
    const { draft, source } = this;
    const row = this.rowOf.get(label.name) ?? source.fail(label, `no earlier row is called ${quote(label.name)}`);
    const limit = this.constantLimit(this.scanner.token.kind as Relation, 0);
    const hasLimit = limit.relation === "<=" ? draft.rowMax[row] < Infinity : draft.rowMin[row] > -Infinity;
    if (hasLimit || limit.relation === "=")
      source.fail(limit.place, `the row ${quote(label.name)} already has a limit on this side`);
    this.limitRow(row, limit);
  }

  private addRow(label: Label | undefined, { columns, values }: Sum, limits: Limit[]): void {
    const { draft, rowOf } = this;
    const isRepeat = label !== undefined && rowOf.has(label.name);
    if (isRepeat)
      this.source.warn("row name", label, `an earlier row is called ${quote(label.name)}, so this one gets its number`);
    const row = draft.addRow(isRepeat ? undefined : label?.name, -Infinity, Infinity);
    if (label && !isRepeat) rowOf.set(label.name, row);
    for (const limit of limits) this.limitRow(row, limit);
    for (const [k, column] of columns.entries()) if (values[k] !== 0) draft.addEntry(row, column, values[k]);
  }

  private limitRow(row: number, limit: Limit): void {
    const { min, max } = this.interval(limit);
    const { rowMin, rowMax } = this.draft;
    rowMin[row] = Math.max(rowMin[row], min);
    rowMax[row] = Math.min(rowMax[row], max);
  }

  /** The first lower bound replaces the default 0. After that, the tightest bound counts. */
  private bound(column: number, coefficient: number, { relation, value, place }: Limit): void {
    const { columnMin, columnMax, columnNames } = this.draft;
    const { min, max } = this.interval({
      relation: coefficient < 0 ? MIRRORED[relation] : relation,
      value: divideAsWritten(asLimit(value), coefficient),
      place,
    });
    const isLower = relation !== (coefficient < 0 ? ">=" : "<=");
    if (isLower && !this.boundedBelow.has(column)) columnMin[column] = min;
    if (isLower) this.boundedBelow.add(column);
    if (isLower ? min < columnMin[column] : max > columnMax[column])
      this.source.warn("bound", place, `${quote(columnNames[column])} keeps its earlier bound, which is tighter`);
    columnMin[column] = Math.max(columnMin[column], min);
    columnMax[column] = Math.min(columnMax[column], max);
  }

  private interval({ relation, value, place }: Limit): { min: number; max: number } {
    const min = relation === "<=" ? -Infinity : asLimit(value) + 0;
    const max = relation === ">=" ? Infinity : asLimit(value) + 0;
    if (!(min < Infinity && max > -Infinity)) this.source.fail(place, "no point can meet this infinite limit");
    return { min, max };
  }

  private sum(): Sum {
    const { scanner, source } = this;
    const sum = new Sum();
    do this.term(sum);
    while (isSign(scanner.token.kind));
    const { token, passed } = scanner;
    if ((token.kind === "name" || token.kind === "number") && !source.text.slice(passed, token.start).includes("\n"))
      source.fail(token, 'expected "+", "-" or ";" before this term; with no sign, lp_solve would add it');
    return sum;
  }

  private term(sum: Sum): void {
    const scanner: Scanner = this.scanner;
    const { source, draft } = this;
    let value = 1;
    while (isSign(scanner.token.kind)) if (scanner.advance().kind === "-") value = -value;
    const opener = scanner.token;
    if (opener.kind === "name" && isInfinityWord(opener.name)) {
      if (!"+-".includes(source.text[opener.start - 1]))
        source.fail(
          opener,
          `lp_solve takes ${quote(opener.name)} for a variable; for no limit, write "+inf" or "-inf"`,
        );
      scanner.advance();
      sum.constant += value * Infinity;
      return;
    }
    if (scanner.skip("number")) {
      value *= opener.value;
      if (!scanner.skip("*") && !scanner.is("name")) {
        sum.constant = addAsWritten(sum.constant, value) + 0;
        return;
      }
    }
    if (!scanner.is("name")) scanner.expected(scanner.token === opener ? "a number or a variable" : "a variable");
    if (!Number.isFinite(value)) source.fail(opener, "a coefficient must be finite");
    const column = draft.column(scanner.token.name);
    const word = scanner.advance();
    if (column === this.firstMention.length) this.firstMention.push(word);
    draft.checkNonZeros(sum.columns.push(column));
    sum.values.push(value);
  }

  private checkColumn(column: number): void {
    const { columnNames, columnIndex, columnMin, columnMax } = this.draft;
    const [name, place] = [columnNames[column], this.firstMention[column]];
    const operand = /^([^/^]+)[/^][\d.]+$/.exec(name)?.[1] ?? FUNCTION_CALL.exec(name)?.[1];
    if (operand !== undefined && columnIndex.has(operand))
      this.source.fail(
        place,
        `${quote(name)} may be a name or arithmetic on ${quote(operand)}; write a coefficient, or another name`,
      );
    if (columnMax[column] < columnMin[column] && !this.boundedBelow.has(column))
      this.source.warn(
        "crossed",
        place,
        `${quote(name)} has a negative upper bound, but its lower bound is 0 unless it is given one`,
      );
  }
}

export function readLpSolve(source: Source): Draft {
  return new LpSolveReader(source).read();
}
