import { Command, Option } from "commander";
import { BUDGET_MILLISECONDS, Contestant, type Outcome } from "../contest/contestant.js";
import { type Case, cases } from "../contest/problems.js";
import { SOLVERS, type TimedSolve } from "../contest/solvers.js";
import { referee } from "../contest/verdict.js";
import { printTable } from "../shared/table.js";
import { positive } from "../shared/values.js";
import { endlessProblem, generatedProblems, warmUpProblems } from "./generators.js";
import { cells, type Entry, HEADINGS, printSummary } from "./report.js";

const GAP = 1e-6;

/** A solver is killed this long after the limit, so that one which stops by itself can report. */
const GRACE_SECONDS = 2;

interface Settings {
  solvers: string[];
  only?: string[];
  timeLimit: number;
  long?: boolean;
}

export function mipCommand(): Command {
  const all = Object.keys(SOLVERS);
  const long = new Option(
    "--long",
    "for peak memory: by default Echelon alone, for 600 s, on a model that none finishes",
  );
  return new Command("mip")
    .description("the integer solver against highs, glpk.js, YALPS and javascript-lp-solver")
    .argument("[folder]", "LP or MPS files, with an expected.json if there is one; default: generated problems")
    .addOption(
      new Option("--solvers <names...>", "the solvers to run; a ratio needs echelon").choices(all).default(all),
    )
    .option("--only <models...>", "just these models")
    .option("--time-limit <seconds>", "for each solver on each model", positive, 60)
    .addOption(long.implies({ solvers: ["echelon"], timeLimit: 600 }))
    .action(run);
}

async function run(
  folder: string | undefined,
  { solvers, only, timeLimit, long }: Settings,
  command: Command,
): Promise<void> {
  if (long && folder !== undefined) command.error("error: --long has its own model, and takes no folder");
  const search = { gap: GAP, timeLimit: 60 };
  const warmUps = warmUpProblems().map((problem) => ({ problem, search, budget: BUDGET_MILLISECONDS }));
  const contestants = solvers.map((name) => new Contestant(name, warmUps));
  const rows = [["model", ...HEADINGS]];
  const results: Entry[][] = [];
  for (const item of cases(folder ?? (long ? endlessProblem() : generatedProblems()), only, true)) {
    const entries = await compete(item, contestants, timeLimit);
    results.push(entries);
    rows.push(...entries.map((entry, k) => [k === 0 ? item.name : "", ...cells(solvers[k], entry)]));
    console.error(`${item.name}: ${entries.map(({ verdict }) => verdict).join(", ")}`);
  }
  if (results.length === 0) command.error("error: no model was found");
  printTable([...rows, []]);
  printSummary(
    contestants.map(({ name, peakMegabytes }, k) => ({ name, peakMegabytes, entries: results.map((all) => all[k]) })),
    timeLimit,
  );
  const own = results.map((entries) => entries[solvers.indexOf("echelon")]?.verdict);
  if (own.includes("wrong") || own.includes("crashed")) process.exitCode = 1;
}

/** Each solver gets a new process, so that no model's time depends on the models before it. */
async function compete(item: Case, contestants: readonly Contestant[], timeLimit: number): Promise<Entry[]> {
  const request = { problem: item.problem, search: { gap: GAP, timeLimit }, budget: BUDGET_MILLISECONDS };
  const outcomes: Outcome[] = [];
  for (const contestant of contestants) {
    outcomes.push(await contestant.solve(request, timeLimit + GRACE_SECONDS));
    contestant.stop();
  }
  const isFinished = (run: TimedSolve): boolean => run.status !== "time-limit" && run.milliseconds < 1000 * timeLimit;
  const own = outcomes[contestants.findIndex(({ name }) => name === "echelon")];
  const judges = [...outcomes.filter((outcome) => outcome !== own), own].filter((run) => typeof run === "object");
  const isRight = referee(item, judges.filter(isFinished));
  return outcomes.map((run): Entry => {
    if (typeof run === "string") return { verdict: run };
    return { run, verdict: isFinished(run) ? (isRight(run) ? "proved" : "wrong") : "time limit" };
  });
}
