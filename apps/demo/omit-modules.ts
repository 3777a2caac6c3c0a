import type { Plugin } from "vite";
import { realExports } from "./real-module.js";

/**
 * Leaves out modules that a library always imports, but uses only for options that the page never gives. Each export
 * becomes a function that does nothing.
 */
export function omitModules(modules: RegExp): Plugin {
  return {
    name: "omit",
    apply: "build",
    async load(id) {
      if (!modules.test(id)) return undefined;
      const names = await realExports(this, id);
      return `const nothing = () => {}; export { ${names.map((name) => `nothing as ${name}`)} };`;
    },
  };
}
