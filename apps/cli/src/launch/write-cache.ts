// The last step of the build. V8 compiles a function when it is first called, so the example is solved beforehand.
import { loadProgram, saveBytecode } from "./bundle.js";
import { exitWhenWritten } from "./exit.js";

const { program, bundles } = loadProgram(`${import.meta.dirname}/../../dist`);
await program.run(["solve", `${import.meta.dirname}/../../../../examples/kaci-radjef.mlp`, "--exact"]);
for (const bundle of bundles) saveBytecode(bundle);
await exitWhenWritten();
