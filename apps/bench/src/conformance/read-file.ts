import { existsSync, readFileSync } from "node:fs";
import { FormatError, identifyFile, type ReadResult, readModel } from "@echelon-lp/formats";

/** In lp_solve's format the objective reads `max: 3 x + 2 y;`. */
const LP_SOLVE_OBJECTIVE = /^\s*(max|min)[a-z]*\s*:[^;\n]*;\s*$/im;

/** Reads a model with the aux file beside it. The values expected of such a pair are those with integers relaxed. */
export function readFile(path: string, relax: boolean): ReadResult & { hasAux: boolean } {
  const aux = auxBeside(path);
  const hasAux = aux !== undefined;
  return { ...readModel(readFileSync(path), { fileName: path, aux, relax: relax || hasAux }), hasAux };
}

function auxBeside(path: string): Uint8Array | undefined {
  const stem = path.replace(/\.(mps|lp)(\.gz)?$/, "");
  if (stem === path) return undefined;
  if (existsSync(`${stem}.aux`)) return readFileSync(`${stem}.aux`);
  // MibS allows this extension too.
  const text = existsSync(`${stem}.txt`) ? readFileSync(`${stem}.txt`) : undefined;
  return text && identifyFile(text).format === "aux" ? text : undefined;
}

/** What Echelon lacks, if that is why the file was refused. Once the reader takes the file, its entry is checked. */
export function missingFeature(path: string, error: unknown): string | undefined {
  if (!(error instanceof FormatError)) return undefined;
  if (error.code === "integer") return "integer variables";
  return LP_SOLVE_OBJECTIVE.test(readFileSync(path, "utf8")) ? "lp_solve's format" : undefined;
}
