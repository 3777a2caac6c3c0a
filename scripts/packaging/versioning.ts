import assert from "node:assert/strict";
import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Member, members, repositoryRoot, withDependencies } from "../workspace.js";
import { run, tool } from "./scratch.js";

const CHANGED = "@echelon-lp/range-reduction";

/** In a clone: `changeset version` bumps the changed package and those that depend on it, and no other. */
export function tryVersioning(clone: string): void {
  run(repositoryRoot, "git", "clone", "--quiet", ".", clone);
  const changesets = join(clone, ".changeset");
  for (const file of readdirSync(changesets)) if (file.endsWith(".md")) rmSync(join(changesets, file));
  writeFileSync(join(changesets, "trial.md"), `---\n"${CHANGED}": patch\n---\n\nA trial.\n`);

  const before = members(clone);
  run(clone, tool("changeset"), "version");
  const bumped = members(clone).filter(({ manifest }, k) => manifest.version !== before[k].manifest.version);
  const dependants = before.filter(
    (member) =>
      !member.manifest.private && withDependencies(member, before).some(({ manifest }) => manifest.name === CHANGED),
  );
  const folders = (list: Member[]): string[] => list.map(({ folder }) => folder);
  assert.ok(folders(bumped).includes("apps/cli"), "the command must be released with each library that it holds");
  assert.deepEqual(folders(bumped), folders(dependants));
}
