import { defineConfig } from "tsup";
import { thirdPartyLicences } from "../../scripts/third-party-licences.js";

// One bundle from the packages' source, so that it installs alone and starts quickly. The exact package and mathjs
// are imported dynamically, which puts them in a file of their own.
export default defineConfig({
  entry: ["src/main.ts"],
  format: "esm",
  target: "node20",
  clean: true,
  noExternal: [/./],
  // Names stay, so that the stack trace in a bug report can be read.
  minifyWhitespace: true,
  minifySyntax: true,
  // commander is CommonJS, and requires Node's own modules.
  banner: { js: 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);' },
  esbuildPlugins: [thirdPartyLicences()],
});
