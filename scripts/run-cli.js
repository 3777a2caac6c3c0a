// Plain JavaScript, like the other scripts that run before anything is built.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

/**
 * Brings the command's bundle up to date and runs it in this process, in the folder where the user typed. The build
 * is silent unless it fails, so that standard output holds the command's results alone.
 *
 * @param {string[]} args
 * @returns {Promise<void>}
 */
export async function runCli(args) {
  const turbo = createRequire(import.meta.url).resolve("turbo/bin/turbo");
  const build = spawnSync(process.execPath, [turbo, "run", "build", "--filter=@echelon-lp/cli"], {
    cwd: fileURLToPath(new URL("..", import.meta.url)),
    stdio: ["ignore", "pipe", "pipe"],
    encoding: "utf8",
  });
  if (build.status !== 0) throw new Error(`The build failed.\n${build.error ?? build.stdout + build.stderr}`);

  process.chdir(process.env.INIT_CWD ?? ".");
  process.argv.splice(2, Infinity, ...args);
  await import(new URL("../apps/cli/dist/main.cjs", import.meta.url).href);
}

/** The script's arguments, less the `--` that npm needs before them and pnpm passes on. */
export const scriptArguments = process.argv.slice(process.argv[2] === "--" ? 3 : 2);
