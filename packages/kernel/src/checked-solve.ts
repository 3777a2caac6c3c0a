/* Runs an engine until its answer passes the check against the user's problem, or admits that it does not. */
import { readAnswer, readFarkas, readRay } from "./engine/answer.js";
import type { Engine } from "./engine/engine.js";
import { isStop, type Limits } from "./limits.js";
import { assess } from "./proof/assessment.js";
import { checkFarkas, checkRay } from "./proof/certificates.js";
import { ACCEPTABLE_ERROR, CANCELLATION, CERTIFICATE_ZERO, GOOD_ERROR } from "./tolerances.js";
import type { KernelOptions, LpProblem, LpResult, Status } from "./types.js";

const ATTEMPTS = 3;
/** How much of a certificate to take for rounding noise: each is tried in turn. */
const NOISE_LEVELS = [CANCELLATION, 0, CERTIFICATE_ZERO];

export function solveChecked(engine: Engine, options: KernelOptions, limits: Limits): LpResult {
  const { problem } = engine;
  const epsilon = options.epsilon ?? 0;
  let best: LpResult | undefined;
  let bestError = Infinity;
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const method = attempt === 0 ? (options.method ?? "auto") : "auto";
    const outcome = engine.solve(method, attempt === 0 ? epsilon : 0, Infinity, limits);
    const status: Status = outcome === "cutoff" ? "numerical-failure" : outcome;
    const farkas = status === "infeasible" ? provenFarkas(engine) : undefined;
    const ray = status === "unbounded" ? provenRay(engine) : undefined;
    const result = readAnswer(engine, status);
    let error = judge(problem, result, epsilon);
    if (farkas !== undefined) result.farkas = farkas;
    else if (ray !== undefined) result.ray = ray;
    else if (status === "infeasible" || status === "unbounded") error = Infinity;
    // A proof of infeasibility under tighter tolerances does not undo a point that met the usual ones.
    if (best !== undefined && bestError <= ACCEPTABLE_ERROR && status !== "optimal") break;
    if (best === undefined || error < bestError || (result.feasible && !best.feasible)) {
      best = result;
      bestError = error;
    }
    if (bestError <= GOOD_ERROR || attempt === ATTEMPTS - 1) break;
    if (status === "numerical-failure") engine.loosen();
    else engine.tighten();
  }
  const result = best ?? readAnswer(engine, "numerical-failure");
  if (!(bestError <= ACCEPTABLE_ERROR)) {
    result.status = "numerical-failure";
    result.beta = Infinity;
    delete result.ray;
  }
  if (result.status === "unbounded") {
    result.objective = problem.sense === "max" ? Infinity : -Infinity;
    result.beta = Infinity;
  }
  return result;
}

/** Completes a result, and returns the error in what its status claims of the point. A bad point is dropped. */
export function judge(problem: LpProblem, result: LpResult, epsilon: number): number {
  const { status } = result;
  const stopped = isStop(status);
  const errors = result.feasible ? assess(problem, result, status !== "optimal") : undefined;
  if (errors === undefined || !(errors.primal <= ACCEPTABLE_ERROR)) {
    dropPoint(result);
    return stopped || status === "infeasible" ? 0 : Infinity;
  }
  if (stopped) return 0;
  if (status === "optimal") return Number.isNaN(errors.optimal) ? Infinity : errors.optimal;
  if (status === "epsilon-optimal" && errors.optimal <= GOOD_ERROR) result.status = "optimal";
  const holds = status === "unbounded" || (status === "epsilon-optimal" && result.beta <= epsilon);
  return holds ? errors.primal : Infinity;
}

function dropPoint(result: LpResult): void {
  result.feasible = false;
  result.objective = NaN;
  result.beta = Infinity;
  for (const array of [result.x, result.activities, result.duals, result.reducedCosts]) array.fill(0);
}

export function provenFarkas(engine: Engine): Float64Array | undefined {
  for (const noise of NOISE_LEVELS) {
    const weights = readFarkas(engine, noise);
    if (checkFarkas(engine.problem, weights)) return weights;
  }
  return undefined;
}

export function provenRay(engine: Engine): Float64Array | undefined {
  return NOISE_LEVELS.map((noise) => readRay(engine, noise)).find((ray) => checkRay(engine.problem, ray));
}
