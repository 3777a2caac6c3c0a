import { defineConfig, type Options } from "tsup";
import { hiddenMembers } from "./scripts/hidden-members.js";
import base from "./tsup.base.js";

/** How `linalg` and `kernel` build. Their size in a browser has a limit, so the hidden members get short names. */
export default defineConfig({
  ...(base as Options),
  minifySyntax: true,
  esbuildOptions(options): void {
    options.mangleProps = hiddenMembers((base as Options).entry as string[]);
  },
});
