/** Why a result holds no answer. */

import type { Conflict } from "@echelon-lp/kernel";
import { solveWithin } from "@echelon-lp/kernel/internal";
import type { CompiledModel } from "@echelon-lp/model";
import {
  conflictOf,
  conflictParts,
  figure,
  figureBelow,
  integralityFault,
  list,
  relaxed,
  stopPhrase,
} from "@echelon-lp/model/internal";
import type { BalancedResult } from "../balanced/index.js";
import type { CompromiseResult } from "../compromise/index.js";
import { isBalanced, isCompromise, isStackelberg, type Result } from "../result-kind.js";
import type { Analysis } from "./analysis.js";
import { floorsDiagnosis } from "./balanced-findings.js";
import { mismatch } from "./check-result.js";
import { tiesCostly } from "./findings.js";
import type { Diagnosis } from "./types.js";
import { findWorkableShare, toBounds, type Workable } from "./workable-share.js";

export function hasAnswer({ status, feasible }: Result): boolean {
  return feasible && status !== "unbounded";
}

/** For a result without an answer. */
export function diagnose(model: CompiledModel, result: Result, analysis: Analysis): Diagnosis {
  const own = isBalanced(result) ? diagnoseBalanced(model, result, analysis) : undefined;
  if (own) return own;
  const trace = isCompromise(result) ? result : undefined;
  if (result.status === "unbounded") return unbounded(model, (trace?.level ?? 1) - 1, result.ray ?? {});
  if (result.status !== "infeasible") {
    const { bound = NaN, integer } = trace ?? {};
    const known = Number.isFinite(bound) ? ` No point is better than ${figure(bound)}.` : "";
    return {
      kind: "stopped",
      message: `The solve ${stopPhrase(result.status, integer || !trace)} before it found a point.${known}`,
    };
  }
  if (trace?.stage === "step") return narrowing(model, trace, analysis);
  const known = isStackelberg(result) ? result.infeasibility : undefined;
  if (known?.reason === "no-reaction" || known?.reason === "no-worst-reply")
    return { kind: known.reason, message: known.message, level: known.level };
  if (known?.reason === "no-equilibrium") return { kind: known.reason, message: known.message, levels: known.levels };
  if (known?.reason === "coupling") return { kind: "coupling", message: known.message, rows: known.rows };
  if (known?.reason === "integrality")
    return { kind: "integrality", message: known.message, variables: known.variables };
  const found = known?.conflict ?? conflictAt(model, 0, analysis);
  if (found === undefined && result.method !== "stackelberg") {
    if (model.integer) return { kind: "integrality", ...integralityFault(model) };
    throw mismatch("status", "the model is feasible");
  }
  const conflict = found ?? unknownConflict();
  // With two levels or more, a Stackelberg model may be infeasible although its rows can be met.
  if (result.method === "stackelberg" && conflict.rows.length + conflict.bounds.length === 0) {
    const message = "There is no point that the lower levels accept. The search for the cause did not finish.";
    return { kind: "stopped", message };
  }
  return { kind: "conflict", message: conflictMessage(conflict, model.integer !== undefined), conflict };
}

/** The causes that only a balanced compromise has. */
function diagnoseBalanced(model: CompiledModel, result: BalancedResult, analysis: Analysis): Diagnosis | undefined {
  const { status, stage, stackelberg, level = 1, ray = {} } = result;
  if (stage === "stackelberg") {
    const opening = "There is no Stackelberg outcome to start from";
    if (!stackelberg || hasAnswer(stackelberg)) {
      return {
        kind: "stopped",
        message: `${opening}: its search ${stopPhrase(status, true)}. A gap would end it sooner.`,
      };
    }
    const cause = diagnose(model, stackelberg, analysis);
    return { ...cause, message: `${opening}. ${cause.message}` };
  }
  if (result.resolvingTies) {
    const fact = `The solve ${stopPhrase(status, result.integer)} while it was resolving the ties of the levels' ideals.`;
    return { kind: "stopped", message: tiesCostly(fact).message };
  }
  if (status !== "unbounded")
    return stage === "floors" && status === "infeasible" ? floorsDiagnosis(result) : undefined;
  const { name } = model.levels[level - 1];
  const remedy = `A share is measured up to the ideal, so limit one of these variables, or the objective of ${name}, by a bound or a row.`;
  return unbounded(model, level - 1, ray, remedy);
}

