import {
  decodeText,
  type FileKind,
  FormatError,
  identifyFile,
  LIMITS,
  type ReadOptions,
  type ReadResult,
  readModel,
  type WritableFormat,
  type WriteResult,
  writeModel,
} from "@echelon-lp/formats";
import { isLevelsFile, levelSizes } from "@echelon-lp/formats/internal";
import type { Concession } from "@echelon-lp/multilevel";
import { fetchGroup } from "../lazy.js";
import { load, type ModelText } from "./source.js";

export interface ImportInput {
  files: File[];
  /** Of a workbook. */
  sheet?: string | undefined;
}

type Companion = "an aux file" | "a levels file";

export type Imported =
  | {
      kind: "model";
      /** The file that held the model. */
      file: File;
      /** For the editor: the file's own text if it is `.mlp` or LP, and otherwise the model written as `.mlp`. */
      text: string;
      /** The format that it was converted from. */
      converted: string | undefined;
      companion: Companion | undefined;
      warnings: string[];
    }
  /** A file that means nothing until its model is opened too. */
  | { kind: "alone"; file: File; role: Companion; partner: string }
  /** A workbook with a model on each of these sheets. */
  | { kind: "sheets"; file: File; sheets: string[] };

interface Opened {
  file: File;
  bytes: Uint8Array;
  kind: FileKind;
}

/** Of two files, the levels file: the one in `.mlp`, or if both are, the one with patterns. */
function levelsAmong(opened: Opened[]): Opened | undefined {
  const texts = opened.filter(({ kind }) => kind.format === "mlp");
  const marked = texts.filter(({ file, bytes }) => /\.levels$/i.test(file.name) || isLevelsFile(bytes));
  if (opened.length === 1) return marked.find(({ file, bytes }) => /\.levels$/i.test(file.name) || !isModel(bytes));
  if (opened.some(({ kind }) => kind.format === "aux")) return undefined;
  return [texts, marked].find(({ length }) => length === 1)?.[0];
}

function isModel(bytes: Uint8Array): boolean {
  try {
    readModel(bytes);
    return true;
  } catch {
    return false;
  }
}

/** Reads one model file, or one with its aux file or its levels file. */
export async function importFiles({ files, sheet }: ImportInput): Promise<Imported> {
  const tooMany = new Error("Open one model file at a time, or one with its levels file or its aux file.");
  if (files.length > 2) throw tooMany;
  const opened = await Promise.all(files.map(open));
  const levels = levelsAmong(opened);
  const aux = opened.find(({ kind }) => kind.format === "aux");
  const models = opened.filter((one) => one !== levels && one.kind.format !== "aux");
  if (models.length > 1 || (models.length === 0 && opened.length > 1)) throw tooMany;
  if (models.length === 0) {
    const [{ file, kind }] = opened;
    const partner = kind.format === "aux" ? (kind.modelFile ?? "its MPS or LP file") : "its model";
    return { kind: "alone", file, role: aux ? "an aux file" : "a levels file", partner };
  }

  const { file, bytes, kind } = models[0];
  const common = { kind: "model", file, companion: aux ? "an aux file" : levels && "a levels file" } as const;
  if (opened.length === 1 && (kind.format === "mlp" || kind.format === "lp")) {
    // The text is not checked here, since the editor is the place to mend any faults.
    return { ...common, text: decodeText(bytes, file.name), converted: undefined, warnings: [] };
  }
  if (kind.format === "csv" || kind.format === "xlsx") await fetchGroup("tables");
  const read = readOrListSheets(bytes, {
    sheet,
    fileName: file.name,
    aux: aux?.bytes,
    auxFileName: aux?.file.name,
    levels: levels?.bytes,
    levelsFileName: levels?.file.name,
  });
  if (Array.isArray(read)) return { kind: "sheets", file, sheets: read };
  const written = writeModel(read.model, "mlp");
  const sizes = levels ? [levelSizes(read.model)] : [];
  const warnings = [...sizes, ...read.warnings.map(({ message }) => message), ...notesOn(written, read.dropped)];
  return { ...common, text: written.text, converted: read.format, warnings };
}

function readOrListSheets(bytes: Uint8Array, options: ReadOptions): ReadResult | string[] {
  try {
    return readModel(bytes, options);
  } catch (error) {
    if (error instanceof FormatError && error.sheets) return error.sheets;
    throw error;
  }
}

/** What reading dropped, what writing lost, and what other solvers will miss. */
function notesOn({ losses, warnings = [] }: WriteResult, dropped: readonly string[] = []): string[] {
  return [...dropped, ...losses.map(({ message }) => message), ...warnings];
}

async function open(file: File): Promise<Opened> {
  if (file.size > LIMITS.fileSize) throw new Error(`${file.name} is larger than ${LIMITS.fileSize / 2 ** 20} MiB.`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  return { file, bytes, kind: identifyFile(bytes, file.name) };
}

export interface ExportInput {
  source: ModelText;
  format: WritableFormat;
  fileName: string;
  /** These replace the model's own. */
  concessions: [variable: string, concession: Concession][];
}

export function exportModel({ source, format, fileName, concessions }: ExportInput): WriteResult & { notes: string[] } {
  const { model, dropped } = load(source);
  const levels = model.levels.map((level) => {
    const own = new Set(level.controls);
    const entries = [...Object.entries(level.concessions ?? {}), ...concessions.filter(([name]) => own.has(name))];
    return entries.length === 0 ? level : { ...level, concessions: Object.fromEntries(entries) };
  });
  const written = writeModel({ ...model, levels }, format, { fileName });
  return { ...written, notes: notesOn(written, dropped) };
}
