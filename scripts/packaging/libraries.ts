import assert from "node:assert/strict";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { readManifest, repositoryRoot } from "../workspace.js";
import { installed, run, tool, userProject } from "./scratch.js";
import { needed, published, tarballs } from "./tarballs.js";

const BROWSER_BUNDLE_LIMIT = 40_000;

/** What each fixture prints. */
const PRINTED = {
  kernel: "36.000000",
  model: "x,y false cap",
  mip: "true 7",
  multilevel: "optimal 2.000000",
  formats: "lp mps",
  matrices: "proved 2/3",
  exact: "proved 2/3",
};

/** Installs the named tarballs with no registry, and sees that nothing else came with them. */
function installAlone(folder: string, names: string[]): void {
  userProject(folder, ["--offline", ...tarballs(...names)]);
  assert.deepEqual(installed(folder), names.map((name) => `@echelon-lp/${name}`).sort());
}

/** Compiles a fixture against the installed types, as an ES module and as CommonJS, and runs both. */
function runBothWays(folder: string, fixture: keyof typeof PRINTED): void {
  copyFileSync(join(folder, `${fixture}.mts`), join(folder, `${fixture}.cts`));
  run(folder, tool("tsc"), "--strict", "--module", "node16", "--target", "es2022", `${fixture}.mts`, `${fixture}.cts`);
  for (const file of [`${fixture}.mjs`, `${fixture}.cjs`])
    assert.equal(run(folder, "node", file).trim(), PRINTED[fixture]);
}

function browserBundle(folder: string, contents: string): string {
  const stdin = { contents, resolveDir: folder };
  return buildSync({ stdin, bundle: true, minify: true, platform: "browser", write: false }).outputFiles[0].text;
}

export function tryKernel(folder: string): string {
  installAlone(folder, ["kernel", "linalg"]);
  runBothWays(folder, "kernel");

  // A new context has the language's own globals and no others, so whatever needs Node fails there.
  const printed: string[] = [];
  const console = { log: (line: string) => printed.push(line) };
  runInNewContext(browserBundle(folder, 'import "./kernel.mjs";'), { console, performance });
  assert.deepEqual(printed, [PRINTED.kernel]);

  const everything = 'import * as k from "@echelon-lp/kernel"; import * as l from "@echelon-lp/linalg"; use(k, l);';
  const size = gzipSync(browserBundle(folder, everything)).length;
  assert.ok(size < BROWSER_BUNDLE_LIMIT, `the browser bundle is ${size} bytes; the limit is ${BROWSER_BUNDLE_LIMIT}`);
  return `${(size / 1000).toFixed(1)} kB for a browser, minified and gzipped`;
}

export function tryMultilevel(folder: string): void {
  installAlone(folder, needed("multilevel"));
  runBothWays(folder, "multilevel");
}

export function tryModel(folder: string): void {
  installAlone(folder, ["kernel", "linalg", "model"]);
  runBothWays(folder, "model");
}

export function tryMip(folder: string): void {
  installAlone(folder, ["kernel", "linalg", "mip"]);
  runBothWays(folder, "mip");
}

export function tryFormats(folder: string): void {
  const names = ["formats", "kernel", "linalg", "model"];
  userProject(folder, tarballs(...names));
  assert.deepEqual(installed(folder), [
    ...names.map((name) => `@echelon-lp/${name}`),
    "pako",
    "papaparse",
    "saxes",
    "xmlchars",
  ]);
  runBothWays(folder, "formats");
}

/** `exact` exports `fromMatrices`, and must not bring the file readers with it. */
export function tryExact(folder: string): void {
  userProject(folder, tarballs(...needed("exact")));
  const ofReaders = installed(folder).filter((name) => ["@echelon-lp/formats", "pako"].includes(name));
  assert.deepEqual(ofReaders, []);
  runBothWays(folder, "matrices");
}

/** `formats` and `exact` take their third-party dependencies from the registry. */
export function tryAllLibraries(folder: string): void {
  userProject(folder, tarballs(...needed("exact", "formats")));
  runBothWays(folder, "exact");
}

/** From git, the libraries are the entries of one package, which must ask for all that they need. */
export function useLibrariesFromGit(project: string): void {
  const { name, dependencies } = readManifest(repositoryRoot);
  const thirdParty = published
    .flatMap(({ manifest }) => Object.entries(manifest.dependencies ?? {}))
    // The build of `exact` holds what it uses of mathjs.
    .filter(([dependency, range]) => !range.startsWith("workspace:") && dependency !== "mathjs");
  assert.deepEqual(dependencies, Object.fromEntries(thirdParty));
  for (const fixture of ["kernel", "multilevel", "exact"] as const) {
    const file = join(project, `${fixture}.mts`);
    writeFileSync(file, readFileSync(file, "utf8").replaceAll("@echelon-lp/", `${name}/`));
    runBothWays(project, fixture);
  }
}
