import { defineConfig } from "vite";
import { sourceAliases } from "../../scripts/source-aliases.js";

export default defineConfig({
  // Relative addresses let the built page be served from any folder of any static host.
  base: "./",
  // Each package is read from its source, so the page needs no build before its own.
  resolve: { alias: sourceAliases },
  // Only a module worker can be split, and the split keeps mathjs out of the first load.
  worker: { format: "es" },
  build: {
    target: "es2022",
    // Slower than esbuild, but the gzipped first load is about 8 kB smaller.
    minify: "terser",
    // The limit that matters, on the gzipped first load, is held by a test.
    chunkSizeWarningLimit: 1000,
  },
});
