import type { Proof } from "@echelon-lp/exact";
import type { LpMethod } from "@echelon-lp/kernel";
import {
  type Explanation,
  explain,
  type MultilevelModel,
  solveCompromise,
  solveStackelberg,
} from "@echelon-lp/multilevel";
import { type Command, Option } from "commander";
import { exitCodeOf, STOPPED } from "../exit-code.js";
import { type InputFlags, loadModel } from "../files/load-model.js";
import type { SolveResult } from "../report/answer.js";
import { describeCompromise, describeLp, describeProof, describeSearch, describeStage } from "../report/progress.js";
import { printSolution } from "../report/solution.js";
import { printJson, warn } from "../terminal/messages.js";
import { monitored } from "../terminal/monitor.js";
import * as shared from "./flags.js";
import { parseEpsilon } from "./values.js";

type Method = "compromise" | "stackelberg";

interface SolveFlags extends InputFlags, shared.CompromiseFlags, shared.OutputFlags {
  method?: Method;
  epsilon?: number | number[];
  lpMethod?: LpMethod;
  gap?: number;
  timeLimit?: number;
  exact?: boolean;
}

/** The flags that only one method reads, by their keys and as they are typed. */
const METHOD_FLAGS: Record<Method, Partial<Record<keyof SolveFlags, string>>> = {
  compromise: {
    rule: "--rule",
    ties: "--ties",
    concession: "--concession",
    epsilon: "--epsilon",
    lpMethod: "--lp-method",
  },
  stackelberg: { gap: "--gap" },
};

/** An answer is not kept waiting long for its explanation: this many seconds, or as long as the solve took. */
const EXPLANATION_TIME = 10;
/** A proof has a time limit of its own, since the solve may have used up the user's: as long, and at least this. */
const LEAST_PROOF_TIME = 10;
/** Seconds for the explanation once the user's time is up, or the user has stopped the solve. */
const OVERTIME = 0.5;

export function solveCommand(): Command {
  const method = "compromise unless given, but stackelberg for a model with an aux file";
  return shared
    .modelCommand("solve", [
      new Option("--method <method>", method).choices(["compromise", "stackelberg"]),
      shared.ruleFlag(),
      shared.tiesFlag(),
      shared.concessionFlag(),
      new Option("--epsilon <e>", "let a step end this far from its optimum; 0,1,2 gives one for each level").argParser(
        parseEpsilon,
      ),
      new Option("--lp-method <method>", "the form of the LP method; auto unless given").choices([
        "auto",
        "primal",
        "dual",
      ]),
      shared.gapFlag(),
      shared.timeLimitFlag(),
      new Option("--exact", "give the answer in fractions, and prove it with no tolerance"),
      shared.jsonFlag(),
      new Option("--verbose", "show long tables in full; with --json, add the explanation"),
    ])
    .description("find the compromise or the Stackelberg solution, and explain it")
    .action(solve);
}

async function solve(file: string, flags: SolveFlags): Promise<void> {
  const { model, auxPath } = await loadModel(file, flags);
  const method = flags.method ?? (auxPath === undefined ? "compromise" : "stackelberg");
  warnOfIdleFlags(method, flags);

  const start = Date.now();
  const elapsed = (): number => (Date.now() - start) / 1000;
  const timeLeft = (): number => Math.max(0, (flags.timeLimit ?? Infinity) - elapsed());
  const result = runMethod(model, method, flags);
  for (const warning of result.warnings ?? []) warn(warning.message);
  const patience = flags.verbose ? Infinity : Math.max(EXPLANATION_TIME, elapsed());

  const isCancelled = result.status === "cancelled";
  const proofTime = isCancelled ? OVERTIME : Math.max(LEAST_PROOF_TIME, flags.timeLimit ?? Infinity);
  const proof = flags.exact ? await proveResult(model, result, proofTime) : undefined;
  const explanationTime = Math.max(OVERTIME, isCancelled ? 0 : Math.min(patience, timeLeft()));
  if (flags.json) {
    const explanation = flags.verbose ? explainResult(model, result, explanationTime) : undefined;
    printJson({ ...result, exact: proof, explanation });
    if (proof && proof.status !== "proved") warn(proof.message);
  } else {
    const explanation = explainResult(model, result, explanationTime);
    printSolution({ model, result, explanation, proof, auxPath }, flags.verbose ?? false);
  }
  process.exitCode = proof && proof.status !== "proved" ? STOPPED : exitCodeOf(result.status);
}

function warnOfIdleFlags(method: Method, flags: SolveFlags): void {
  const other = method === "compromise" ? "stackelberg" : "compromise";
  for (const [key, flag] of Object.entries(METHOD_FLAGS[other])) {
    if (key in flags) warn(`${flag} has no effect here: it belongs to --method ${other}`);
  }
}

function runMethod(model: MultilevelModel, method: Method, flags: SolveFlags): SolveResult {
  const { rule, ties, concession: concessions, epsilon, lpMethod, gap, timeLimit } = flags;
  return monitored((monitor) => {
    if (method === "stackelberg") {
      return solveStackelberg(model, { gap, timeLimit, onProgress: monitor.callback(describeSearch) });
    }
    const onProgress = monitor.callback(model.levels.length === 1 ? describeLp : describeCompromise);
    return solveCompromise(model, { rule, ties, concessions, epsilon, lpMethod, timeLimit, onProgress });
  });
}

function explainResult(model: MultilevelModel, result: SolveResult, timeLimit: number): Explanation {
  return monitored((monitor) => explain(model, result, { timeLimit, onProgress: monitor.callback(describeStage) }));
}

/** Only here is the exact package loaded, and mathjs with it. */
async function proveResult(model: MultilevelModel, result: SolveResult, timeLimit: number): Promise<Proof> {
  const { prove } = await import("@echelon-lp/exact");
  return monitored((monitor) => prove(model, result, { timeLimit, onProgress: monitor.callback(describeProof) }));
}
