import type { FormatErrorCode } from "../common/format-error.js";
import { parseNumber } from "../text/numbers.js";
import { type Path, showPath } from "../text/path.js";
import type { Source } from "../text/source.js";
import { quote, suggestion } from "../text/wording.js";
import { locateJson } from "./parser.js";
import { isObject, type JsonObject, show } from "./values.js";

/** A name, its value, and the steps from the table to that value. */
export type JsonEntry = [name: string, value: unknown, steps: Path];

/** Takes values out of another library's JSON, with a message at the path of any that is wrong. */
export class Fields {
  constructor(readonly source: Source) {}

  fail(path: Path, reason: string, code?: FormatErrorCode): never {
    this.source.fail(locateJson(this.source, path), reason, code);
  }

  /** A warning has a path but no line, which would cost another parse. */
  warn(kind: string, path: Path, reason: string): void {
    this.source.warn(kind, { path: showPath(path) }, reason);
  }

  warnOfUnknownKeys(object: JsonObject, known: readonly string[], path: Path): void {
    for (const key of Object.keys(object)) {
      if (!known.includes(key))
        this.warn("key", [...path, key], `the key ${quote(key)} is ignored${suggestion(key, known)}`);
    }
  }

  /** An object, or a list of `[name, value]` pairs, which is how a `Map` is saved. */
  entries(table: unknown, path: Path, what: string): JsonEntry[] {
    if (isObject(table)) return Object.keys(table).map((name) => [name, table[name], [name]]);
    if (!Array.isArray(table)) this.fail(path, `expected ${what}, found ${show(table)}`);
    return table.map((pair, k) => {
      if (!Array.isArray(pair) || pair.length !== 2)
        this.fail([...path, k], `expected a name and its value, found ${show(pair)}`);
      return [this.name(pair[0], [...path, k, 0]), pair[1], [k, 1]];
    });
  }

  name(value: unknown, path: Path): string {
    if (typeof value === "number" || (typeof value === "string" && value !== "")) return String(value);
    return this.fail(path, `expected a name, found ${show(value)}`);
  }

  /** A number, or a string that holds one; `NaN` for anything else. */
  static number(value: unknown): number {
    return typeof value === "number" ? value : typeof value === "string" ? parseNumber(value.trim()) : NaN;
  }
}
