/* The process in which one solver runs, so that it can be stopped at the time limit and its memory is its own. */
import type { LpProblem } from "@echelon-lp/kernel";
import { peakSoFar, repeated } from "../shared/measure.js";
import { generatedProblems } from "./generators.js";
import { SOLVERS, type TimedSolve } from "./solvers.js";

export interface SolveRequest {
  problem: LpProblem;
  /** How long to keep repeating the solve, in milliseconds. */
  budget: number;
}

/** The worker says `ready` once, and `started` before the timed part of each request. */
export type SolverMessage = "ready" | "started" | (TimedSolve & { peakMegabytes: number });

/** Long enough for the compilers of both JavaScript and WebAssembly to reach their top tier. */
const WARM_UP_MILLISECONDS = 150;
const WARM_UP_ROWS = 500;

function send(reply: SolverMessage): void {
  process.send?.(reply);
}

const [name, warmth] = process.argv.slice(2);
const solver = await SOLVERS[name]();
if (warmth === "warm") {
  for (const problem of generatedProblems().values()) {
    if (problem.matrix.rowCount <= WARM_UP_ROWS && problem.cost.length <= 10 * WARM_UP_ROWS) {
      repeated(solver(problem), WARM_UP_MILLISECONDS);
    }
  }
}
process.on("message", ({ problem, budget }: SolveRequest) => {
  const solve = solver(problem);
  send("started");
  setImmediate(() => send({ ...repeated(solve, budget), peakMegabytes: peakSoFar() }));
});
send("ready");
