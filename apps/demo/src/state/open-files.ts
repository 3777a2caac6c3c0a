import type { Fault } from "../solver/protocol.js";
import type { Imported } from "../solver/tasks/index.js";
import { fileLane, importJob, stem, whenEnded } from "./file-lane.js";
import { type Notice, notice } from "./notice.js";
import { openWorkspace } from "./store.js";
import { newWorkspace } from "./workspace.js";

const FORMAT_NAMES: Record<string, string> = {
  mps: "MPS",
  lp: "LP",
  json: "JSON",
  yalps: "YALPS",
  csv: "a table",
  xlsx: "a table",
  mlp: ".mlp",
};

/** Half of a pair, for those who open a model and its aux or levels file one after the other. */
let unpaired: { file: File; isCompanion: boolean } | undefined;

export function openFiles(files: File[]): void {
  if (files.length === 0) return;
  sheets = [];
  const partner = files.length === 1 && unpaired && isPair(files[0], unpaired) ? [unpaired.file] : [];
  fileLane.start(importJob, { files: [...files, ...partner] });
}

function isPair(file: File, other: { file: File; isCompanion: boolean }): boolean {
  return (
    file.name !== other.file.name &&
    stem(file.name) === stem(other.file.name) &&
    (other.isCompanion || /\.(aux|levels)$/i.test(file.name))
  );
}

/** The sheets of the workbook that was opened last, if several hold a model. */
let sheets: string[] = [];

/** Those sheets, without the one just tried. */
function otherSheets(): Notice["sheets"] {
  const { files = [], sheet: tried } = importJob.input ?? {};
  return sheets
    .filter((sheet) => sheet !== tried)
    .map((sheet) => ({ name: sheet, open: () => fileLane.start(importJob, { files, sheet }) }));
}

function showImported(imported: Imported): void {
  const { file } = imported;
  if (imported.kind === "alone") {
    unpaired = { file, isCompanion: true };
    notice.value = {
      tone: "info",
      text: `${file.name} is ${imported.role}. Open it together with ${imported.partner}.`,
    };
    return;
  }
  if (imported.kind === "sheets") {
    sheets = imported.sheets;
    notice.value = { tone: "info", text: `Several sheets of ${file.name} hold a model.`, sheets: otherSheets() };
    return;
  }
  const sheet = importJob.input?.sheet;
  const title = sheet === undefined ? file.name : `${stem(file.name)}, sheet ${sheet}`;
  const { text, converted, companion, warnings } = imported;
  unpaired = companion === "an aux file" ? undefined : { file, isCompanion: false };
  // An aux file describes a Stackelberg game.
  openWorkspace(newWorkspace(title, text, companion === "an aux file" ? { method: "stackelberg" } : {}));
  if (converted === undefined) return;
  const format = `${FORMAT_NAMES[converted] ?? converted}${companion ? ` with ${companion}` : ""}`;
  notice.value = {
    tone: "info",
    text: `Read ${sheet === undefined ? "" : `sheet ${sheet} of `}${file.name} as ${format}. The editor shows it as .mlp.`,
    details: warnings,
    sheets: otherSheets(),
  };
}

function showImportFault({ message, file, line, column, excerpt }: Fault): void {
  unpaired = undefined;
  const place = line === undefined ? "" : `, line ${line}${column === undefined ? "" : `, column ${column}`}`;
  notice.value = {
    tone: "error",
    text: file === undefined ? message : `Could not open ${file}${place}: ${message}`,
    excerpt,
    sheets: otherSheets(),
  };
}

whenEnded(importJob, showImported, showImportFault);
