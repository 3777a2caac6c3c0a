import { Command, CommanderError } from "commander";
import { version } from "../package.json";
import { checkCommand } from "./commands/check.js";
import { compareCommand } from "./commands/compare.js";
import { convertCommand } from "./commands/convert.js";
import { solveCommand } from "./commands/solve.js";
import { sweepCommand } from "./commands/sweep.js";
import { fileError, reportError } from "./errors.js";
import { BAD_INPUT, SOLVED } from "./exit-code.js";
import { print } from "./terminal/messages.js";
import { printableLines } from "./terminal/text.js";

const EPILOGUE = `
Examples:
  echelon compare plan.mlp
  echelon solve plan.mlp --method balanced --at-least leader=80%
  echelon solve plan.mlp --rule hold --concession 10%
  echelon solve plan.mlp --method stackelberg --time-limit 60
  echelon solve plan.lp --levels plan.levels --csv > answer.csv
  echelon sweep plan.mlp --vary all --csv > sweep.csv
  echelon convert plan.mps plan.mlp

Exit codes:
  0 solved, 1 infeasible or unbounded, 2 bad input, usage or a failed write,
  3 stopped by a limit, Ctrl-C or a numerical failure, or --exact gave no proof`;

function createProgram(): Command {
  const program = new Command("echelon")
    .description("Solve linear programs in which several levels decide, one after another.")
    .version(version, "-V, --version", "print the version")
    .helpOption("-h, --help", "print this help")
    .helpCommand("help [command]", "print a command's options")
    .addHelpText("after", EPILOGUE)
    .configureOutput({ writeOut: print, outputError: (message, write) => write(printableLines(message)) })
    .showHelpAfterError("Run echelon --help for the commands.")
    .exitOverride();
  for (const command of [solveCommand(), compareCommand(), sweepCommand(), checkCommand(), convertCommand()]) {
    command.copyInheritedSettings(program).showHelpAfterError(`Run echelon ${command.name()} --help for the options.`);
    program.addCommand(command);
  }
  return program;
}

function guardStreams(): void {
  // A reader that has seen enough, such as `head`, closes the pipe. That is no fault, and leaves the exit code alone.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") process.exit(reportError(fileError("write", "to standard output", error)));
  });
  process.stderr.on("error", () => {
    // With standard error gone there is nowhere to say so, and the results may still be wanted.
  });
}

/** Runs a command line, without the program's name, and sets the exit code. */
export async function run(args: readonly string[]): Promise<void> {
  guardStreams();
  try {
    await createProgram().parseAsync(args, { from: "user" });
  } catch (error) {
    // commander has printed its own errors already, and throws after the help and the version too.
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? SOLVED : BAD_INPUT;
    else process.exitCode = reportError(error);
  }
}
