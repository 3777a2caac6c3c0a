#!/usr/bin/env node
import { loadProgram } from "./launch/bundle.js";
import { exitWhenWritten } from "./launch/exit.js";

void loadProgram(__dirname).program.run(process.argv.slice(2)).then(exitWhenWritten);
