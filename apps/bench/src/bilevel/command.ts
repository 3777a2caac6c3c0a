import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readLp } from "@echelon-lp/formats";
import { solveStackelberg } from "@echelon-lp/multilevel";
import { Command } from "commander";
import { type Expected, mismatches, stoppedFaults } from "../conformance/expectation.js";
import { readFile } from "../conformance/read-file.js";
import { SOLVERS } from "../contest/solvers.js";
import { times } from "../shared/builder.js";
import { peakSoFar, timed } from "../shared/measure.js";
import { figure, gapText, printTable } from "../shared/table.js";
import { positive } from "../shared/values.js";
import { packingModel } from "./generator.js";
import { type Entry, printFamilies } from "./report.js";

/** The time limit, in seconds, with which MibS's times were recorded. */
const RECORDED_LIMIT = 10;
/** The seconds that highs took for MIPLIB's misc03 on that machine, by which those times are scaled to this one. */
const RECORDED_MISC03 = 0.64;

interface Recorded extends Expected {
  family?: string;
  mibsSeconds?: number | null;
}

interface Settings {
  only?: string[];
  misc03?: string;
  long?: number | true;
}

export function bilevelCommand(): Command {
  return new Command("bilevel")
    .description(`Stackelberg solutions with integers, at ${RECORDED_LIMIT} s each, against the recorded times of MibS`)
    .argument("[folder]", "models, with an expected.json that gives each one's family and mibsSeconds")
    .option("--only <names...>", "just these files or families")
    .option(
      "--misc03 <file>",
      "the model by which MibS's times are scaled; default: ../milp/misc03.mps.gz from the folder",
    )
    .option("--long [seconds]", "for peak memory: search a model that does not finish, by default for 600 s", positive)
    .action(async (folder: string | undefined, settings: Settings, command: Command) => {
      const { long, only } = settings;
      if (long !== undefined) return searchForLong(long === true ? 600 : long);
      if (folder === undefined) return command.error("error: give a folder of models, or --long");
      const [answers, misc03] = [
        join(folder, "expected.json"),
        settings.misc03 ?? join(folder, "../milp/misc03.mps.gz"),
      ];
      for (const path of [answers, misc03]) if (!existsSync(path)) command.error(`error: ${path} does not exist`);
      const chosen = Object.entries<Recorded>(JSON.parse(readFileSync(answers, "utf8"))).filter(
        ([file, { family }]) => only?.some((name) => name === file || name === family) ?? true,
      );
      if (chosen.length === 0) command.error("error: no model was found");
      compete(folder, chosen, (await timeHighs(misc03)) / RECORDED_MISC03);
    });
}

/** The shortest of three solves, in seconds. */
async function timeHighs(path: string): Promise<number> {
  const { problem } = readLp(readFileSync(path), { fileName: path, integer: true });
  const solve = (await SOLVERS.highs())(problem, { gap: 1e-6, timeLimit: 60 });
  return Math.min(...times(3, () => solve().milliseconds)) / 1000;
}

function compete(folder: string, models: [string, Recorded][], slowness: number): void {
  // V8 compiles the solver as it runs, so these solves warm it up.
  for (let seed = 1; seed <= 20; seed++) solveStackelberg(packingModel(6, seed));
  const rows = [["model", "verdict", "seconds", "MibS", "nodes", "gap"]];
  const entries = models.map(([file, expected]): Entry => {
    // MibS's times include its reading.
    const { milliseconds, value } = timed(() => {
      const { model } = readFile(join(folder, file), false);
      return { model, result: solveStackelberg(model, { timeLimit: RECORDED_LIMIT }) };
    });
    const { model, result } = value;
    const isStopped = result.status === "time-limit";
    const faults = (isStopped ? stoppedFaults : mismatches)(model, result, expected);
    const verdict = faults.length > 0 ? "wrong" : isStopped ? "time limit" : "proved";
    const mibs = (expected.mibsSeconds ?? Infinity) * slowness;
    console.error(`${file}: ${[verdict, ...faults].join("; ")}`);
    rows.push([
      file,
      verdict,
      figure(milliseconds / 1000),
      figure(mibs),
      `${result.nodes}`,
      isStopped ? gapText(result.gap) : "-",
    ]);
    return {
      family: expected.family ?? "other",
      isWrong: faults.length > 0,
      seconds: verdict === "proved" ? Math.min(milliseconds / 1000, RECORDED_LIMIT) : undefined,
      mibsSeconds: mibs < Infinity ? Math.min(mibs, RECORDED_LIMIT) : undefined,
    };
  });
  printTable([...rows, []]);
  printFamilies(entries, RECORDED_LIMIT);
  console.log(`MibS's times come from a separate run, and are multiplied by ${figure(slowness)} for this machine.`);
  if (entries.some(({ isWrong }) => isWrong)) process.exitCode = 1;
}

function searchForLong(timeLimit: number): void {
  const result = solveStackelberg(packingModel(30, 1), { timeLimit });
  printTable([
    ["status", "nodes", "gap", "peak MB"],
    [result.status, `${result.nodes}`, gapText(result.gap), figure(peakSoFar())],
  ]);
}
