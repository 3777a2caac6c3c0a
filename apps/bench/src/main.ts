import { Command } from "commander";

const program = new Command("bench").description("Measure Echelon against other solvers, in one run");

await program.parseAsync();
