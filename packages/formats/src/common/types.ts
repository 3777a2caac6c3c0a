import type { LpProblem } from "@echelon-lp/kernel";
import type { MultilevelModel } from "@echelon-lp/model";

/**
 * The formats that can be read. `lp` is CPLEX LP, `mlp` is the same with levels, and `json` is Echelon's own. `csv` is a
 * table with commas, semicolons or tabs.
 */
export type Format = "json" | "mlp" | "lp" | "lp_solve" | "mps" | "csv" | "xlsx" | "javascript-lp-solver" | "yalps";

/** The formats that can be written as text. */
export type WritableFormat = "json" | "mlp" | "lp" | "mps" | "csv" | "tsv";

/** A file's text, or its bytes: gzipped or not, in UTF-8, UTF-16, UTF-32 or Windows-1252. */
export type FileContent = string | Uint8Array | ArrayBuffer;

export interface ReadOptions {
  /** For messages. Its extension decides the format only where the content does not. */
  fileName?: string | undefined;
  /** Default: recognised from the content. */
  format?: Format | undefined;
  /** An aux file (MibS, BOBILib), which splits an MPS or LP model into a leader and a follower. */
  aux?: FileContent | undefined;
  /** The aux file's name, for messages. */
  auxFileName?: string | undefined;
  /** A levels file, which lays a hierarchy over the model by the names of its variables and rows. */
  levels?: FileContent | undefined;
  /** The levels file's name, for messages. */
  levelsFileName?: string | undefined;
  /** The sheet of a workbook to read. Default: the only one that holds a model. */
  sheet?: string | undefined;
  /** Read integer and binary variables as continuous ones with the same bounds, and warn. Default false. */
  relax?: boolean | undefined;
}

export interface ReadLpOptions extends Omit<ReadOptions, "aux" | "auxFileName" | "levels" | "levelsFileName"> {
  /** Keep integer variables, as `problem.integer`, for `solveMip`. Default false: a file that has any is refused. */
  integer?: boolean | undefined;
}

/** Something to say about a place in a file. Its texts hold no control characters. */
export interface Diagnostic {
  /** The place and the reason: `plan.mlp:7:12: expected a number`. */
  message: string;
  /** The message without the place. */
  reason: string;
  file?: string | undefined;
  /** From 1. */
  line?: number | undefined;
  /** From 1, in UTF-16 code units. */
  column?: number | undefined;
  /** How many characters from `column` on are at fault. */
  length?: number | undefined;
  /** The line itself. Of a very long line, the part around the column. */
  sourceLine?: string | undefined;
  /** Two lines for a terminal: `sourceLine` with its number, and carets under the fault. */
  excerpt?: string | undefined;
  /** In a JSON file, the path to the value, such as `levels[1].objective.x`. In a table, the sheet and the cell. */
  path?: string | undefined;
}

export interface ReadResult {
  model: MultilevelModel;
  format: Format;
  /** What was read but may be a slip. After six warnings of one kind, the rest are left out. */
  warnings: Diagnostic[];
  /**
   * What the file holds and the model does not: an objective's name, further `N` rows of MPS, attributes with no limit,
   * a solver's settings, the laziness of rows, and integrality under `relax`. Comments are not listed. Absent if there
   * is nothing.
   */
  dropped?: string[];
}

/** A linear program as arrays, with its columns and rows in file order. */
export interface ReadLpResult {
  /** `integer` is 1 for each column that must be whole. It is absent if none must. */
  problem: LpProblem & { integer?: Uint8Array };
  columnNames: string[];
  rowNames: string[];
  format: Format;
  warnings: Diagnostic[];
}

/** What a file is. For an aux file, `modelFile` is its `@MPS` or `@LP` entry as written, if it has one. */
export type FileKind = { format: Format } | { format: "aux"; modelFile?: string };

/** A part of a model that a format cannot hold as it is. */
export interface Loss {
  /**
   * `names`: something is called differently. `rows`: rows are split or left out, with the same feasible set.
   * `concessions`, `objective` and `numbers`: that part is dropped or changed, so an answer may change.
   */
  kind: "names" | "rows" | "concessions" | "objective" | "numbers";
  message: string;
}

export interface WriteOptions {
  /** The name, without folders, that the model file will have. An aux file refers to it. */
  fileName?: string | undefined;
}

export interface WriteResult {
  text: string;
  /** The aux file that must go with a two-level model in `mps` or `lp`. */
  aux?: string;
  losses: Loss[];
  /** What the text holds, but other solvers will miss. Absent if there is nothing. */
  warnings?: string[];
}

export interface WorkbookResult {
  /** The content of an `.xlsx` file. */
  bytes: Uint8Array;
  losses: Loss[];
}
