import type { Proof } from "@echelon-lp/exact";
import type { LpMethod } from "@echelon-lp/kernel";
import {
  type Explanation,
  explain,
  type MultilevelModel,
  solveBalanced,
  solveCompromise,
  solveStackelberg,
} from "@echelon-lp/multilevel";
import { type Command, Option } from "commander";
import { flagOf, UsageError } from "../errors.js";
import { exitCodeOf, STOPPED } from "../exit-code.js";
import { type InputFlags, loadModel } from "../files/load-model.js";
import type { SolveResult } from "../report/answer.js";
import { printAnswerCsv } from "../report/answer-csv.js";
import {
  describeBalanced,
  describeCompromise,
  describeLevel,
  describeProof,
  describeSearch,
  describeStage,
} from "../report/progress.js";
import { printSolution } from "../report/solution.js";
import { integerCount } from "../report/wording.js";
import { printJson, warn } from "../terminal/messages.js";
import { monitored } from "../terminal/monitor.js";
import * as shared from "./flags.js";
import { parseCount, parseEpsilon } from "./values.js";

type Method = "compromise" | "balanced" | "stackelberg";

interface SolveFlags extends InputFlags, shared.CompromiseFlags, shared.BalancedFlags, shared.OutputFlags {
  method?: Method;
  pessimistic?: boolean;
  epsilon?: number | number[];
  lpMethod?: LpMethod;
  gap?: number;
  nodeLimit?: number;
  timeLimit?: number;
  exact?: boolean;
  csv?: boolean;
}

/** An answer is not kept waiting long for its explanation: this many seconds, or as long as the solve took. */
const EXPLANATION_TIME = 10;
/** A proof has a time limit of its own, since the solve may have used up the user's: as long, and at least this. */
const LEAST_PROOF_TIME = 10;
/** Seconds for the explanation once the user's time is up, or the user has stopped the solve. */
const OVERTIME = 0.5;

export function solveCommand(): Command {
  const method =
    "compromise unless given, but balanced with --at-least or --from, and stackelberg with an aux file or --pessimistic";
  return shared
    .modelCommand("solve", [
      new Option("--method <method>", method).choices(["compromise", "balanced", "stackelberg"]),
      new Option("--pessimistic", "the Stackelberg solution if an indifferent follower does the worst for the leader"),
      shared.ruleFlag(),
      shared.tiesFlag(),
      shared.concessionFlag(),
      shared.atLeastFlag(),
      shared.fromFlag(),
      new Option(
        "--epsilon <e>",
        "compromise without integers: let a step end this far from its optimum; 0 unless given; 0,1,2 gives one for each level",
      ).argParser(parseEpsilon),
      new Option(
        "--lp-method <method>",
        "compromise without integers: the form of the LP method; auto unless given",
      ).choices(["auto", "primal", "dual"]),
      shared.gapFlag(
        "end a Stackelberg or integer search within this relative gap, such as 1% or 0.01; 0 unless given",
      ),
      new Option(
        "--node-limit <n>",
        "stop such a search after this many nodes, with the best so far, which is the same on every run",
      ).argParser(parseCount),
      shared.timeLimitFlag("stop after this long, with the best so far; reading the file and --exact do not count"),
      new Option("--exact", "give the answer in fractions, and prove it with no tolerance"),
      shared.jsonFlag(),
      new Option(
        "--csv",
        "print the status, the objectives, a search's bound and gap, and the variables as CSV",
      ).conflicts(["json", "exact"]),
      new Option(
        "--verbose",
        "show long tables in full, and the structure that a search used; with --json, add the explanation",
      ),
    ])
    .description("find a compromise or the Stackelberg solution, and explain it")
    .action(solve);
}

