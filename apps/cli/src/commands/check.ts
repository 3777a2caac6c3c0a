import { readPoint } from "@echelon-lp/formats";
import { ModelError } from "@echelon-lp/kernel";
import { list } from "@echelon-lp/model/internal";
import { checkPoint } from "@echelon-lp/multilevel";
import { type Command, Option } from "commander";
import { UsageError } from "../errors.js";
import { exitCodeOf, NO_SOLUTION } from "../exit-code.js";
import { type InputFlags, loadModel } from "../files/load-model.js";
import { checkStandardInput, nameOf, readBytes } from "../files/read-bytes.js";
import { printPointCheck } from "../report/point-check.js";
import { describeStage } from "../report/progress.js";
import { printJson, warn } from "../terminal/messages.js";
import { monitored } from "../terminal/monitor.js";
import * as shared from "./flags.js";
import { parseTolerance } from "./values.js";

interface CheckFlags extends InputFlags, shared.OutputFlags {
  tolerance?: number;
  timeLimit?: number;
}

/** Seconds. Whether a lower level would stay takes a search, whose time can grow exponentially. */
const DEFAULT_TIME_LIMIT = 10;

export function checkCommand(): Command {
  return shared
    .modelCommand("check", [
      new Option(
        "--tolerance <t>",
        "the relative error to allow, for a point that was rounded; 1e-6 unless given",
      ).argParser(parseTolerance),
      shared.timeLimitFlag(`stop after this long, with what is known so far; ${DEFAULT_TIME_LIMIT} unless given`),
      shared.jsonFlag(),
      shared.verboseFlag(),
    ])
    .argument("<point>", "a JSON file of values by name, or the output of solve --json; - reads standard input")
    .description("tell whether a point is feasible, dominated, and accepted by the lower levels")
    .action(check);
}

async function check(file: string, pointFile: string, flags: CheckFlags): Promise<void> {
  checkStandardInput(file, pointFile, flags.aux, flags.levels);
  const { model } = await loadModel(file, flags);
  const point = readPoint(await readBytes(pointFile), { fileName: nameOf(pointFile) });
  const { tolerance, timeLimit = DEFAULT_TIME_LIMIT } = flags;
  const result = monitored((monitor) => {
    try {
      return checkPoint(model, point, { tolerance, timeLimit, onProgress: monitor.callback(describeStage) });
    } catch (error) {
      const isInPoint = error instanceof ModelError && error.path.startsWith("point");
      throw isInPoint ? new UsageError(`${nameOf(pointFile)}: ${error.reason}`) : error;
    }
  });
  if (result.omitted.length > 0) warn(`${nameOf(pointFile)} leaves out ${list(result.omitted)}, taken as 0`);
  for (const warning of result.warnings ?? []) warn(warning.message);
  if (flags.json) printJson(result);
  else printPointCheck(model, point, result, flags.verbose ?? false);
  if (result.status === "time-limit") {
    warn(`the check did not finish in ${timeLimit} s. Give it longer with --time-limit SECONDS.`);
  }
  process.exitCode = result.feasible ? exitCodeOf(result.status) : NO_SOLUTION;
}
