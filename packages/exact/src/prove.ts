import { type Model, ModelError, type Solution } from "@echelon-lp/kernel";
import { checkKeys } from "@echelon-lp/kernel/internal";
import { compileModel, type MultilevelModel } from "@echelon-lp/model";
import type { CompromiseResult, StackelbergResult } from "@echelon-lp/multilevel";
import { Budget, rejection, Unproved } from "./budget.js";
import { ExactModel } from "./exact-model.js";
import { proveCompromise } from "./proofs/compromise.js";
import { type Proved, proveInfeasible, proveUnbounded } from "./proofs/level.js";
import { proveFeasible, proveLp } from "./proofs/lp.js";
import { proveStackelberg } from "./proofs/stackelberg.js";
import type { Proof, ProofOptions } from "./types.js";

type Result = CompromiseResult | StackelbergResult | Solution;

/** Up to here, real models take seconds. Beyond, the fractions can run to tens of thousands of digits. */
const DEFAULT_ROW_LIMIT = 2000;

/**
 * Computes a result again in rational arithmetic, and proves it with no tolerance. `claims` says what was proved. A
 * result that exact arithmetic contradicts is `rejected`, with the reason.
 *
 * @param model A multilevel model, or the kernel's model of one level. Each decimal in it is taken as written.
 * @param result What `solveCompromise`, `solveStackelberg` or the kernel's `solve` returned for it.
 * @param options By default there is no time limit, and a model may have 2,000 rows.
 * @throws ModelError for a model or an option that is not valid.
 * @example
 * const proof = prove(model, solveCompromise(model));
 * if (proof.status === "proved") console.log(proof.objectives); // ["19/4", "-19/4", "6"]
 */
export function prove(model: MultilevelModel | Model, result: Result, options: ProofOptions = {}): Proof {
  checkOptions(options);
  if (typeof result?.status !== "string" || typeof result.values !== "object" || result.values === null) {
    throw new ModelError("result", "expected the result of a solve, with a status and values");
  }
  const compiled = compileModel(isOneLevel(model) ? asMultilevel(model) : model);
  const budget = new Budget(options);
  const blank = { claims: [], caveats: [], objectives: [], values: {} };
  const { rowLimit = DEFAULT_ROW_LIMIT } = options;
  if (compiled.rowNames.length > rowLimit) {
    const message = `Nothing is proved: the model has ${compiled.rowNames.length} rows, and proofs are limited to ${rowLimit}.`;
    return { status: "too-large", message, ...blank, pivots: 0 };
  }
  try {
    budget.check();
    const exact = new ExactModel(compiled, budget);
    const { message, caveats = [], ...proved } = proveResult(exact, result, budget);
    caveats.push(...exact.readingCaveats());
    return { status: "proved", message, ...blank, ...proved, caveats, pivots: budget.pivots };
  } catch (error) {
    if (!(error instanceof Unproved)) throw error;
    return { status: error.status, message: error.message, ...blank, pivots: budget.pivots };
  }
}

function proveResult(model: ExactModel, result: Result, budget: Budget): Proved {
  const { status } = result;
  const levelCount = model.compiled.levels.length;
  if (levelCount > 1 && "nodes" in result) {
    if (result.infeasibility?.reason === "conflict") return proveInfeasible(model, budget);
    if (status === "infeasible" || status === "unbounded") {
      throw new Unproved("unproved", `Nothing is proved: the model is ${status} by the search, which is not repeated.`);
    }
    if (result.feasible) return proveStackelberg(model, result, budget);
  }
  const trace = "ideals" in result ? result : undefined;
  if (status === "infeasible") {
    return trace?.stage === "step" ? proveCompromise(model, trace, budget) : proveInfeasible(model, budget);
  }
  if (status === "unbounded") return proveUnbounded(model, Math.min(trace?.level ?? 1, levelCount) - 1, budget);
  if (!result.feasible) throw new Unproved("unproved", "Nothing is proved: the solve stopped without a point.");
  if (status !== "optimal" && status !== "epsilon-optimal") return proveFeasible(model, result, budget);
  if (levelCount === 1) return proveLp(model, result, budget, trace?.ideals[0]?.support);
  if (trace) return proveCompromise(model, trace, budget);
  throw rejection(`the result is that of one level, but the model has ${levelCount}`);
}

function isOneLevel(model: MultilevelModel | Model): model is Model {
  return typeof model === "object" && model !== null && "sense" in model && !("levels" in model);
}

function asMultilevel({ sense, objective, constant, constraints = [], variables = {} }: Model): MultilevelModel {
  const mentions = [objective, ...constraints.map((row) => row?.terms), variables];
  const controls = [...new Set(mentions.flatMap((terms) => Object.keys(terms ?? {})))];
  return { variables, constraints, levels: [{ sense, objective, constant, controls }] };
}

function checkOptions(options: ProofOptions): void {
  checkKeys(options, ["timeLimit", "rowLimit", "onProgress"], "options");
  for (const key of ["timeLimit", "rowLimit"] as const) {
    const value = options[key];
    if (value === undefined || (typeof value === "number" && value >= 0)) continue;
    throw new ModelError(`options.${key}`, `expected a number from 0, but found ${String(value)}`);
  }
  if (options.onProgress !== undefined && typeof options.onProgress !== "function") {
    throw new ModelError("options.onProgress", "expected a function");
  }
}
