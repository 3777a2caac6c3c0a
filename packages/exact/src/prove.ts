import { type Model, ModelError, type Solution } from "@echelon-lp/kernel";
import { checkKeys, Limits, unlessHalted } from "@echelon-lp/kernel/internal";
import type { MultilevelModel } from "@echelon-lp/model";
import { count, prepareModel, stopPhrase } from "@echelon-lp/model/internal";
import type { BalancedResult, CompromiseResult, StackelbergResult } from "@echelon-lp/multilevel";
import { isBalanced, isCompromise, isStackelberg } from "@echelon-lp/multilevel/internal";
import { ExactModel } from "./exact-model.js";
import { proveBalanced } from "./proofs/balanced.js";
import { proveCompromise } from "./proofs/compromise.js";
import { proveIntegerPoint, proveRelaxationInfeasible } from "./proofs/integer.js";
import { type Proved, proveInfeasible, proveUnbounded } from "./proofs/level.js";
import { type PointResult, proveFeasible, proveLp } from "./proofs/lp.js";
import { proveStackelberg } from "./proofs/stackelberg.js";
import type { Proof, ProofOptions } from "./types.js";
import { rejection, Unproved } from "./unproved.js";

/** @inline */
type Provable =
  BalancedResult | CompromiseResult | StackelbergResult | Solution | (PointResult & { feasible: boolean });
type Verdict = Pick<Proof, "status" | "message"> & Partial<Proof>;

/** Real models up to this size take seconds. In larger ones the fractions can have tens of thousands of digits. */
const DEFAULT_ROW_LIMIT = 2000;

/**
 * Computes a result again in rational arithmetic, and proves it with no tolerance. `claims` says what was proved. A
 * result that exact arithmetic contradicts is `rejected`, with the reason. With integer variables it proves only that
 * the point is feasible.
 *
 * The kernel only proposes a support. Exact pivots repair it if need be, and the point and the duals are then checked by
 * integer multiplication and comparison alone, so a fault in the kernel cannot produce a false proof. The work goes with
 * the length of the fractions, which reaches thousands of digits on dense models of a few hundred rows. A compromise
 * with many ties takes up to two LPs for each variable and level. Give such models a `timeLimit`.
 *
 * The proof is about the exact point, and the reported numbers must agree with it to a relative 1e-6, small ones too.
 * Around 0, a variable may be off by 1e-10 of its size in the model's units. So a model that is feasible only within the
 * kernel's tolerance is rejected, and so is a compromise that turns on a tie that holds only in floating point. If an
 * LP's exact optimum has the reported value but lies elsewhere, it is returned, with a caveat.
 *
 * A number of 13 digits or more that is the very double of a simple fraction, as `2/3` in a file gives, is read as that
 * fraction. Any other of more than 15 digits is read as the shortest decimal of its double. A caveat names each.
 *
 * @param model A multilevel model, or the kernel's model of one level. Each decimal in it is taken as written, but
 * a rounding residue such as 5.55e-17 is read as 0, as the solvers read it. A caveat then says so.
 * @param result What `solveCompromise`, `solveBalanced`, `solveStackelberg`, `solveMip` or the kernel's `solve` returned for it.
 * @param options By default there is no time limit, and a model may have 2,000 rows.
 * @throws ModelError for a model or an option that is not valid.
 * @example
 * const proof = prove(model, solveCompromise(model));
 * if (proof.status === "proved") console.log(proof.objectives); // ["19/4", "-19/4", "6"]
 */
