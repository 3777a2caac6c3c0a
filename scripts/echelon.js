// `corepack pnpm echelon ...`: the command, from a checkout.
import { runCli, scriptArguments } from "./run-cli.js";

await runCli(scriptArguments);
