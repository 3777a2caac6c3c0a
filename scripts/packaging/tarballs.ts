import assert from "node:assert/strict";
import { basename, join } from "node:path";
import { isLibrary } from "../layering/rules.js";
import { type Member, members, repositoryRoot, withDependencies } from "../workspace.js";
import { run, tool } from "./scratch.js";

const ALWAYS_SHIPPED = ["LICENSE", "README.md", "package.json"];
const MAY_BE_SHIPPED = /^(dist\/[^/]+|[^/]+\.schema\.json|CHANGELOG\.md)$/;

export const published: Member[] = members(repositoryRoot).filter(({ manifest }) => !manifest.private);

/** Where `pnpm tarballs` puts the packages of these short names, such as `kernel`. */
export function tarballs(...names: string[]): string[] {
  return published.filter(({ folder }) => names.includes(basename(folder))).map(tarballOf);
}

/** The short names of these libraries and of those that they need. */
export function needed(...names: string[]): string[] {
  const named = published.filter(({ folder }) => names.includes(basename(folder)));
  return [...new Set(named.flatMap((member) => withDependencies(member, published)))].map(({ folder }) =>
    basename(folder),
  );
}

function tarballOf({ manifest }: Member): string {
  return join(repositoryRoot, "tarballs", `${manifest.name.slice(1).replace("/", "-")}-${manifest.version}.tgz`);
}

/** The tarball holds its licence, its README and its build, and no more; its entry points and types resolve. */
export function inspectTarball(member: Member): void {
  const tarball = tarballOf(member);
  const files = run(repositoryRoot, "tar", "-tzf", tarball)
    .trim()
    .split("\n")
    .map((path) => path.replace(/^package\//, ""));
  assert.deepEqual(files.filter((file) => !MAY_BE_SHIPPED.test(file)).sort(), ALWAYS_SHIPPED);
  assert.equal(member.manifest.sideEffects, false, "package.json must declare sideEffects: false");
  run(repositoryRoot, tool("publint"), "run", tarball, "--strict");
  const verdict = run(repositoryRoot, tool("attw"), tarball, "--no-definitely-typed");
  if (isLibrary(member.folder)) assert.match(verdict, /No problems found/);
}
