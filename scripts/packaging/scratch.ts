import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { repositoryRoot } from "../workspace.js";

/** A user's shell has none of what pnpm adds for its scripts. */
const userEnvironment = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(NODE_PATH$|INIT_CWD$|npm_(package|lifecycle)_|npm_config_(user_agent|verify_deps))/.test(name),
  ),
);

/** Runs a program and returns its standard output. If it fails, the error holds all that it printed. */
export function run(folder: string, program: string, ...args: string[]): string {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd: folder,
    env: userEnvironment,
    encoding: "utf8",
    // Node 20 can deadlock as it exits.
    timeout: 300_000,
    killSignal: "SIGKILL",
  });
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed\n${[error, stdout, stderr].join("\n")}`);
  return stdout;
}

/** The path of one of the workspace's development tools. */
export function tool(name: string): string {
  return join(repositoryRoot, "node_modules/.bin", name);
}

/** Makes an npm project that holds the fixtures, and installs `specifiers` in it. */
export function userProject(folder: string, specifiers: string[]): string {
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "private": true }');
  cpSync(join(repositoryRoot, "scripts/packaging/fixtures"), folder, { recursive: true });
  run(folder, "npm", "install", "--no-audit", "--no-fund", ...specifiers);
  return folder;
}

/** The packages at the top of a project's `node_modules`, sorted. */
export function installed(project: string): string[] {
  const modules = join(project, "node_modules");
  return readdirSync(modules)
    .filter((name) => !name.startsWith("."))
    .flatMap((name) => (name.startsWith("@") ? readdirSync(join(modules, name)).map((one) => `${name}/${one}`) : name))
    .sort();
}
