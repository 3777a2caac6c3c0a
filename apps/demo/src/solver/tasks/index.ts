import { convergence } from "./convergence.js";
import type { ExportInput, ImportInput } from "./files.js";
import { projection, sweep } from "./pictures.js";
import { compromise, exact, stackelberg } from "./solve.js";
import { read } from "./source.js";

export type { Convergence, Sample } from "./convergence.js";
export type { Imported } from "./files.js";
export type { RegionPicture, SweepPicture } from "./pictures.js";
export type { Solved } from "./solve.js";
export type { ModelText, Outline, OutlineVariable } from "./source.js";

// The writers are fetched only when a file is first opened or saved.
const importFiles = async (input: ImportInput) => (await import("./files.js")).importFiles(input);
const exportModel = async (input: ExportInput) => (await import("./files.js")).exportModel(input);

/** All that a worker can be asked to do. Inputs and outputs are plain data. */
export const tasks = { read, compromise, stackelberg, exact, projection, sweep, convergence, importFiles, exportModel };

export type TaskName = keyof typeof tasks;
export type Input<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[0];
export type Output<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>;

export interface TaskRequest {
  task: TaskName;
  input: unknown;
}
