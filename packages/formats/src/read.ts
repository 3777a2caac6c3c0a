import { toModel } from "./draft-to-model.js";
import { toProblem } from "./draft-to-problem.js";
import { readMps } from "./mps/read-mps.js";
import { decode } from "./text/decode.js";
import type { FileContent, ReadLpResult, ReadOptions, ReadResult } from "./types.js";

export function readModel(content: FileContent, options: ReadOptions = {}): ReadResult {
  const draft = readMps(decode(content, options.fileName));
  draft.settleIntegers(options.relax ?? false);
  return { model: toModel(draft), format: "mps", warnings: draft.source.warnings };
}

export function readLp(content: FileContent, options: ReadOptions = {}): ReadLpResult {
  const draft = readMps(decode(content, options.fileName));
  draft.settleIntegers(options.relax ?? false);
  const { columnNames, source } = draft;
  const rowNames = draft.rowNames.map((name, i) => name ?? `c${i + 1}`);
  return {
    problem: toProblem(draft, draft.levels[0]),
    columnNames,
    rowNames,
    format: "mps",
    warnings: source.warnings,
  };
}
