// An MPS or LP file and its aux file lie side by side, with the same stem.

import fs from "node:fs";
import { dirname, extname, join, win32 } from "node:path";

/** The path without its extension, and without `.gz` after that. */
export function stemOf(path: string): string {
  const unzipped = path.replace(/\.gz$/i, "");
  return unzipped.slice(0, unzipped.length - extname(unzipped).length);
}

function isFile(path: string): boolean {
  return fs.existsSync(path) && fs.statSync(path).isFile();
}

function siblings(path: string, extensions: readonly string[]): string[] {
  return extensions
    .flatMap((extension) => [extension, extension.toUpperCase(), `${extension}.gz`])
    .map((extension) => `${stemOf(path)}.${extension}`)
    .filter((sibling) => sibling !== path);
}

export function findAuxFile(modelPath: string): string | undefined {
  return siblings(modelPath, ["aux"]).find(isFile);
}

/** @param named The model's path as the aux file gives it. Its folders are those of the author's machine. */
export function findModelFile(auxPath: string, named: string | undefined): string | undefined {
  const beside = named === undefined ? [] : [join(dirname(auxPath), win32.basename(named))];
  return [...beside.flatMap((path) => [path, `${path}.gz`]), ...siblings(auxPath, ["mps", "lp"])].find(isFile);
}
