// All the files are written in full under temporary names, and only then take their places. So whatever fails, each
// file that was there before is as it was.

import fs from "node:fs";
import { dirname, join } from "node:path";
import { fileError, UsageError } from "../errors.js";

export interface OutputFile {
  path: string;
  content: string | Uint8Array;
}

/** One file on its way to its place. */
class PendingFile {
  /** Where a symbolic link leads: that file is replaced, and the link stays. */
  private target: string;
  private folder: string | undefined;
  private replaces = false;
  private isPlaced = false;

  constructor(readonly file: OutputFile) {
    this.target = file.path;
  }

  stage(overwrite: boolean): void {
    const { path, content } = this.file;
    this.replaces = fs.lstatSync(path, { throwIfNoEntry: false }) !== undefined;
    const old = this.replaces ? fs.statSync(path) : undefined;
    if (old && !old.isFile()) {
      throw new UsageError(`cannot write ${path}: it is ${old.isDirectory() ? "a folder" : "not a regular file"}`);
    }
    if (old && !overwrite) throw new UsageError(`${path} already exists`, ["Add --force to replace it."]);
    if (old) this.target = fs.realpathSync(path);
    this.folder = fs.mkdtempSync(join(dirname(this.target), ".echelon-"));
    fs.writeFileSync(this.temporary("new"), content, { flush: true });
    if (old) fs.chmodSync(this.temporary("new"), old.mode);
  }

  place(): void {
    // Making the name exclusively first means that a file which has appeared since `stage` is not overwritten.
    if (this.replaces) fs.copyFileSync(this.target, this.temporary("old"));
    else fs.writeFileSync(this.target, "", { flag: "wx" });
    this.isPlaced = !this.replaces;
    fs.renameSync(this.temporary("new"), this.target);
    this.isPlaced = true;
  }

  undo(): void {
    if (!this.isPlaced) return;
    if (this.replaces) fs.renameSync(this.temporary("old"), this.target);
    else fs.rmSync(this.target);
  }

  cleanUp(): void {
    if (this.folder !== undefined) fs.rmSync(this.folder, { recursive: true, force: true });
  }

  private temporary(name: "new" | "old"): string {
    return join(this.folder ?? "", name);
  }
}

/** Writes all the files or none of them. One that exists is replaced only with `overwrite`. */
export function writeFiles(files: readonly OutputFile[], overwrite: boolean): void {
  const pending = files.map((file) => new PendingFile(file));
  let current = pending[0];
  try {
    for (current of pending) current.stage(overwrite);
    for (current of pending) current.place();
  } catch (error) {
    for (const file of pending) file.undo();
    throw fileError("write", current.file.path, error);
  } finally {
    for (const file of pending) file.cleanUp();
  }
}
