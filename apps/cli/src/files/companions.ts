// An MPS or LP file and its aux file lie side by side, with the same stem.

import fs from "node:fs";
import { dirname, extname, join, win32 } from "node:path";
import { decodeText, identifyFile, LIMITS } from "@echelon-lp/formats";

/** The path without its extension, and without `.gz` after that. */
function stemOf(path: string): string {
  const unzipped = path.replace(/\.gz$/i, "");
  return unzipped.slice(0, unzipped.length - extname(unzipped).length);
}

/** Where the aux file of a model is written. */
export function auxPathFor(modelPath: string): string {
  return `${stemOf(modelPath)}.aux`;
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

/** How an aux file lists the follower's columns, in either dialect. */
const FOLLOWER_COLUMNS = /(?:^|\s)(?:@VARS?BEGIN\s|LC\s+\S+\s+(?:LC|LR|LO|OS|N|M)\s)/i;

/** MibS also takes `.txt` for an aux file, but so do notes and logs: only the content tells. */
function holdsAux(path: string): boolean {
  let text = "";
  try {
    if (isFile(path) && fs.statSync(path).size <= LIMITS.fileSize) text = decodeText(fs.readFileSync(path));
    return FOLLOWER_COLUMNS.test(text) && identifyFile(text).format === "aux";
  } catch {
    // Either it cannot be read as text, or it is an aux file with a fault, which reading the model will report.
    return text !== "";
  }
}

export function findAuxFile(modelPath: string): string | undefined {
  return siblings(modelPath, ["aux"]).find(isFile) ?? siblings(modelPath, ["txt"]).find(holdsAux);
}

export function modelFilesBeside(auxPath: string): string[] {
  return siblings(auxPath, ["mps", "lp"]).filter(isFile);
}

/** @param named The model's path as the aux file gives it. Its folders are those of the author's machine. */
export function findModelFile(auxPath: string, named: string | undefined): string | undefined {
  const beside = named === undefined ? [] : [join(dirname(auxPath), win32.basename(named))];
  return beside.flatMap((path) => [path, `${path}.gz`]).find(isFile) ?? modelFilesBeside(auxPath).at(0);
}
