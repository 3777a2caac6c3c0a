import { FormatError, identifyFile, readModel } from "@echelon-lp/formats";
import type { MultilevelModel } from "@echelon-lp/multilevel";
import { formatError, UsageError } from "../errors.js";
import { warn } from "../terminal/messages.js";
import { findAuxFile, findModelFile } from "./companions.js";
import { checkStandardInput, nameOf, readBytes, STANDARD_STREAM } from "./read-bytes.js";

export interface InputFlags {
  /** `false` for `--no-aux`. */
  aux?: string | false;
  relax?: boolean;
}

export interface LoadedModel {
  model: MultilevelModel;
  /** The file that holds it, which is not the one given if that was an aux file. */
  modelPath: string;
  /** The aux file that was read with it. */
  auxPath: string | undefined;
  /** What the file holds and the model does not, in words. */
  dropped: string[];
}

/** Reads a model with its aux file, given or found beside it, and prints the reader's warnings. */
export async function loadModel(path: string, flags: InputFlags): Promise<LoadedModel> {
  checkStandardInput(path, flags.aux);
  const content = await readBytes(path);
  const found = flags.aux === undefined ? auxFileBeside(path, content) : undefined;
  const auxPath = flags.aux === false ? undefined : (flags.aux ?? found);
  const aux = auxPath === undefined ? {} : { aux: await readBytes(auxPath), auxFileName: nameOf(auxPath) };
  try {
    const {
      model,
      warnings,
      dropped = [],
    } = readModel(content, { fileName: nameOf(path), relax: flags.relax, ...aux });
    for (const warning of warnings) warn(warning.message);
    return { model, modelPath: path, auxPath, dropped };
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    if (error.code === "aux-file" && flags.aux === undefined) {
      return loadModel(modelFileBeside(path, content), { ...flags, aux: path });
    }
    if (found === undefined || error.file !== found) throw error;
    throw formatError(error, `${found} was read because it lies beside the model. Add --no-aux to leave it out.`);
  }
}

function auxFileBeside(path: string, content: Uint8Array): string | undefined {
  const auxPath = path === STANDARD_STREAM ? undefined : findAuxFile(path);
  return auxPath && ["mps", "lp"].includes(identifyFile(content, path).format) ? auxPath : undefined;
}

function modelFileBeside(path: string, content: Uint8Array): string {
  const kind = identifyFile(content, nameOf(path));
  const named = kind.format === "aux" ? kind.modelFile : undefined;
  const modelPath = path === STANDARD_STREAM ? undefined : findModelFile(path, named);
  if (modelPath !== undefined) return modelPath;
  throw new UsageError(`${nameOf(path)} is an aux file, and its MPS or LP file is not beside it`, [
    "Give the MPS or LP file as the model, and this one with --aux.",
  ]);
}