async function solve(file: string, flags: SolveFlags): Promise<void> {
  const { model, auxPath, levelsNote } = await loadModel(file, flags, !flags.json && !flags.csv);
  const defaultMethod = auxPath === undefined && !flags.pessimistic ? "compromise" : "stackelberg";
  const method = flags.method ?? (flags.atLeast || flags.from ? "balanced" : defaultMethod);
  if (flags.pessimistic && method !== "stackelberg")
    throw new UsageError("--pessimistic belongs to --method stackelberg");
  warnOfIdleFlags(method, integerCount(model) > 0, flags);

  const start = Date.now();
  const elapsed = (): number => (Date.now() - start) / 1000;
  const timeLeft = (): number => Math.max(0, (flags.timeLimit ?? Infinity) - elapsed());
  const result = runMethod(model, method, flags);
  for (const warning of result.warnings ?? []) warn(warning.message);
  const longestExplanation = flags.verbose ? Infinity : Math.max(EXPLANATION_TIME, elapsed());

  const isCancelled = result.status === "cancelled";
  const proofTime = isCancelled ? OVERTIME : Math.max(LEAST_PROOF_TIME, flags.timeLimit ?? Infinity);
  const proof = flags.exact ? await proveResult(model, result, proofTime) : undefined;
  const explanationTime = Math.max(OVERTIME, isCancelled ? 0 : Math.min(longestExplanation, timeLeft()));
  if (flags.csv) printAnswerCsv(model, result);
  else if (flags.json) {
    const explanation = flags.verbose ? explainResult(model, result, explanationTime) : undefined;
    printJson({ ...result, exact: proof, explanation });
    if (proof && proof.status !== "proved") warn(proof.message);
  } else {
    const explanation = explainResult(model, result, explanationTime);
    printSolution({ model, result, explanation, proof, auxPath, levelsNote }, flags.verbose ?? false);
  }
  process.exitCode = proof && proof.status !== "proved" ? STOPPED : exitCodeOf(result.status);
}

function warnOfIdleFlags(method: Method, hasIntegers: boolean, flags: SolveFlags): void {
  const idle = (keys: (keyof SolveFlags)[], reason: string): void => {
    for (const key of keys) if (key in flags) warn(`${flagOf(key)} has no effect here: ${reason}`);
  };
  if (method !== "balanced") idle(["atLeast", "from"], "it belongs to --method balanced");
  if (method === "balanced") {
    idle(["rule", "concession", "epsilon", "lpMethod"], "it belongs to --method compromise");
    if (!hasIntegers && !flags.from)
      idle(["gap", "nodeLimit"], "there is no search without integer variables or --from");
  } else if (method === "stackelberg")
    idle(["rule", "ties", "concession", "epsilon", "lpMethod"], "it belongs to --method compromise");
  else if (hasIntegers)
    idle(["epsilon", "lpMethod"], "the model has integer variables, whose search --gap can end early");
  else idle(["gap", "nodeLimit"], "it belongs to --method stackelberg, and to models with integer variables");
}

function runMethod(model: MultilevelModel, method: Method, flags: SolveFlags): SolveResult {
  const { rule, ties, concession: concessions, epsilon, lpMethod, gap, nodeLimit, timeLimit } = flags;
  return monitored((monitor) => {
    if (method === "stackelberg") {
      const onProgress = monitor.callback(describeSearch);
      return solveStackelberg(model, { pessimistic: flags.pessimistic, gap, nodeLimit, timeLimit, onProgress });
    }
    if (method === "balanced") {
      const { atLeast, from } = flags;
      const onProgress = monitor.callback(describeBalanced);
      return solveBalanced(model, { atLeast, from, ties, gap, nodeLimit, timeLimit, onProgress });
    }
    const onProgress = monitor.callback(model.levels.length === 1 ? describeLevel : describeCompromise);
    return solveCompromise(model, {
      rule,
      ties,
      concessions,
      epsilon,
      lpMethod,
      gap,
      nodeLimit,
      timeLimit,
      onProgress,
    });
  });
}

function explainResult(model: MultilevelModel, result: SolveResult, timeLimit: number): Explanation {
  return monitored((monitor) =>
    explain(model, result, { suggest: true, timeLimit, onProgress: monitor.callback(describeStage) }),
  );
}

/** Only here is the exact package loaded, and mathjs with it. */
async function proveResult(model: MultilevelModel, result: SolveResult, timeLimit: number): Promise<Proof> {
  const { prove } = await import("@echelon-lp/exact");
  return monitored((monitor) => prove(model, result, { timeLimit, onProgress: monitor.callback(describeProof) }));
}
