import { existsSync, readFileSync } from "node:fs";
import { prove } from "@echelon-lp/exact";
import { FormatError, readModel } from "@echelon-lp/formats";
import {
  type CompromiseResult,
  type MultilevelModel,
  react,
  type StackelbergResult,
  solveCompromise,
  solveStackelberg,
} from "@echelon-lp/multilevel";
import { agrees } from "../shared/measure.js";
import { type Entry, type Expected, isNoWorse, mismatches } from "./expectation.js";

export interface Verdict {
  /** How the model was solved, such as `primal` or `hold`. */
  variant: string;
  /** Empty if it matched. */
  faults: string[];
  /** Set where the search ran out of time and nothing that it found contradicts the expected value. */
  unfinished?: string;
}

/** Up to this many rows, an optimum must also be proved in exact arithmetic. */
const PROVED_ROWS = 500;

function faultsOf(model: MultilevelModel, result: CompromiseResult | StackelbergResult, expected: Expected): string[] {
  const faults = mismatches(model, result, expected);
  if (faults.length > 0 || result.status !== "optimal") return faults;
  const { status, message } = prove(model, result, { rowLimit: PROVED_ROWS });
  return status === "proved" || status === "too-large" ? [] : [message];
}

function load(path: string): MultilevelModel {
  const auxPath = path.replace(/\.(mps|lp)(\.gz)?$/, ".aux");
  const aux = auxPath !== path && existsSync(auxPath) ? { aux: readFileSync(auxPath), relax: true } : {};
  return readModel(readFileSync(path), { fileName: path, ...aux }).model;
}

/** The entry and the model decide the method: both rules, both forms of the kernel, or the Stackelberg search. */
export function checkFile(path: string, entry: Entry, timeLimit: number): Verdict[] {
  let model: MultilevelModel;
  try {
    model = load(path);
  } catch (error) {
    const isExpected = "refused" in entry && error instanceof FormatError;
    return [{ variant: "read", faults: isExpected ? [] : [String(error)] }];
  }
  if ("refused" in entry) return [{ variant: "read", faults: [`was read, but must be refused: ${entry.refused}`] }];
  if ("paper" in entry) {
    return (["paper", "hold"] as const).map((rule) => ({
      variant: rule,
      faults: faultsOf(model, solveCompromise(model, { rule, timeLimit }), entry[rule]),
    }));
  }
  if (model.levels.length > 1) return [checkStackelberg(model, entry, timeLimit)];
  return (["auto", "primal"] as const).map((lpMethod) => ({
    variant: lpMethod,
    faults: faultsOf(model, solveCompromise(model, { lpMethod, timeLimit }), entry),
  }));
}

function checkStackelberg(model: MultilevelModel, expected: Expected, timeLimit: number): Verdict {
  const variant = "stackelberg";
  const result = solveStackelberg(model, { timeLimit });
  const reachable = expected.objective ?? expected.noWorseThan;
  if (result.status === "time-limit" && reachable !== undefined) {
    const faults = isNoWorse(model, result.bound, reachable) ? [] : [`the bound ${result.bound} cuts off ${reachable}`];
    return { variant, faults, unfinished: `best ${result.objective}, gap ${(100 * result.gap).toFixed(2)}%` };
  }
  const faults = faultsOf(model, result, expected);
  if (result.status === "optimal") {
    // A value that is too good would pass `noWorseThan`, so the level below must also stay at the point.
    const choices = Object.fromEntries(model.levels[0].controls.map((name) => [name, result.values[name]]));
    const reaction = react(model, choices).objectives[1];
    if (!agrees(result.objectives[1], reaction)) faults.push(`level 2 gets ${result.objectives[1]}, not ${reaction}`);
  }
  return { variant, faults };
}
