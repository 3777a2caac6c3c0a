// `corepack pnpm start [FILE] [options]`: `echelon solve`, on the paper's example unless a file comes first.
import { fileURLToPath } from "node:url";
import { runCli, scriptArguments } from "./run-cli.js";

const example = fileURLToPath(new URL("../examples/kaci-radjef.mlp", import.meta.url));
const hasFile = scriptArguments.length > 0 && !scriptArguments[0].startsWith("--");

await runCli(["solve", ...(hasFile ? [] : [example]), ...scriptArguments]);
