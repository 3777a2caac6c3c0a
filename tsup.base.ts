import { existsSync } from "node:fs";
import { defineConfig } from "tsup";

/**
 * How every library package builds: ESM, CommonJS and types, with its dependencies left outside. A package that has a
 * `src/internal.ts` gets a second entry, which its package.json must list under `exports` and `typesVersions`.
 */
export default defineConfig({
  entry: ["src/index.ts", "src/internal.ts"].filter((file) => existsSync(file)),
  format: ["esm", "cjs"],
  target: "es2022",
  platform: "neutral",
  // The two entries share one copy of each class, so that `instanceof` holds between them.
  splitting: true,
  // With this, Rollup writes the CommonJS files. Otherwise Sucrase does, and turns each `??` and `?.` into a closure.
  treeshake: true,
  dts: true,
  clean: true,
});
