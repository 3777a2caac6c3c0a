import { Command } from "commander";
import { conformanceCommand } from "./conformance/command.js";
import { readingCommand } from "./reading/command.js";
import { stackelbergCommand } from "./stackelberg/command.js";
import { startupCommand } from "./startup/command.js";

const program = new Command("bench").description("Measure Echelon against other solvers, in one run");

program.addCommand(readingCommand());

program.addCommand(stackelbergCommand());

program.addCommand(conformanceCommand());
program.addCommand(startupCommand());

await program.parseAsync();
