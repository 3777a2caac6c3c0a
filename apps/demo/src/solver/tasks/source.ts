import { readModel } from "@echelon-lp/formats";
import type { Sense } from "@echelon-lp/kernel";
import { type PreparedModel, prepareModel } from "@echelon-lp/model/internal";
import type { Concession, MultilevelModel } from "@echelon-lp/multilevel";
import { fromDiagnostic } from "../fault.js";
import type { Fault } from "../protocol.js";

/** Tasks are sent the text and not the model: a string is copied at once, where a large model would stall the page. */
export interface ModelText {
  text: string;
  relax: boolean;
}

export interface OutlineLevel {
  name: string;
  sense: Sense;
}

export interface OutlineVariable {
  name: string;
  /** Its place in the points and ranges of a result. */
  column: number;
  /** Its owner, from 0. */
  level: number;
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

let latest: Loaded | undefined;

/** Reads a source, unless it is the one read last. */
export function load(source: ModelText): Loaded {
  if (latest?.source.text === source.text && latest.source.relax === source.relax) return latest;
  const { model, warnings, dropped = [] } = readModel(source.text, { relax: source.relax });
  const compiled = prepareModel(model);
  const variables = compiled.columnNames.map((name, column) => {
    const level = compiled.columnLevel[column];
    return { name, column, level, concession: compiled.levels[level].concessions.get(column) };
  });
  const outline = {
    shape: JSON.stringify(model.levels.map((level) => level.controls)),
    levels: compiled.levels.map(({ name, sense }) => ({ name, sense })),
    variables,
    rowCount: compiled.rowNames.length,
    warnings: warnings.map(fromDiagnostic),
  };
  latest = { source, model, compiled, dropped, outline };
  return latest;
}

/** The source comes back with its outline, so that the page can go on with the last text that could be read. */
export function read(source: ModelText): { source: ModelText; outline: Outline } {
  return { source, outline: load(source).outline };
}
