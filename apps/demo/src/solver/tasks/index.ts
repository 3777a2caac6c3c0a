import { convergence } from "./convergence.js";
import type { ExportInput, ImportInput } from "./files.js";
import { projection, sweep } from "./pictures.js";
import { compromise, exact, stackelberg } from "./solve.js";
import { read } from "./source.js";

// The writers are fetched only when a file is first opened or saved.
const importFiles = async (input: ImportInput) => (await import("./files.js")).importFiles(input);
const exportModel = async (input: ExportInput) => (await import("./files.js")).exportModel(input);

/** All that a worker can be asked to do. Inputs and outputs are plain data. */
export const tasks = { read, compromise, stackelberg, exact, projection, sweep, convergence, importFiles, exportModel };
