#!/usr/bin/env node
import { loadBundle } from "./launch/bundle.js";
import { exitWhenWritten } from "./launch/exit.js";

void loadBundle(__dirname).program.run(process.argv.slice(2)).then(exitWhenWritten);
