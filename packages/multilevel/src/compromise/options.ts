import { ModelError } from "@echelon-lp/kernel";
import { checkAmount, checkChoice, checkCommonOptions, checkType } from "@echelon-lp/model/internal";
import type { CompromiseOptions } from "./types.js";

/** Checks every option but the concessions, which need the model's names. */
export function checkCompromiseOptions(options: CompromiseOptions, levelCount: number): void {
  checkCommonOptions(options, ["rule", "ties", "epsilon", "gap", "nodeLimit", "concessions", "lpMethod", "supports"]);
  const { rule, ties, lpMethod, supports, epsilon } = options;
  if (rule !== undefined) checkChoice(rule, ["paper", "hold"], "options.rule");
  if (ties !== undefined) checkChoice(ties, ["resolve", "ignore"], "options.ties");
  if (lpMethod !== undefined) checkChoice(lpMethod, ["auto", "primal", "dual"], "options.lpMethod");
  if (supports !== undefined) checkType(supports, "boolean", "options.supports");
  if (Array.isArray(epsilon)) {
    if (epsilon.length !== levelCount) {
      throw new ModelError(
        "options.epsilon",
        `expected one number for each of the ${levelCount} levels, but found ${epsilon.length}`,
      );
    }
    for (const [p, value] of epsilon.entries()) checkAmount(value, `options.epsilon[${p}]`);
  } else if (epsilon !== undefined) checkAmount(epsilon, "options.epsilon");
}

/** The epsilon of level `p`, from 0. */
export function epsilonOf({ epsilon = 0 }: CompromiseOptions, p: number): number {
  return typeof epsilon === "number" ? epsilon : epsilon[p];
}
