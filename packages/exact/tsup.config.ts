import { defineConfig, type Options } from "tsup";
import { thirdPartyLicences } from "../../scripts/third-party-licences.js";
import base from "../../tsup.base.js";

// mathjs has no entry point for its fractions alone, and its main one is over a thousand modules. So the little that
// is used is built in. The same goes for `fromMatrices`, since the package `formats` would bring pako with it.
export default defineConfig({
  ...(base as Options),
  noExternal: ["mathjs"],
  dts: { compilerOptions: { paths: { "@echelon-lp/formats": ["../formats/src/matrices/index.ts"] } } },
  esbuildPlugins: [thirdPartyLicences()],
});
