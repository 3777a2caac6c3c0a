import { join } from "node:path";
import { normalizePath, type Plugin } from "vite";
import { REAL, realExports } from "./real-module.js";

const REGISTRY = normalizePath(join(import.meta.dirname, "src/solver/lazy.ts"));

export interface Deferred {
  /** Its key in `loaders` of `src/solver/lazy.ts`. */
  group: string;
  /** Matches the paths of the modules. */
  modules: RegExp;
}

/**
 * Moves modules that the libraries import statically, and all that only they import, into lazy chunks. Each is replaced
 * by a facade with the same exports, which throw `NotFetched` when called until the worker has fetched their group.
 */
export function deferModules({ group, modules }: Deferred): Plugin {
  return {
    name: `defer-${group}`,
    async load(id) {
      if (!modules.test(id)) return undefined;
      const names = await realExports(this, id);
      return `
        import { loaders, NotFetched } from ${JSON.stringify(REGISTRY)};
        function missing() { throw new NotFetched("${group}"); }
        export let ${names.map((name) => `${name} = missing`)};
        loaders.${group}.add(async () => ({ ${names} } = await import(${JSON.stringify(id + REAL)})));`;
    },
  };
}
