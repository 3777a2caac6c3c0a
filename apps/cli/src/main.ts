#!/usr/bin/env node
import { loadBundle } from "./launch/bundle.js";

void loadBundle(__dirname).program.run(process.argv.slice(2));
