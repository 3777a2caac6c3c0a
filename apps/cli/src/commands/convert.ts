import { basename } from "node:path";
import {
  formatOfFileName,
  type WritableFormat,
  type WriteResult,
  writeModel,
  writeWorkbook,
} from "@echelon-lp/formats";
import { list } from "@echelon-lp/model/internal";
import type { MultilevelModel } from "@echelon-lp/multilevel";
import { type Command, Option } from "commander";
import { UsageError } from "../errors.js";
import { auxPathFor, findAuxFile, modelFilesBeside } from "../files/companions.js";
import { type InputFlags, loadModel } from "../files/load-model.js";
import { protectInputs } from "../files/protect-inputs.js";
import { STANDARD_STREAM } from "../files/read-bytes.js";
import { isSameFile } from "../files/same-file.js";
import { type OutputFile, writeFiles } from "../files/write-files.js";
import { inform, printFile, warn } from "../terminal/messages.js";
import { modelCommand } from "./flags.js";

type OutputFormat = WritableFormat | "xlsx";

/** A file's content, with what its writer has to say. */
type Written = Omit<WriteResult, "text"> & { content: string | Uint8Array };

const FORMATS: OutputFormat[] = ["json", "mlp", "lp", "mps", "csv", "tsv", "xlsx"];
const EXTENSIONS = ".json, .mlp, .lp, .mps, .csv, .tsv or .xlsx";

interface ConvertFlags extends InputFlags {
  to?: OutputFormat;
  force?: boolean;
}

export function convertCommand(): Command {
  return modelCommand("convert", [
    new Option("--to <format>", "the format to write, whatever the extension; needed for standard output").choices(
      FORMATS,
    ),
    new Option("--force", "replace files that exist"),
  ])
    .argument("<out>", `the file to write: ${EXTENSIONS}, with .gz to zip it; - is standard output`)
    .description("write a model in another format")
    .action(convert);
}

async function convert(file: string, out: string, flags: ConvertFlags): Promise<void> {
  const isStream = out === STANDARD_STREAM;
  const format = flags.to ?? (/\.xlsx(?:\.gz)?$/i.test(out) ? "xlsx" : formatOfFileName(out));
  if (format === undefined) {
    throw new UsageError(`cannot tell which format to write to ${isStream ? "standard output" : out}`, [
      `${isStream ? "Add" : `End the name in ${EXTENSIONS}, or add`} --to ${EXTENSIONS.replaceAll(".", "")}.`,
    ]);
  }
  const loaded = await loadModel(file, flags);
  const written = write(loaded.model, format, isStream ? undefined : basename(out));
  if (isStream) {
    print(written);
  } else {
    const files = outputFiles(written, out);
    protectInputs(files, file, loaded, flags);
    writeFiles(files, flags.force ?? false);
    inform(`Wrote ${list(files.map(({ path }) => path))}`);
  }
  const losses = written.losses.map((loss) => loss.message);
  for (const message of [...loaded.dropped, ...losses, ...(written.warnings ?? [])]) warn(message);
  if (!isStream && (format === "mps" || format === "lp")) warnOfWrongPairs(out, written.aux !== undefined);
}

/** An aux file is read with any MPS or LP file of its stem, whether or not it was written for that one. */
function warnOfWrongPairs(out: string, hasAux: boolean): void {
  const auxPath = findAuxFile(out);
  if (auxPath === undefined) return;
  if (!hasAux) warn(`${auxPath} does not belong to this model, but will be read with ${out} unless you add --no-aux`);
  const others = hasAux ? modelFilesBeside(auxPath).filter((path) => !isSameFile(path, out)) : [];
  if (others.length > 0) warn(`${auxPath} will also be read with ${list(others)} unless you add --no-aux`);
}

function write(model: MultilevelModel, format: OutputFormat, fileName: string | undefined): Written {
  if (format === "xlsx") {
    const { bytes, losses } = writeWorkbook(model, { fileName });
    return { content: bytes, losses };
  }
  const { text, ...rest } = writeModel(model, format, { fileName });
  return { content: text, ...rest };
}

function print({ content, aux }: Written): void {
  if (typeof content !== "string")
    throw new UsageError("a workbook is not written to standard output", ["Give a file name, or use --to csv."]);
  if (aux === undefined) {
    printFile(content);
    return;
  }
  throw new UsageError("two levels in this format make two files, which standard output cannot hold", [
    "Give a file name, or use --to mlp or --to json.",
  ]);
}

function outputFiles({ content: plain, aux }: Written, out: string): OutputFile[] {
  const content = /\.gz$/i.test(out) ? process.getBuiltinModule("node:zlib").gzipSync(plain) : plain;
  return [{ path: out, content }, ...(aux === undefined ? [] : [{ path: auxPathFor(out), content: aux }])];
}
