import { defineConfig } from "tsup";

/** How every library package builds: ESM, CommonJS and types, with its dependencies left outside. */
export default defineConfig({
  entry: ["src/index.ts"],
  format: ["esm", "cjs"],
  target: "es2022",
  platform: "neutral",
  dts: true,
  clean: true,
});
