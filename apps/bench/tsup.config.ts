import { defineConfig } from "tsup";

export default defineConfig({
  entry: { main: "src/main.ts", "lp-worker": "src/lp/worker.ts" },
  format: "esm",
  target: "node20",
  clean: true,
});
