// Even with --force, converting a model must not replace one of its files, or change how they are read.
import { basename, dirname, resolve } from "node:path";
import { UsageError } from "../errors.js";
import { auxPathFor, findAuxFile } from "./companions.js";
import type { InputFlags, LoadedModel } from "./load-model.js";
import { STANDARD_STREAM } from "./read-bytes.js";
import { isSameFile, isSymbolicLink } from "./same-file.js";
import type { OutputFile } from "./write-files.js";

const OTHER_STEM = "Give the output another stem or another folder.";

/**
 * @param files The model's new file, and its aux file if it has one.
 * @param given The input's path as the user gave it. With that path, the output is meant to replace the input.
 * @throws UsageError if writing the files would harm the input.
 */
export function protectInputs(
  files: readonly OutputFile[],
  given: string,
  loaded: LoadedModel,
  flags: InputFlags,
): void {
  const out = files[0].path;
  const inPlace = resolve(out) === resolve(given);
  if (files.length > 1) {
    checkAuxName(out);
    if (!inPlace) checkInputKeepsItsLevels(out, loaded, flags);
  }
  if (inPlace && loaded.format === "xlsx")
    throw new UsageError(`cannot write ${out}: its formulas and other sheets would be lost`, [
      "Give the output another name.",
    ]);
  checkInputsSurvive(files, inputPaths(loaded, flags), inPlace);
}

function checkAuxName(out: string): void {
  const auxPath = auxPathFor(out);
  if (/\.aux$/i.test(out)) throw new UsageError(`cannot write the model to ${out}: its aux file needs that name`);
  if (isSameFile(out, auxPath)) throw new UsageError(`cannot write ${out} and ${auxPath}: a link makes them one file`);
}

/** An aux file gives names or positions, so one that is written for another file may not fit the input. */
function checkInputKeepsItsLevels(out: string, { format, modelPath, auxPath }: LoadedModel, flags: InputFlags): void {
  const newAux = auxPathFor(out);
  const sharesStem = (path: string): boolean =>
    isSameFile(dirname(path), dirname(out)) && basename(auxPathFor(path)) === basename(newAux);
  // An aux file that was found beside the model may end in `.txt`, and a new `.aux` would be found before it.
  if (auxPath !== undefined && (flags.aux === undefined ? sharesStem(auxPath) : resolve(auxPath) === resolve(newAux)))
    throw new UsageError(`${out} needs an aux file of its own, but ${auxPath} belongs to the input`, [OTHER_STEM]);
  if (flags.levels !== undefined && (format === "lp" || format === "mps") && sharesStem(modelPath))
    throw new UsageError(`${out} needs the aux file ${newAux}, which would be read with ${modelPath} too`, [
      OTHER_STEM,
    ]);
}

/** The model's file and its levels file or its aux file, even one that `--no-aux` left out. */
function inputPaths({ modelPath, auxPath }: LoadedModel, flags: InputFlags): string[] {
  const paths = [modelPath, flags.levels, flags.aux === false ? findAuxFile(modelPath) : auxPath];
  return paths.filter((path): path is string => path !== undefined && path !== STANDARD_STREAM);
}

/** @param inPlace The output has the input's own path, so the user means to replace the files at those paths. */
function checkInputsSurvive(files: readonly OutputFile[], inputs: readonly string[], inPlace: boolean): void {
  for (const { path } of files) {
    for (const input of inputs.filter((candidate) => isSameFile(path, candidate))) {
      const isDirect = resolve(path) === resolve(input) && !isSymbolicLink(path);
      if (inPlace && isDirect) continue;
      const cause = isDirect ? "it belongs to the input" : `through a link, it is the input file ${input}`;
      throw new UsageError(`cannot write ${path}: ${cause}`, ["Give the output another name or another folder."]);
    }
  }
}
