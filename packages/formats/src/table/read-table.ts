/** A model as a table. A column is a variable, and a row is an objective, a constraint or a property of the variables. */

import type { Sense } from "@echelon-lp/kernel";
import { list } from "@echelon-lp/model/internal";
import type { Relation } from "../lp/token.js";
import type { Draft } from "../model/draft.js";
import { asLimit } from "../text/numbers.js";
import { senseOf } from "../text/sense.js";
import { quote, suggestion } from "../text/wording.js";
import { isNumeral } from "./cell-numbers.js";
import { type Heading, PROPERTIES, type Property, propertyOf, relationOf } from "./layout.js";
import { readProperties } from "./properties.js";
import type { Row, Sheet } from "./sheet.js";
import { Table } from "./table.js";

const SENSES = '"max", "min", "<=", ">=" or "="';

class TableReader extends Table {
  private readonly rowOf = new Map<string, number>();
  private readonly properties: Partial<Record<Property, Row>> = {};

  read(): Draft {
    const { sheet, draft } = this;
    const { header, body, columnOf } = this.layout;
    // Constraints wait until all levels are known.
    const constraints: [Row, Relation][] = [];
    for (const row of body) {
      const text = sheet.text(row, columnOf.Sense);
      const [sense, relation] = [senseOf(text), relationOf(text)];
      if (sense) this.readObjective(row, sense);
      else if (relation) constraints.push([row, relation]);
      else if (text === "") this.noteProperty(row);
      else sheet.fail(row, columnOf.Sense, `expected ${SENSES}, found ${quote(text)}`);
    }
    if (draft.levels.length === 0)
      sheet.fail(header, columnOf.Sense, 'there is no objective: no row has "max" or "min" here');
    draft.checkLevels();
    for (const [row, relation] of constraints) this.readConstraint(row, relation);
    readProperties(this, this.properties);
    if (columnOf.Notes >= 0) draft.dropped.add('the column "Notes" is dropped');
    return draft;
  }

  private nameOf(row: Row): string {
    const { header, nameColumn } = this.layout;
    const name = this.sheet.text(row, nameColumn);
    if (header.cells.has(nameColumn) && isNumeral(name)) {
      const advice = "the first column holds the rows' names, and if those are numbers it must have no heading";
      this.sheet.fail(row, nameColumn, `${quote(name)} may be a name or a coefficient; ${advice}`);
    }
    this.draft.checkName(name);
    return name;
  }

  private readTerms(row: Row, add: (j: number, value: number) => void): void {
    for (const column of row.cells.keys()) {
      const j = this.variables.get(column);
      const value = j === undefined ? 0 : this.numbers.finite(row, column);
      if (j !== undefined && value !== 0) add(j, value);
    }
  }

  private expectEmpty(row: Row, headings: Heading[], what: string): void {
    for (const heading of headings) {
      const column = this.layout.columnOf[heading];
      if (row.cells.has(column)) this.sheet.fail(row, column, `${what} takes nothing under ${quote(heading)}`);
    }
  }

  private readObjective(row: Row, sense: Sense): void {
    const { sheet, draft, levels } = this;
    const { nameColumn, columnOf } = this.layout;
    const name = this.nameOf(row);
    if (levels.has(name)) sheet.fail(row, nameColumn, `there is already a level called ${quote(name)}`);
    const isAlongside = this.isYes(row, columnOf.Alongside);
    if (isAlongside && draft.levels.length === 0)
      sheet.fail(row, columnOf.Alongside, "the first level has no level before it to be alongside");
    const level = Object.assign(draft.addLevel(), { sense, controls: [], alongside: isAlongside });
    if (name !== "") levels.set(name, draft.levels.length - 1);
    level.name = name || undefined;
    level.constant = this.numbers.finite(row, columnOf.Constant);
    this.expectEmpty(row, ["Limit"], "an objective");
    if (row.cells.has(columnOf.Level) && sheet.text(row, columnOf.Level).toLowerCase() !== name.toLowerCase())
      sheet.fail(row, columnOf.Level, "an objective's level is named in the first column, so leave this cell empty");
    this.readTerms(row, (j, value) => {
      level.columns.push(j);
      level.costs.push(value);
    });
  }

  /** A row with two limits takes two lines with one name, the second with no coefficients. */
  private readConstraint(row: Row, relation: Relation): void {
    const { sheet, draft, rowOf } = this;
    const { nameColumn, columnOf } = this.layout;
    const name = this.nameOf(row);
    this.expectEmpty(row, ["Constant", "Alongside"], "a constraint");
    if (!row.cells.has(columnOf.Limit))
      sheet.source.warn("empty limit", () => sheet.place(row.index, columnOf.Limit), "an empty limit is read as 0");
    const limit = asLimit(this.numbers.value(row, columnOf.Limit));
    const [min, max] = [relation === "<=" ? -Infinity : limit, relation === ">=" ? Infinity : limit];
    if (min === Infinity || max === -Infinity) sheet.fail(row, columnOf.Limit, "no point can meet this infinite limit");
    const level = row.cells.has(columnOf.Level) ? this.level(row, columnOf.Level) : undefined;

    const earlier = rowOf.get(name);
    if (earlier !== undefined) {
      const advice = "to give it its other limit, repeat only its name, with the other sense";
      const refuse = (): never =>
        sheet.fail(row, nameColumn, `there is already a row called ${quote(name)}; ${advice}`);
      const isOpen = relation === "<=" ? draft.rowMax[earlier] === Infinity : draft.rowMin[earlier] === -Infinity;
      const sharesLevel = level === undefined || (level === draft.rowLevel[earlier] && !draft.commonRows.has(earlier));
      if (relation === "=" || !isOpen || !sharesLevel) refuse();
      this.readTerms(row, refuse);
      (relation === "<=" ? draft.rowMax : draft.rowMin)[earlier] = limit;
      return;
    }
    const i = draft.addRow(name || undefined, min, max);
    if (name !== "") rowOf.set(name, i);
    if (level === undefined) draft.commonRows.add(i);
    else draft.rowLevel[i] = level;
    this.readTerms(row, (j, value) => draft.addEntry(i, j, value));
  }

  private noteProperty(row: Row): void {
    const { sheet, properties } = this;
    const { header, nameColumn, columnOf } = this.layout;
    const isRemark = (column: number): boolean =>
      column === columnOf.Notes || (column === nameColumn && row.cells.size > 1);
    if ([...row.cells.keys()].every(isRemark)) return;
    const name = this.nameOf(row);
    const advice = (): string => suggestion(name, PROPERTIES, `, or one of the names ${list(PROPERTIES.map(quote))}`);
    const property = propertyOf(name) ?? sheet.fail(row, columnOf.Sense, `this row needs ${SENSES}${advice()}`);
    if (properties[property]) sheet.fail(row, nameColumn, `there is already a row ${quote(property)}`);
    this.expectEmpty(row, ["Limit", "Level", "Constant", "Alongside"], `the row ${quote(property)}`);
    // In any other row, the sense would show that the cells have moved.
    if ((row.width ?? 0) > (header.width ?? 0))
      sheet.fail(row, nameColumn, "this row has more cells than the header; a number with a comma needs double quotes");
    properties[property] = row;
  }
}

export function readTable(sheet: Sheet): Draft {
  return new TableReader(sheet).read();
}
