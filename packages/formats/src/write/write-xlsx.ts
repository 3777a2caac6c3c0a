/** The least workbook that spreadsheets open: one sheet, with its header and its names kept in view. */

import { LIMITS } from "../common/limits.js";
import { cellName } from "../table/sheet.js";
import { thousands } from "../text/wording.js";
import { writeZip } from "../workbook/zip.js";
import type { Refuse } from "./losses.js";
import type { Grid } from "./write-table.js";

const [MOST_ROWS, MOST_COLUMNS] = [1_048_576, 16_384];

const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPE = "application/vnd.openxmlformats-";

const document = (root: string, schema: string, content: string): string =>
  `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n<${root} xmlns="${schema}">${content}</${root}>`;

const relationship = (type: string, target: string): string =>
  document(
    "Relationships",
    `${SCHEMAS}/package/2006/relationships`,
    `<Relationship Id="rId1" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`,
  );

function cell(reference: string, value: string | number): string {
  if (typeof value === "number") return `<c r="${reference}"><v>${value}</v></c>`;
  const text = value.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`).replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_");
  return `<c r="${reference}" t="inlineStr"><is><t>${text}</t></is></c>`;
}

export function writeXlsx({ rows, width, header }: Grid, refuse: Refuse): Uint8Array {
  if (rows.length > MOST_ROWS || width > MOST_COLUMNS) {
    const most = `a sheet holds ${thousands(MOST_ROWS)} rows and ${thousands(MOST_COLUMNS)} columns`;
    refuse(`${most}, but this table has ${thousands(rows.length)} and ${thousands(width)}`);
  }
  let size = 0;
  const lines = rows.map((cells, i) => {
    const line = `<row r="${i + 1}">${cells.map(([column, value]) => cell(cellName(i, column), value)).join("")}</row>`;
    size += line.length;
    return size > LIMITS.fileSize ? refuse("the workbook would be too large to be read again") : line;
  });
  const pane = `<pane xSplit="1" ySplit="${header + 1}" topLeftCell="B${header + 2}" state="frozen"/>`;
  const view = `<sheetViews><sheetView workbookViewId="0">${pane}</sheetView></sheetViews><sheetFormatPr defaultColWidth="14" defaultRowHeight="15"/>`;
  return writeZip({
    "[Content_Types].xml": document(
      "Types",
      `${SCHEMAS}/package/2006/content-types`,
      `<Default Extension="rels" ContentType="${TYPE}package.relationships+xml"/>` +
        `<Override PartName="/xl/workbook.xml" ContentType="${TYPE}officedocument.spreadsheetml.sheet.main+xml"/>` +
        `<Override PartName="/xl/worksheets/sheet1.xml" ContentType="${TYPE}officedocument.spreadsheetml.worksheet+xml"/>`,
    ),
    "_rels/.rels": relationship("officeDocument", "xl/workbook.xml"),
    "xl/_rels/workbook.xml.rels": relationship("worksheet", "worksheets/sheet1.xml"),
    "xl/workbook.xml": document(
      "workbook",
      MAIN,
      `<bookViews><workbookView/></bookViews><sheets><sheet name="Model" sheetId="1" xmlns:r="${RELATIONSHIPS}" r:id="rId1"/></sheets>`,
    ),
    "xl/worksheets/sheet1.xml": document("worksheet", MAIN, `${view}<sheetData>${lines.join("")}</sheetData>`),
  });
}
