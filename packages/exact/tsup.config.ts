import { defineConfig, type Options } from "tsup";
import { thirdPartyLicences } from "../../scripts/third-party-licences.js";
import base from "../../tsup.base.js";

// mathjs has no entry point for its fractions alone, and its main one is over a thousand modules. So the little that
// is used is built in.
export default defineConfig({ ...(base as Options), noExternal: ["mathjs"], esbuildPlugins: [thirdPartyLicences()] });
