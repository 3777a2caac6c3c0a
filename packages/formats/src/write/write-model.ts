import { compileModel, type MultilevelModel } from "@echelon-lp/model";
import { FormatError } from "../common/format-error.js";
import type { Loss, WorkbookResult, WritableFormat, WriteOptions, WriteResult } from "../common/types.js";
import { aboutFile } from "../text/source.js";
import { quote } from "../text/wording.js";
import { checkPortable, dropHugeLimits, missedByOthers, type Refuse } from "./losses.js";
import { writeAux } from "./write-aux.js";
import { writeJson } from "./write-json.js";
import { writeLp } from "./write-lp.js";
import { writeMlp } from "./write-mlp.js";
import { writeMps } from "./write-mps.js";
import { toGrid, writeCsv } from "./write-table.js";
import { writeXlsx } from "./write-xlsx.js";

function refuser(fileName: string | undefined): Refuse {
  return (reason) => {
    throw new FormatError("unsupported", aboutFile(fileName, reason));
  };
}

/**
 * Writes a model so that reading the text gives it back to the last bit, but for what `losses` lists.
 * In `mps` and `lp`, a two-level model also gets an aux file.
 *
 * @throws ModelError if the model is not valid, and FormatError if the format cannot hold it at all.
 * @example
 * const { text, aux, losses } = writeModel(model, "mps", { fileName: "plan.mps" });
 */
export function writeModel(model: MultilevelModel, format: WritableFormat, options: WriteOptions = {}): WriteResult {
  const { fileName } = options;
  const compiled = compileModel(model);
  const losses: Loss[] = [];
  if (format === "json") return { text: writeJson(model), losses };
  const refuse = refuser(fileName);
  if (!["mlp", "lp", "mps", "csv", "tsv"].includes(format))
    refuse(`cannot write the format ${quote(String(format))}; expected json, mlp, lp, mps, csv or tsv`);
  dropHugeLimits(compiled, losses, refuse);
  const name = model.name ?? "";
  if (format === "mlp") return { text: writeMlp(compiled, name), losses };
  if (format === "csv" || format === "tsv")
    return { text: writeCsv(toGrid(compiled, name, refuse), format === "csv" ? "," : "\t", refuse), losses };

  checkPortable(compiled, format, losses, refuse);
  const file = (format === "lp" ? writeLp : writeMps)(compiled, name, losses);
  const warnings = missedByOthers(model, format);
  const result = { text: file.text, losses, ...(warnings.length > 0 && { warnings }) };
  if (model.levels.length === 1) return result;
  const reference = fileName === undefined ? [] : [`@${format.toUpperCase()}`, fileName];
  return { ...result, aux: writeAux(compiled, file, reference, losses) };
}

/**
 * Writes a model as the one sheet of an `.xlsx` workbook, with the table that `writeModel` writes as CSV.
 *
 * @throws ModelError if the model is not valid, and FormatError if a sheet cannot hold it.
 * @example
 * const { bytes, losses } = writeWorkbook(model);
 */
export function writeWorkbook(model: MultilevelModel, { fileName }: WriteOptions = {}): WorkbookResult {
  const compiled = compileModel(model);
  const losses: Loss[] = [];
  const refuse = refuser(fileName);
  dropHugeLimits(compiled, losses, refuse);
  return { bytes: writeXlsx(toGrid(compiled, model.name ?? "", refuse), refuse), losses };
}
