import { type ComparedMethod, compare } from "@echelon-lp/multilevel";
import { type Command, Option } from "commander";
import { exitCodeOfAnalysis } from "../exit-code.js";
import { type InputFlags, loadModel } from "../files/load-model.js";
import { printComparison } from "../report/comparison.js";
import { describeStage } from "../report/progress.js";
import { printJson, warn } from "../terminal/messages.js";
import { monitored } from "../terminal/monitor.js";
import * as shared from "./flags.js";

const ALL: ComparedMethod[] = ["ideal", "paper", "hold", "balanced", "stackelberg"];

interface CompareFlags extends InputFlags, shared.CompromiseFlags, shared.OutputFlags {
  methods?: ComparedMethod[];
  atLeast?: Record<string, number>;
  gap?: number;
  timeLimit?: number;
}

export function compareCommand(): Command {
  return shared
    .modelCommand("compare", [
      new Option(
        "--methods <list>",
        `some of ${ALL.join(",")}; all unless given, but --json without --at-least leaves out balanced`,
      ).argParser((text) => text.split(",").map((part) => part.trim())),
      shared.tiesFlag(),
      shared.concessionFlag(),
      shared.atLeastFlag(),
      shared.gapFlag("end the Stackelberg search within this gap, such as 1%"),
      shared.timeLimitFlag("the time for the Stackelberg search, and again for integer compromises; 10 unless given"),
      shared.jsonFlag(),
      shared.verboseFlag(),
    ])
    .description("show the ideals, the compromises and the Stackelberg solution in one table")
    .action(compareMethods);
}

async function compareMethods(file: string, flags: CompareFlags): Promise<void> {
  const { model } = await loadModel(file, flags);
  const { atLeast, ties, concession: concessions, gap, timeLimit: stackelbergTimeLimit } = flags;
  const methods = flags.methods ?? (flags.json && !atLeast ? undefined : ALL);
  if (atLeast && !methods?.includes("balanced")) warn("--at-least has no effect here: --methods leaves out balanced");
  const options = { methods, atLeast, ties, concessions, gap, stackelbergTimeLimit };
  const comparison = monitored((monitor) =>
    compare(model, { ...options, onProgress: monitor.callback(describeStage) }),
  );
  for (const warning of comparison.warnings ?? []) warn(warning.message);
  if (flags.json) printJson(comparison);
  else printComparison(model, comparison, flags.verbose ?? false);
  const answers = comparison.rows.filter((row) => row.method !== "ideal");
  process.exitCode = exitCodeOfAnalysis(comparison.status, answers.length > 0 ? answers : comparison.rows);
}