export function prove(model: MultilevelModel | Model, result: Provable, options: ProofOptions = {}): Proof {
  checkOptions(options);
  if (typeof result?.status !== "string" || typeof result.values !== "object" || result.values === null) {
    throw new ModelError("result", "expected the result of a solve, with a status and values");
  }
  const prepared = prepareModel(isOneLevel(model) ? asMultilevel(model) : model);
  const { rowLimit = DEFAULT_ROW_LIMIT, timeLimit, onProgress } = options;
  const limits: Limits = new Limits({
    timeLimit,
    onPoll: () => onProgress?.({ pivots: limits.iterations, seconds: limits.seconds }),
  });
  const proof = ({ status, message, ...rest }: Verdict): Proof => {
    return { status, message, claims: [], caveats: [], objectives: [], values: {}, ...rest, pivots: limits.iterations };
  };
  const rows = prepared.rowNames.length;
  if (rows > rowLimit) {
    const message = `Nothing is proved: the model has ${count(rows, "row")}, and proofs are limited to ${count(rowLimit, "row")}.`;
    return proof({ status: "too-large", message });
  }
  return unlessHalted(
    () => proof(judge(new ExactModel(prepared, limits), result)),
    (stop) => {
      const status = stop === "cancelled" ? stop : "time-limit";
      return proof({ status, message: `Nothing is proved: the proof ${stopPhrase(status)}.` });
    },
  );
}

function judge(model: ExactModel, result: Provable): Verdict {
  model.limits.check();
  try {
    const { caveats = [], ...proved } = proveResult(model, result);
    return { status: "proved", ...proved, caveats: [...model.readingCaveats(), ...caveats] };
  } catch (error) {
    if (!(error instanceof Unproved)) throw error;
    const { status, message } = error;
    return { status, message, caveats: status === "rejected" ? model.readingCaveats() : [] };
  }
}

function proveResult(model: ExactModel, result: Provable): Proved {
  const { status } = result;
  const levelCount = model.compiled.levels.length;
  if (model.compiled.integer) return proveWithIntegers(model, result);
  if (isBalanced(result)) return proveBalancedResult(model, result);
  if (levelCount > 1 && isStackelberg(result)) {
    if (result.infeasibility?.reason === "conflict") return proveInfeasible(model);
    if (status === "infeasible" || status === "unbounded") throw onlySearched(status);
    if (result.feasible) return proveStackelberg(model, result);
  }
  const trace = isCompromise(result) ? result : undefined;
  if (status === "infeasible") {
    return trace?.stage === "step" ? proveCompromise(model, trace) : proveInfeasible(model);
  }
  if (status === "unbounded") return proveUnbounded(model, Math.min(trace?.level ?? 1, levelCount) - 1);
  if (!result.feasible) throw withoutPoint();
  if (status !== "optimal" && status !== "epsilon-optimal") return proveFeasible(model, result);
  if (levelCount === 1) return proveLp(model, result, trace?.ideals[0]?.support);
  if (trace) return proveCompromise(model, trace);
  throw rejection(`the result is for a model of one level, but this model has ${levelCount} levels`);
}

function proveBalancedResult(model: ExactModel, result: BalancedResult): Proved {
  const { status, stage, level = 1, stackelberg } = result;
  if (stage !== undefined && status !== "infeasible" && status !== "unbounded") {
    if (!result.feasible) throw withoutPoint();
    return proveFeasible(model, result);
  }
  if (stage === "stackelberg" && stackelberg) return proveResult(model, stackelberg);
  if (stage !== "ideal" || stackelberg) return proveBalanced(model, result);
  return status === "infeasible" ? proveInfeasible(model) : proveUnbounded(model, level - 1);
}

function proveWithIntegers(model: ExactModel, result: Provable): Proved {
  const { status } = result;
  const proved = status === "infeasible" ? proveRelaxationInfeasible(model) : undefined;
  if (proved) return proved;
  if (status === "infeasible" || status === "unbounded") throw onlySearched(status);
  if (!result.feasible) throw withoutPoint();
  return proveIntegerPoint(model, result);
}

function onlySearched(status: string): Unproved {
  const reason = `only the search shows that the model is ${status}, and the proof does not repeat it`;
  return new Unproved("unproved", `Nothing is proved: ${reason}.`);
}

function withoutPoint(): Unproved {
  return new Unproved("unproved", "Nothing is proved: the solve stopped without a point.");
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
