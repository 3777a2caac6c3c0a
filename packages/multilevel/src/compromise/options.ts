import { checkKeys, ModelError } from "@echelon-lp/kernel";
import { checkChoice, checkRecord, show } from "../compile/checks.js";
import type { CompromiseOptions } from "./types.js";

const KEYS = ["rule", "ties", "epsilon", "concessions", "lpMethod", "timeLimit", "supports", "onProgress"];

/** Checks every option but the concessions, which need the model's names. */
export function checkOptions(options: CompromiseOptions, levelCount: number): void {
  checkRecord(options, "options", "an object of options");
  checkKeys(options, KEYS, "options");
  const { rule, ties, lpMethod, timeLimit, supports, onProgress, epsilon } = options;
  if (rule !== undefined) checkChoice(rule, ["paper", "hold"], "options.rule");
  if (ties !== undefined) checkChoice(ties, ["resolve", "ignore"], "options.ties");
  if (lpMethod !== undefined) checkChoice(lpMethod, ["auto", "primal", "dual"], "options.lpMethod");
  if (timeLimit !== undefined) checkAmount(timeLimit, "options.timeLimit");
  if (supports !== undefined) checkType(supports, "boolean", "options.supports");
  if (onProgress !== undefined) checkType(onProgress, "function", "options.onProgress");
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

function checkAmount(value: unknown, path: string): void {
  if (typeof value !== "number" || !(value >= 0))
    throw new ModelError(path, `expected a number from 0, but found ${show(value)}`);
}

function checkType(value: unknown, type: "boolean" | "function", path: string): void {
  if (typeof value !== type) throw new ModelError(path, `expected a ${type}, but found ${show(value)}`);
}
