// The tests run the built command as a user does, so `pnpm build` comes first.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const MAIN = fileURLToPath(new URL("../../dist/main.cjs", import.meta.url));
export const PAPER = fileURLToPath(new URL("../../../../examples/kaci-radjef.mlp", import.meta.url));

/** Options for every child process, so that one which hangs fails its test and does not hold up the whole run. */
export const TIME_LIMIT = { timeout: 100_000, killSignal: "SIGKILL" };

/** A folder with these files, removed after the test. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "echelon-cli-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

/** Node's flags for running `script` before the command, in each of its threads. */
export function preloading(script) {
  return script ? ["--require", join(folderWith({ "preload.cjs": script }), "preload.cjs")] : [];
}

export function echelon(args, { main = MAIN, preload = "", ...options } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [...preloading(preload), main, ...args], {
    encoding: "utf8",
    ...TIME_LIMIT,
    ...options,
  });
  return {
    status,
    stdout,
    stderr,
    /** The report with each run of white space made one space, so that wrapping and alignment do not matter. */
    words: stdout?.replace(/\s+/g, " "),
    get json() {
      return JSON.parse(stdout);
    },
  };
}

/** Runs a command on a model given as text or as an object, through standard input. */
export function onModel(command, model, ...args) {
  return echelon([command, "-", ...args], { input: typeof model === "string" ? model : JSON.stringify(model) });
}
