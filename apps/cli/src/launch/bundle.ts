// Compiling the program takes longer than solving a small model. So the build saves V8's bytecode beside the bundle,
// and a start reads that. Under another version of Node there is no such file, and the source is compiled as usual.

import fs from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { Script } from "node:vm";

type Program = typeof import("../program.js");

export function cachePath(folder: string): string {
  return join(folder, `program-${process.versions.v8}-${process.platform}-${process.arch}.cache`);
}

/** Loads the bundle in `folder` as Node loads a CommonJS file, but with its saved bytecode if there is any. */
export function loadBundle(folder: string): { program: Program; script: Script } {
  const filename = join(folder, "program.cjs");
  const cachedData = fs.existsSync(cachePath(folder)) ? fs.readFileSync(cachePath(folder)) : undefined;
  const source = `(function (module, exports, require) {${fs.readFileSync(filename, "utf8")}\n})`;
  const script = new Script(source, { filename, cachedData });
  const loaded = { exports: {} as Program };
  script.runInThisContext()(loaded, loaded.exports, createRequire(filename));
  return { program: loaded.exports, script };
}
