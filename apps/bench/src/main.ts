import { Command } from "commander";
import { readingCommand } from "./reading/command.js";
import { stackelbergCommand } from "./stackelberg/command.js";

const program = new Command("bench").description("Measure Echelon against other solvers, in one run");

program.addCommand(readingCommand());

program.addCommand(stackelbergCommand());

await program.parseAsync();
