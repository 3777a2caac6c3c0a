import { identifyFile, readModel } from "@echelon-lp/formats";
import type { Sense } from "@echelon-lp/kernel";
import { type PreparedModel, prepareModel } from "@echelon-lp/model/internal";
import type { Concession, MultilevelModel } from "@echelon-lp/multilevel";
import { fromDiagnostic } from "../fault.js";
import { fetchGroup } from "../lazy.js";
import type { Fault } from "../protocol.js";

/** Tasks are sent the text and not the model: a string is copied at once, where a large model would stall the page. */
export interface ModelText {
  text: string;
  relax: boolean;
}

export interface OutlineLevel {
  name: string;
  sense: Sense;
  /** The same for levels side by side. */
  depth: number;
}

export interface OutlineVariable {
  name: string;
  /** Its place in the points and ranges of a result. */
  column: number;
  /** Its owner, from 0. */
  level: number;
  integer: boolean;
  /** As the model gives it. */
  concession: Concession | undefined;
}

/** What the page needs to know of a model. */
export interface Outline {
  /** The same for two models with the same variables and owners, whose results can be drawn in one picture. */
  shape: string;
  levels: OutlineLevel[];
  variables: OutlineVariable[];
  rowCount: number;
  hasIntegers: boolean;
  warnings: Fault[];
}

interface Loaded {
  source: ModelText;
  model: MultilevelModel;
  compiled: PreparedModel;
  /** What the text holds and the model does not. */
  dropped: string[];
  outline: Outline;
}

/** With no more than these, a search seldom needs the code that uses structure, and loses little by starting again. */
const FEW_VARIABLES = 8;

let latest: Loaded | undefined;

/** Reads a source, unless it is the one read last. */
export function load(source: ModelText): Loaded {
  if (latest?.source.text === source.text && latest.source.relax === source.relax) return latest;
  const { model, warnings, dropped = [] } = readModel(source.text, { relax: source.relax });
  const compiled = prepareModel(model);
  const variables = compiled.columnNames.map((name, column) => {
    const level = compiled.columnLevel[column];
    return {
      name,
      column,
      level,
      integer: compiled.integer?.[column] === 1,
      concession: compiled.levels[level].concessions.get(column),
    };
  });
  const outline = {
    shape: JSON.stringify(model.levels.map((level) => level.controls)),
    levels: compiled.levels.map(({ name, sense, depth }) => ({ name, sense, depth })),
    variables,
    rowCount: compiled.rowNames.length,
    hasIntegers: compiled.integer !== undefined,
    warnings: warnings.map(fromDiagnostic),
  };
  latest = { source, model, compiled, dropped, outline };
  return latest;
}

/** The first load reads only `.mlp` and LP text, but any other text can be pasted too. */
async function fetchReader({ text }: ModelText): Promise<void> {
  const format = text === latest?.source.text ? "mlp" : identifyFile(text).format;
  if (format !== "mlp" && format !== "lp") await fetchGroup(format === "csv" ? "tables" : "readers");
}

/** Fetches the code that work on this source needs beyond the first load. */
export async function fetchCodeFor(source: ModelText): Promise<void> {
  await fetchReader(source);
  const { hasIntegers, variables } = load(source).outline;
  if (hasIntegers) await fetchGroup("integers");
  if (variables.length > FEW_VARIABLES) await fetchGroup("structure");
}

/** The source comes back with its outline, so that the page can go on with the last text that could be read. */
export async function read(source: ModelText): Promise<{ source: ModelText; outline: Outline }> {
  await fetchReader(source);
  return { source, outline: load(source).outline };
}
