// Tries the tarballs that `pnpm tarballs` made, and the repository itself, as a new user would: outside the checkout.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { tryGitInstall, tryGlobalGitInstall, tryPackedCommand } from "./command.js";
import { tryAllLibraries, tryExact, tryFormats, tryKernel, tryMip, tryModel, tryMultilevel } from "./libraries.js";
import { inspectTarball, published } from "./tarballs.js";
import { tryVersioning } from "./versioning.js";

/** It is given the path of a folder to make, throws if it fails, and may return a remark. */
type Trial = [title: string, run: (folder: string) => unknown];

const trials: Trial[] = [
  ...published.map((member): Trial => [`the tarball of ${member.manifest.name}`, () => inspectTarball(member)]),
  ["kernel and linalg alone", tryKernel],
  ["model with the kernel", tryModel],
  ["mip with the kernel", tryMip],
  ["multilevel with its dependencies", tryMultilevel],
  ["formats without multilevel", tryFormats],
  ["exact without formats", tryExact],
  ["all the libraries together", tryAllLibraries],
  ["the packed command", tryPackedCommand],
  ["the command and the libraries installed from git", tryGitInstall],
  ["the command installed from git, globally", tryGlobalGitInstall],
  ["changeset version", tryVersioning],
];

const scratch = mkdtempSync(join(tmpdir(), "echelon-packaging-"));
for (const [k, [title, run]] of trials.entries()) {
  try {
    const remark = run(join(scratch, `trial-${k}`));
    console.log(`ok      ${title}${remark ? `: ${remark}` : ""}`);
  } catch (error) {
    console.log(`FAILED  ${title}\n${error instanceof Error ? error.message : error}\n`);
    process.exitCode = 1;
  }
}
rmSync(scratch, { recursive: true });
