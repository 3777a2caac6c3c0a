import { defineConfig } from "vite";
import { sourceAliases } from "../../scripts/source-aliases.js";
import { deferModules } from "./defer-modules.js";
import { omitModules } from "./omit-modules.js";

export default defineConfig({
  // Relative addresses let the built page be served from any folder of any static host.
  base: "./",
  // Each package is read from its source, so the page needs no build before its own.
  resolve: { alias: sourceAliases },
  // No picture has a map, dates or a colour scheme, but Plot imports them.
  plugins: [omitModules(/\/d3-(geo|time-format|scale-chromatic)\.mjs$/)],
  worker: {
    // Only a module worker can be split, and the split keeps mathjs and the modules below out of the first load.
    format: "es",
    plugins: () => [
      deferModules({
        group: "integers",
        modules: /\/(mip\/src\/solve-within|multilevel\/src\/\w+\/integer\/index)\.ts$/,
      }),
      deferModules({ group: "balanced", modules: /\/balanced\/balanced-solver\.ts$/ }),
      deferModules({
        group: "structure",
        modules:
          /\/stackelberg\/(two-levels\/(whole-choices|(blocks|opposed|points|regions)\/index)|tightening\/index|pessimistic\/pessimistic-search)\.ts$/,
      }),
      deferModules({
        group: "readers",
        modules:
          /\/(pako\/dist\/pako\.mjs|formats\/src\/(mps\/read-mps|lp-solve\/read-lp-solve|json\/read-(own|attributes)|(aux|levels)-file\/apply)\.ts)$/,
      }),
      deferModules({ group: "tables", modules: /\/formats\/src\/(table\/read-csv|workbook\/read-workbook)\.ts$/ }),
    ],
  },
  build: {
    target: "es2022",
    // Slower than esbuild, but the gzipped first load is about 8 kB smaller.
    minify: "terser",
    // The limit that matters, on the gzipped first load, is held by a test.
    chunkSizeWarningLimit: 1000,
  },
});
