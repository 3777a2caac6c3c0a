// The last step of the build. V8 compiles a function when it is first called, so the example is solved beforehand.
import { writeFileSync } from "node:fs";
import { cachePath, loadBundle } from "./bundle.js";
import { exitWhenWritten } from "./exit.js";

const folder = `${import.meta.dirname}/../../dist`;
const { program, script } = loadBundle(folder);
await program.run(["solve", `${import.meta.dirname}/../../../../examples/kaci-radjef.mlp`]);
writeFileSync(cachePath(folder), script.createCachedData());
await exitWhenWritten();
