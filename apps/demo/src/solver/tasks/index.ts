import { convergence } from "./convergence.js";
import { exportModel, importFiles } from "./files.js";
import { projection, sweep } from "./pictures.js";
import { compromise, exact, stackelberg } from "./solve.js";
import { read } from "./source.js";

/** All that a worker can be asked to do. Inputs and outputs are plain data. */
export const tasks = { read, compromise, stackelberg, exact, projection, sweep, convergence, importFiles, exportModel };
