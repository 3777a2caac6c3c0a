import { defineConfig } from "tsup";
import { thirdPartyLicences } from "../../scripts/third-party-licences.js";

// Built from the packages' source with all third-party code inside, so that it installs alone. CommonJS starts faster
// than an ES module. The exact package, and mathjs with it, goes in a file that only `--exact` loads.
export default defineConfig({
  entry: { main: "src/main.ts", program: "src/program.ts", exact: "../../packages/exact/src/index.ts" },
  format: "cjs",
  target: "node20",
  clean: true,
  noExternal: [/./],
  // Names stay, so that the stack trace in a bug report can be read.
  minifyWhitespace: true,
  minifySyntax: true,
  esbuildOptions(options): void {
    // A script with saved bytecode has no `import()`; this turns it into a `require` on demand.
    options.supported = { "dynamic-import": false };
  },
  esbuildPlugins: [
    thirdPartyLicences(),
    {
      name: "exact-apart",
      setup: (build) =>
        build.onResolve({ filter: /^@echelon-lp\/exact$/ }, () => ({ path: "./exact.cjs", external: true })),
    },
  ],
});
