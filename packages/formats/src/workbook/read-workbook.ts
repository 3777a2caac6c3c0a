import type { Draft } from "../model/draft.js";
import { findHeader, NO_HEADER } from "../table/layout.js";
import { readTable } from "../table/read-table.js";
import { Source } from "../text/source.js";
import { quote, quoteSome, suggestion } from "../text/wording.js";
import { readCells, readStrings, readStyles, type SharedParts } from "./cells.js";
import { Parts } from "./parts.js";

/** Whether a compound file has a stream of this name. Its directory spells names in UTF-16, at multiples of 128 bytes. */
function hasStream(bytes: Uint8Array, name: string): boolean {
  const codes = Array.from(`${name}\0`, (character) => character.charCodeAt(0));
  for (let at = 0; at < bytes.length; at += 128) if (codes.every((code, k) => bytes[at + 2 * k] === code)) return true;
  return false;
}

/** Office's older container holds both `.xls` files and encrypted `.xlsx` files. */
function refuseCompoundFile(bytes: Uint8Array, source: Source): never {
  if (hasStream(bytes, "EncryptedPackage"))
    source.fail(undefined, "the file is protected by a password; save a copy without one", "unsupported");
  if (hasStream(bytes, "Workbook") || hasStream(bytes, "Book"))
    source.fail(undefined, "the file is a workbook in the old .xls format; save it as .xlsx or CSV", "unsupported");
  source.fail(undefined, "the file is an Office document; save the model as plain text, CSV or .xlsx");
}

function mainPart(parts: Parts): string {
  const { entries, source } = parts;
  if (entries.has("content.xml"))
    source.fail(undefined, "the file is in the OpenDocument format; save it as .xlsx or CSV", "unsupported");
  if (entries.size === 0)
    source.fail(undefined, "the file is a zip archive or a workbook, but is damaged or cut short");
  const related = entries.has("_rels/.rels") ? parts.relationships("") : [];
  const main = related.find(({ type }) => type === "officeDocument")?.part ?? "";
  if (main.endsWith(".bin"))
    source.fail(undefined, "the file is a binary .xlsb workbook; save it as .xlsx or CSV", "unsupported");
  if (main.startsWith("xl/")) return main;
  return source.fail(
    undefined,
    "the file is a zip archive or an Office document, but no workbook; unpack it, or save the model as plain text",
  );
}

/** Reads the sheet called `wanted`, or else the only one that has a table's header. */
export function readWorkbook(bytes: Uint8Array, file: string | undefined, wanted: string | undefined): Draft {
  const source: Source = new Source("", file);
  if (bytes[0] === 0xd0) refuseCompoundFile(bytes, source);
  const parts = new Parts(bytes, source);
  const main = mainPart(parts);
  const related = parts.relationships(main);
  const worksheets = new Map(related.filter(({ type }) => type === "worksheet").map(({ id, part }) => [id, part]));
  const partOf = new Map<string, string>();
  const shared: SharedParts = { strings: [], styles: [], isUncalculated: false };
  parts.walk(main, {
    open(element, attributes) {
      if (element === "calcPr") shared.isUncalculated = /^(?:1|true)$/.test(attributes.fullCalcOnLoad ?? "");
      const part =
        element === "sheet" && worksheets.get(Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1]);
      if (part) partOf.set(attributes.name ?? "", part);
    },
  });

  const names = [...partOf.keys()];
  const chosen = [...partOf].filter(([name]) => wanted === undefined || name.toLowerCase() === wanted.toLowerCase());
  if (wanted !== undefined && chosen.length === 0)
    source.fail(
      undefined,
      `there is no sheet ${quote(wanted)}${suggestion(wanted, names, `; there are ${quoteSome(names)}`)}`,
    );
  const [strings, styles] = ["sharedStrings", "styles"].map((kind) => related.find(({ type }) => type === kind)?.part);
  parts.checkSize([strings ?? "", styles ?? "", ...chosen.map(([, part]) => part)]);
  if (strings) shared.strings = readStrings(parts, strings);
  if (styles) shared.styles = readStyles(parts, styles);

  const tables = chosen.flatMap(([name, part]) => {
    const sheet = readCells(parts, part, name, shared);
    return findHeader(sheet) ? [{ name, sheet }] : [];
  });
  if (tables.length === 0) source.fail({ path: `sheet ${quoteSome(chosen.map(([name]) => name))}` }, NO_HEADER);
  const sheets = tables.map(({ name }) => name);
  if (sheets.length > 1) source.failAtSheets(sheets, `several sheets hold a model: ${quoteSome(sheets)}`);
  return readTable(tables[0].sheet);
}
