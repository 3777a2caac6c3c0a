import { join } from "node:path";
import { buildSync } from "esbuild";
import { repositoryRoot } from "../../scripts/workspace.js";
import { outputOf } from "./output-of.js";

const SHOWN_OUTPUT = /console\.log\((.*)\);\s*\/\/ => (.*)$/gm;
const MARK = "\u001e";

function oneLine(text: string): string {
  return text.trim().replace(/\s+/g, " ");
}

/**
 * Runs `code` as an ES module on the packages' source, in `folder`. Returns the text of each `// =>` comment, and
 * what its line printed; the lines of a loop are joined by spaces.
 */
export function runModule(code: string, folder: string): { shown: string[]; printed: string[] } {
  const shown = [...code.matchAll(/\/\/ => (.*)$/gm)].map((match) => oneLine(match[1]));
  let count = 0;
  const contents = code.replace(SHOWN_OUTPUT, (_, args) => {
    const mark = `process.stdout.write(${JSON.stringify(`${MARK}${count++}:`)})`;
    return `${mark}, console.log(${args}), process.stdout.write(${JSON.stringify(MARK)});`;
  });
  const outfile = join(folder, "example.mjs");
  buildSync({
    // From there mathjs resolves, for the examples that use it beside the exact package.
    stdin: { contents, resolveDir: join(repositoryRoot, "packages/exact") },
    tsconfig: join(repositoryRoot, "tsconfig.base.json"),
    bundle: true,
    format: "esm",
    platform: "node",
    outfile,
  });
  // Node 20 can deadlock at its exit, waiting for the optimising thread. With this flag there is no such thread.
  const parts = outputOf(process.execPath, ["--no-concurrent-recompilation", outfile], folder, {
    FORCE_COLOR: "0",
  }).split(MARK);
  const marked = parts.filter((_, k) => k % 2 === 1);
  const printedBy = (k: number): string[] =>
    marked.filter((part) => part.startsWith(`${k}:`)).map((part) => part.slice(`${k}:`.length));
  return { shown, printed: Array.from({ length: count }, (_, k) => oneLine(printedBy(k).join(" "))) };
}