function unknownConflict(): Conflict {
  return { rows: [], bounds: [], irreducible: false };
}

/**
 * Solves again the LP of `level` that was found infeasible, or the relaxation of its MILP.
 * @returns Nothing if that is feasible, and an empty conflict if the search was stopped before it had one.
 */
function conflictAt(model: CompiledModel, level: number, analysis: Analysis): Conflict | undefined {
  if (!analysis.begin("conflict")) return unknownConflict();
  const { status, conflict } = solveWithin({ ...relaxed(model), ...model.levels[level] }, analysis.limits, {
    conflict: true,
  });
  if (status === "optimal" || status === "unbounded") return undefined;
  // A limit that cuts the search short still leaves the status `infeasible`.
  if (analysis.record(status) && !conflict?.irreducible) analysis.begin("conflict");
  return conflict ? conflictOf(model, conflict) : unknownConflict();
}

function conflictMessage(conflict: Conflict, hasIntegers: boolean): string {
  const count = conflict.rows.length + conflict.bounds.length;
  if (count === 0) return "No point meets all the rows and bounds. The search for those at fault did not finish.";
  const parts = conflictParts(conflict, "bound");
  const opening = hasIntegers ? "Even if no value has to be whole, no point meets" : "No point meets";
  if (count === 1) return `${opening} ${parts}.`;
  const remedy = conflict.irreducible ? " Without any one of them, the others could be met." : "";
  return `${opening} these limits together: ${parts}.${remedy}`;
}

function unbounded(
  model: CompiledModel,
  level: number,
  ray: Record<string, number>,
  remedy = "A row or a bound is probably missing.",
): Diagnosis {
  const { name, sense } = model.levels[level];
  const names = Object.keys(ray).sort((a, b) => Math.abs(ray[b]) - Math.abs(ray[a]));
  const moves = [
    { verb: "rise", movers: names.filter((variable) => ray[variable] > 0) },
    { verb: "fall", movers: names.filter((variable) => ray[variable] < 0) },
  ].flatMap(({ verb, movers }) =>
    movers.length > 0 ? `${list(movers)} ${verb}${movers.length === 1 ? "s" : ""}` : [],
  );
  const subject = model.levels.length === 1 ? "The objective" : `The objective of ${name}`;
  const along = moves.length > 0 ? ` as ${moves.join(" while ")}` : "";
  const message = `${subject} ${sense === "max" ? "grows" : "falls"} without end${along}. ${remedy}`;
  return { kind: "unbounded", message, level: name, direction: { ...ray } };
}

function narrowing(model: CompiledModel, result: CompromiseResult, analysis: Analysis): Diagnosis {
  const step = result.steps[result.steps.length - 1];
  const workable = findWorkableShare(model, result, result.ranges ?? step.ranges, analysis);
  const box = toBounds(step.ranges);
  const found = conflictAt({ ...model, columnMin: box.min, columnMax: box.max }, step.level - 1, analysis);
  const conflict = found ?? unknownConflict();
  const parts = conflictParts(conflict, "range end");
  const detail = !found && model.integer ? " with whole values" : parts && `: none meets ${parts}`;
  const cause = `The ranges narrowed for ${step.name} leave it no point${detail}.`;
  return {
    kind: "narrowing",
    message: `${cause} ${remedy(workable)}`,
    level: step.name,
    conflict,
    workableShare: workable.share,
    workableConcessions: workable.concessions,
  };
}

function remedy({ share, concessions }: Workable): string {
  if (share === null)
    return "No share of the concessions would work: even with none, a step has no point. The rule hold always leaves one.";
  if (Number.isNaN(share)) return "The search for concessions that would work did not finish.";
  if (share === 0) return "No share of the concessions above 0 would work; without them, every step has a point.";
  const amounts = Object.keys(concessions).map((name) => `${name} = ${figureBelow(concessions[name])}`);
  return `At most ${figureBelow(100 * share)}% of the concessions would work: ${list(amounts)}.`;
}
