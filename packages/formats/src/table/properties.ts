/** The rows that give each variable its owner, its bounds, its type and its concession. */
import type { Concession } from "@echelon-lp/model";
import type { DraftLevel } from "../model/draft.js";
import { asLimit } from "../text/numbers.js";
import { quote } from "../text/wording.js";
import { headingOf, type Property } from "./layout.js";
import type { Row } from "./sheet.js";
import type { Table } from "./table.js";

/** A spreadsheet that sums each row beside its limit has such a column. */
const ROW_TOTAL = /^(?:totals?|sum|lhs|used|slack)$/i;

function readOwner(table: Table, owners: Row | undefined, column: number): DraftLevel {
  const { sheet, draft, layout } = table;
  if (owners?.cells.has(column)) return draft.levels[table.level(owners, column)];
  const name = sheet.text(layout.header, column);
  if (headingOf(name) || ROW_TOTAL.test(name)) {
    const other = headingOf(name) ? 'move the column behind "Sense"' : "delete the column";
    sheet.fail(
      layout.header,
      column,
      `if ${quote(name)} is a variable, name its level in a row "Owner"; if not, ${other}`,
    );
  }
  if (draft.levels.length === 1) return draft.levels[0];
  const reason = `${quote(name)} has no owner: with several objectives, a row "Owner" names the level of each variable`;
  return sheet.fail(owners ?? layout.header, column, reason);
}

function readBound({ sheet, numbers }: Table, row: Row, column: number, none: number): number {
  if (/^(?:free|none)$/i.test(String(row.cells.get(column)))) return none;
  const value = asLimit(numbers.value(row, column));
  return value === -none ? sheet.fail(row, column, "no value can meet this infinite bound") : value;
}

function readConcession({ sheet, numbers }: Table, row: Row, column: number): Concession {
  const percentage = numbers.percentage(row, column);
  const value = percentage ?? numbers.finite(row, column);
  if (value < 0 || (percentage ?? 0) > 100)
    sheet.fail(row, column, "a concession is a number from 0, or a percentage from 0% to 100%");
  return percentage === undefined ? value : `${percentage}%`;
}

function readType(table: Table, row: Row, column: number, j: number): void {
  const { sheet, draft } = table;
  const text = sheet.text(row, column);
  const isBinary = /^bin(?:ary)?$/i.test(text);
  if (!isBinary && !/^int(?:eger)?$/i.test(text) && !table.isYes(row, column, '"yes", "no" or "binary"')) return;
  // Only the first place is kept, and finding one is slow.
  draft.markInteger(j, draft.firstInteger ?? sheet.place(row.index, column));
  if (isBinary) draft.boundBinary(j, 'write "yes" here', () => sheet.place(row.index, column));
}

export function readProperties(table: Table, rows: Partial<Record<Property, Row>>): void {
  const { sheet, draft } = table;
  const { Owner, Lower, Upper, Integer, Concession } = rows;
  for (const [column, j] of table.variables) {
    const level = readOwner(table, Owner, column);
    level.controls?.push(j);
    if (Lower?.cells.has(column)) draft.columnMin[j] = readBound(table, Lower, column, -Infinity);
    if (Upper?.cells.has(column)) draft.columnMax[j] = readBound(table, Upper, column, Infinity);
    if (Upper && draft.columnMax[j] < 0 && !Lower?.cells.has(column)) {
      const reason = "this upper bound is negative, but the lower bound is 0 unless it is given one";
      sheet.source.warn("crossed", () => sheet.place(Upper.index, column), reason);
    }
    if (Integer) readType(table, Integer, column, j);
    if (Concession?.cells.has(column)) {
      level.concessions ??= [];
      level.concessions.push([draft.columnNames[j], readConcession(table, Concession, column)]);
    }
  }
}
