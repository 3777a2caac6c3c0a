import { checkKeys, ModelError } from "@echelon-lp/kernel";
import { checkRecord, show } from "./compile/checks.js";

/** Refuses a key that is not listed, and checks the two options that every solve and analysis takes. */
export function checkCommonOptions(
  options: { timeLimit?: unknown; onProgress?: unknown },
  otherKeys: readonly string[] = [],
): void {
  checkRecord(options, "options", "an object of options");
  checkKeys(options, [...otherKeys, "timeLimit", "onProgress"], "options");
  if (options.timeLimit !== undefined) checkAmount(options.timeLimit, "options.timeLimit");
  if (options.onProgress !== undefined) checkType(options.onProgress, "function", "options.onProgress");
}

export function checkAmount(value: unknown, path: string): void {
  if (typeof value === "number" && value >= 0) return;
  throw new ModelError(path, `expected a number from 0, but found ${show(value)}`);
}

export function checkType(value: unknown, type: "boolean" | "function", path: string): void {
  if (typeof value !== type) throw new ModelError(path, `expected a ${type}, but found ${show(value)}`);
}
