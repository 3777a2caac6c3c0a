import { type Concession, sweep } from "@echelon-lp/multilevel";
import { type Command, Option } from "commander";
import { UsageError } from "../errors.js";
import { exitCodeOfAnalysis } from "../exit-code.js";
import { type InputFlags, loadModel } from "../files/load-model.js";
import { describeStage } from "../report/progress.js";
import { printSweep, printSweepCsv } from "../report/sweep.js";
import { printJson, warn } from "../terminal/messages.js";
import { monitored } from "../terminal/monitor.js";
import * as shared from "./flags.js";
import { parseAmount, parseCount } from "./values.js";

interface SweepFlags extends InputFlags, shared.CompromiseFlags, shared.BalancedFlags {
  floor?: string;
  vary?: string;
  steps?: number;
  upTo?: Concession;
  timeLimit?: number;
  csv?: boolean;
  json?: boolean;
}

export function sweepCommand(): Command {
  return shared
    .modelCommand("sweep", [
      new Option(
        "--vary <name|all>",
        "the variable whose concession runs, while the others keep theirs; unless given, all concede the same share of their ranges; if a variable is called all, that name means it",
      ),
      new Option("--steps <n>", "how many values to try, evenly spaced; 10% apart unless given").argParser(parseCount),
      new Option(
        "--up-to <value>",
        "the last of them: an amount or a percentage; the whole range unless given, or one step less under the rule paper",
      ).argParser((text) => parseAmount(text)),
      shared.ruleFlag(),
      shared.tiesFlag(),
      shared.concessionFlag(),
      new Option(
        "--floor <level>",
        "run this level's floor in the balanced compromise instead, from 0% to 100%",
      ).conflicts(["vary", "upTo", "rule", "concession"]),
      shared.atLeastFlag(),
      shared.fromFlag(),
      shared.timeLimitFlag("stop after this long, with the rows so far"),
      new Option("--csv", "print the table as CSV").conflicts("json"),
      shared.jsonFlag(),
    ])
    .description("show each level's value as a concession or a floor runs over its range")
    .action(runSweep);
}

async function runSweep(file: string, flags: SweepFlags): Promise<void> {
  const { floor, atLeast, from } = flags;
  if (floor === undefined && (atLeast || from)) {
    throw new UsageError(`${atLeast ? "--at-least" : "--from"} needs --floor, to name the level whose floor runs`);
  }
  const { model } = await loadModel(file, flags);
  const { vary, steps, upTo, rule, ties, concession: concessions, timeLimit } = flags;
  // A variable may be called "all". Leaving the flag out still varies them all.
  const variable = vary === "all" && !model.levels.some((level) => level.controls.includes(vary)) ? undefined : vary;
  const options = { variable, steps, upTo, rule, ties, concessions, timeLimit };
  const result = monitored((monitor) => {
    const onProgress = monitor.callback(describeStage);
    if (floor === undefined) return sweep(model, { ...options, onProgress });
    return sweep(model, { floor, atLeast, from, steps, ties, timeLimit, onProgress });
  });
  for (const warning of result.warnings ?? []) warn(warning.message);
  if (flags.json) printJson(result);
  else if (flags.csv) printSweepCsv(result);
  else printSweep(model, result);
  process.exitCode = exitCodeOfAnalysis(result.status, result.points);
}
