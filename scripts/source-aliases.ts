import { join } from "node:path";
import type { Alias } from "vite";
import { repositoryRoot } from "./workspace.js";

/** For Vite and Vitest, what `paths` is in tsconfig.base.json: each entry of a library resolves to its source. */
export const sourceAliases: Alias[] = [
  { find: /^@echelon-lp\/([a-z-]+)\/internal$/, replacement: join(repositoryRoot, "packages/$1/src/internal.ts") },
  { find: /^@echelon-lp\/([a-z-]+)$/, replacement: join(repositoryRoot, "packages/$1/src/index.ts") },
];
