import { isBuiltin } from "node:module";

const SCOPE = "@echelon-lp/";

/** The workspace packages that each library may use. The arrows go one way. */
const LAYERS: Record<string, readonly string[]> = {
  "packages/linalg": [],
  "packages/range-reduction": [],
  "packages/kernel": ["linalg"],
  "packages/mip": ["kernel"],
  "packages/model": ["kernel"],
  "packages/multilevel": ["kernel", "mip", "model", "range-reduction"],
  "packages/formats": ["kernel", "model"],
  "packages/exact": ["kernel", "model", "multilevel"],
};

const APPS = ["cli", "demo", "bench"];

/** The libraries that may bring in third-party code. */
const OPEN_TO_THIRD_PARTIES = ["packages/formats", "packages/exact"];

const OTHER_SOLVERS = /highs|glpk|yalps|lp[-_]?solve|simplex|clp|cbc|scip|or-?tools/i;

export function isLibrary(folder: string): boolean {
  return folder.startsWith("packages/");
}

export function hasLayer(folder: string): boolean {
  return !isLibrary(folder) || folder in LAYERS;
}

/** `@scope/name/file` and `name/file` without the file. */
export function packageName(specifier: string): string {
  return specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
}

/** The files of libraries that keep memory from one solve to the next, for speed. No answer depends on it. */
export const KEEPS_MEMORY = ["packages/linalg/src/arena.ts", "packages/kernel/src/keep-compiled.ts"];

/** Why the package in `folder` may not depend on or import `specifier`, if it may not. */
export function objection(folder: string, specifier: string): string | undefined {
  const name = packageName(specifier);
  if (isBuiltin(specifier)) return isLibrary(folder) ? "a library must run outside Node too" : undefined;
  if (name.startsWith(SCOPE)) {
    const target = name.slice(SCOPE.length);
    if (APPS.includes(target)) return "nothing depends on an app";
    if (specifier !== name && specifier !== `${name}/internal`) return "a library's entries are its name and /internal";
    return isLibrary(folder) && !LAYERS[folder].includes(target) ? "that is against the layering" : undefined;
  }
  if (OTHER_SOLVERS.test(name) && folder !== "apps/bench") return "other solvers belong in tests and benchmarks";
  if (name === "mathjs" && folder !== "packages/exact") return "only the exact package uses mathjs";
  if (isLibrary(folder) && !OPEN_TO_THIRD_PARTIES.includes(folder)) return "this package has no third-party code";
  return undefined;
}
