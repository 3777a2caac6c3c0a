import assert from "node:assert/strict";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { readManifest, repositoryRoot } from "../workspace.js";
import { useLibrariesFromGit } from "./libraries.js";
import { installed, run, userProject } from "./scratch.js";
import { tarballs } from "./tarballs.js";

const REPOSITORY = `git+${pathToFileURL(repositoryRoot)}`;

function useCommand(project: string, bin = "node_modules/.bin"): void {
  const echelon = (...args: string[]): string => run(project, join(project, bin, "echelon"), ...args);
  const example = join(repositoryRoot, "examples/kaci-radjef.mlp");
  assert.equal(echelon("--version").trim(), readManifest(join(repositoryRoot, "apps/cli")).version);
  assert.match(echelon("--help"), /solve.*compare.*sweep.*check.*convert/s);
  assert.match(echelon("solve", example), /-4\.75/);
  assert.match(echelon("solve", join(repositoryRoot, "examples/orchard.csv"), "--csv"), /^objective,farm,max,285$/m);
  assert.deepEqual(JSON.parse(echelon("solve", example, "--exact", "--json")).exact.objectives, ["19/4", "-19/4", "6"]);
}

export function tryPackedCommand(folder: string): void {
  userProject(folder, ["--offline", ...tarballs("cli")]);
  assert.deepEqual(installed(folder), ["@echelon-lp/cli"]);
  useCommand(folder);
}

/** npm clones the repository, so this tries the last commit and not the working files. */
export function tryGitInstall(folder: string): void {
  useCommand(userProject(folder, [REPOSITORY]));
  useLibrariesFromGit(folder);
}

export function tryGlobalGitInstall(prefix: string): void {
  mkdirSync(prefix);
  run(prefix, "npm", "install", "--global", "--prefix", prefix, REPOSITORY);
  useCommand(prefix, "bin");
}
