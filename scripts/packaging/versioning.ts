import assert from "node:assert/strict";
import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { members, repositoryRoot } from "../workspace.js";
import { run, tool } from "./scratch.js";

/** In a clone: `changeset version` bumps the changed package and those that depend on it, and no other. */
export function tryVersioning(clone: string): void {
  run(repositoryRoot, "git", "clone", "--quiet", ".", clone);
  const changesets = join(clone, ".changeset");
  for (const file of readdirSync(changesets)) if (file.endsWith(".md")) rmSync(join(changesets, file));
  writeFileSync(join(changesets, "trial.md"), '---\n"@echelon-lp/range-reduction": patch\n---\n\nA trial.\n');

  const before = members(clone);
  run(clone, tool("changeset"), "version");
  const bumped = members(clone).filter(({ manifest }, k) => manifest.version !== before[k].manifest.version);
  assert.deepEqual(
    bumped.map(({ folder }) => folder),
    ["packages/exact", "packages/formats", "packages/multilevel", "packages/range-reduction", "apps/cli"],
  );
}
