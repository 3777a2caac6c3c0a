import { ModelError, nearest } from "@echelon-lp/kernel";

/** A value as a message shows it. */
export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (Array.isArray(value)) return "a list";
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `the bigint ${value}`;
  if (value instanceof Map) return "a Map";
  if (value === undefined) return "nothing";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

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
