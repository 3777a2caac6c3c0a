import type { Status } from "@echelon-lp/kernel";
import type { Finding, MultilevelModel } from "@echelon-lp/multilevel";
import { count } from "../terminal/text.js";

export const STATUS_WORDS: Record<Status, string> = {
  optimal: "optimal",
  "epsilon-optimal": "epsilon-optimal",
  infeasible: "infeasible",
  unbounded: "unbounded",
  "time-limit": "stopped at the time limit",
  "iteration-limit": "stopped at the iteration limit",
  cancelled: "cancelled",
  "numerical-failure": "stopped by a numerical failure",
};

export const RELATIONS = { min: ">=", max: "<=", equal: "=" } as const;

/** A fraction of more characters than this tells a reader nothing. */
const LONGEST_FRACTION = 32;

export function levelNames(model: MultilevelModel): string[] {
  return model.levels.map((level, p) => level.name ?? `level${p + 1}`);
}

export function modelSize({ levels, constraints = [] }: MultilevelModel): string {
  const variables = levels.reduce((total, level) => total + level.controls.length, 0);
  const rows = levels.reduce((total, level) => total + (level.constraints?.length ?? 0), constraints.length);
  return [count(levels.length, "level"), count(variables, "variable"), count(rows, "row")].join(", ");
}

/** The library's sentence, and the flag that acts on it. */
export function findingText(finding: Finding): string {
  const rule = "suggestedRule" in finding ? finding.suggestedRule : undefined;
  return rule ? `${finding.message} Try --rule ${rule}.` : finding.message;
}

export function fractionText(fraction: string | undefined, verbose: boolean): string {
  if (fraction === undefined) return "";
  return verbose || fraction.length <= LONGEST_FRACTION ? fraction : "(long: see --verbose)";
}
