import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const packages = fileURLToPath(new URL("./packages", import.meta.url));

export default defineConfig({
  // Tests run on the source of every package, so they need no build in between.
  resolve: { alias: [{ find: /^@echelon-lp\/([a-z-]+)$/, replacement: `${packages}/$1/src/index.ts` }] },
  test: {
    include: ["{packages,apps,scripts,tests}/**/*.test.ts"],
    exclude: ["**/node_modules/**", "**/dist/**"],
    // Generous, so that a busy machine fails no test: speed belongs to the benchmark.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
