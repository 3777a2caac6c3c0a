import { basename, resolve } from "node:path";
import { formatOfFileName, type WritableFormat, type WriteResult, writeModel } from "@echelon-lp/formats";
import { type Command, Option } from "commander";
import { UsageError } from "../errors.js";
import { findAuxFile, stemOf } from "../files/companions.js";
import { type InputFlags, loadModel } from "../files/load-model.js";
import { STANDARD_STREAM } from "../files/read-bytes.js";
import { type OutputFile, writeFiles } from "../files/write-files.js";
import { inform, printFile, warn } from "../terminal/messages.js";
import { listed } from "../terminal/text.js";
import { modelCommand } from "./flags.js";

interface ConvertFlags extends InputFlags {
  to?: WritableFormat;
  force?: boolean;
}

export function convertCommand(): Command {
  return modelCommand("convert", [
    new Option("--to <format>", "the format to write, whatever the extension").choices(["json", "mlp", "lp", "mps"]),
    new Option("--force", "replace files that exist"),
  ])
    .argument("<out>", "the file to write: .json, .mlp, .lp or .mps, with .gz to zip it; - is standard output")
    .description("write a model in another format")
    .action(convert);
}

async function convert(file: string, out: string, flags: ConvertFlags): Promise<void> {
  const isStream = out === STANDARD_STREAM;
  const format = flags.to ?? formatOfFileName(out);
  if (format === undefined) {
    throw new UsageError(`cannot tell which format to write to ${isStream ? "standard output" : out}`, [
      `${isStream ? "Add" : "End the name in .json, .mlp, .lp or .mps, or add"} --to json, mlp, lp or mps.`,
    ]);
  }
  const { model, auxPath } = await loadModel(file, flags);
  const written = writeModel(model, format, isStream ? {} : { fileName: basename(out) });
  if (isStream) {
    print(written);
  } else {
    if (written.aux !== undefined) checkAuxName(out, resolve(out) === resolve(file) ? undefined : auxPath);
    save(written, out, flags.force ?? false);
  }
  for (const loss of written.losses) warn(loss.message);

  const stale = !isStream && written.aux === undefined && ["mps", "lp"].includes(format) && findAuxFile(out);
  if (stale) warn(`${stale} does not belong to this model, but will be read with ${out} unless you add --no-aux`);
}

function print({ text, aux }: WriteResult): void {
  if (aux === undefined) {
    printFile(text);
    return;
  }
  throw new UsageError("two levels in this format make two files, which standard output cannot hold", [
    "Give a file name, or use --to mlp or --to json.",
  ]);
}

function auxPathFor(out: string): string {
  return `${stemOf(out)}.aux`;
}

/** An aux file gives names or positions, so one written for another file may no longer fit the input. */
function checkAuxName(out: string, inputAux: string | undefined): void {
  if (/\.aux$/i.test(out)) throw new UsageError(`cannot write the model to ${out}: its aux file needs that name`);
  if (inputAux !== undefined && resolve(inputAux) === resolve(auxPathFor(out))) {
    throw new UsageError(`${out} needs an aux file of its own, but ${inputAux} belongs to the input`, [
      "Give the output another stem or another folder.",
    ]);
  }
}

function save({ text, aux }: WriteResult, out: string, force: boolean): void {
  const content = /\.gz$/i.test(out) ? process.getBuiltinModule("node:zlib").gzipSync(text) : text;
  const files: OutputFile[] = [{ path: out, content }];
  if (aux !== undefined) files.push({ path: auxPathFor(out), content: aux });
  writeFiles(files, force);
  inform(`Wrote ${listed(files.map(({ path }) => path))}`);
}
