import { ModelError } from "@echelon-lp/kernel";
import { checkKeys, nearest, show } from "@echelon-lp/kernel/internal";

/** The path of a key that the user chose: `terms.x`, or `terms["x[1]"]`. */
export function member(path: string, key: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(key) ? `${path}.${key}` : `${path}[${JSON.stringify(key)}]`;
}

/** Whether a value holds its entries as own keys. A `Map` does not, and would read as empty. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !(Symbol.iterator in value);
}

export function checkRecord(value: unknown, path: string, what: string): void {
  if (!isRecord(value)) throw new ModelError(path, `expected ${what}, but found ${show(value)}`);
}

export function checkList(value: unknown, path: string, what: string): void {
  if (!Array.isArray(value)) throw new ModelError(path, `expected a list of ${what}, but found ${show(value)}`);
}

export function checkName(value: unknown, path: string): void {
  if (typeof value !== "string" || value === "")
    throw new ModelError(path, `expected a name, but found ${show(value)}`);
}

export function checkChoice(value: unknown, choices: readonly string[], path: string): void {
  if (typeof value === "string" && choices.includes(value)) return;
  throw new ModelError(path, `expected ${choices.map(show).join(" or ")}, but found ${show(value)}`);
}

export function checkFinite(value: unknown, path: string): void {
  if (!Number.isFinite(value)) throw new ModelError(path, `expected a finite number, but found ${show(value)}`);
}

/** The error for a name, in an option or a point, that is none of the model's variables. */
export function unknownVariable(columnNames: readonly string[], name: unknown, path: string): ModelError {
  const meant = typeof name === "string" ? nearest(name, columnNames) : undefined;
  const hint = meant === undefined ? "" : `; did you mean ${show(meant)}?`;
  return new ModelError(path, `the model has no variable ${show(name)}${hint}`);
}

/** A `min` or `max` as a number, given the infinity that means no limit on that side; `NaN` if it is not valid. */
export function limitValue(value: unknown, none: number): number {
  if (value === undefined || value === null) return none;
  return typeof value === "number" && value !== -none ? value : NaN;
}

/** The error for the side of `limits` that `limitValue` refuses. */
export function limitError(limits: { min?: unknown; max?: unknown }, path: string, owner: string): ModelError {
  const side = Number.isNaN(limitValue(limits.min, -Infinity)) ? "min" : "max";
  const reason = `the ${side} of ${owner} must be a finite number, or null for none, but is ${show(limits[side])}`;
  return new ModelError(`${path}.${side}`, reason);
}

/** Refuses a key that is not listed, and checks the limits and the callback that solves and analyses share. */
export function checkCommonOptions(
  options: { timeLimit?: unknown; gap?: unknown; nodeLimit?: unknown; onProgress?: unknown },
  otherKeys: readonly string[] = [],
): void {
  checkRecord(options, "options", "an object of options");
  checkKeys(options, [...otherKeys, "timeLimit", "onProgress"], "options");
  for (const key of ["timeLimit", "gap", "nodeLimit"] as const)
    if (options[key] !== undefined) checkAmount(options[key], `options.${key}`);
  if (options.onProgress !== undefined) checkType(options.onProgress, "function", "options.onProgress");
}

export function checkAmount(value: unknown, path: string): void {
  if (typeof value === "number" && value >= 0) return;
  throw new ModelError(path, `expected a number from 0, but found ${show(value)}`);
}

export function checkType(value: unknown, type: "boolean" | "function", path: string): void {
  if (typeof value !== type) throw new ModelError(path, `expected a ${type}, but found ${show(value)}`);
}
