#!/usr/bin/env node
import { fileError, reportError } from "./errors.js";
import { run } from "./program.js";

// A reader that has seen enough, such as `head`, closes the pipe. That is no fault, and leaves the exit code alone.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") process.exit(reportError(fileError("write", "to standard output", error)));
});
process.stderr.on("error", () => {
  // With standard error gone there is nowhere to say so, and the results may still be wanted.
});

await run(process.argv.slice(2));
