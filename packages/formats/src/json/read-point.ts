import type { FileContent, ReadOptions } from "../common/types.js";
import { decode } from "../text/decode.js";
import { Fields } from "./fields.js";
import { parseJson } from "./parser.js";
import { isObject, show } from "./values.js";

function coordinate(written: unknown): number {
  const parts = typeof written === "string" ? written.split("/") : [written];
  return parts.length === 2 ? Fields.number(parts[0]) / Fields.number(parts[1]) : Fields.number(written);
}

/**
 * Reads a point: a JSON object of values by variable, or a whole result that has one under `values`.
 * A value may be a string, and then also a fraction.
 *
 * @throws FormatError with the place of the fault.
 * @example
 * readPoint('{ "x": 0.5, "y": "7/2" }'); // { x: 0.5, y: 3.5 }
 */
export function readPoint(content: FileContent, options: Pick<ReadOptions, "fileName"> = {}): Record<string, number> {
  const fields: Fields = new Fields(decode(content, options.fileName));
  const root = parseJson(fields.source);
  if (!isObject(root)) fields.fail([], `expected values by variable, such as { "x": 1 }, found ${show(root)}`);
  const [values, path] = isObject(root.values) ? [root.values, ["values"]] : [root, []];
  const entries = Object.entries(values).map(([name, written]) => {
    const value = coordinate(written);
    if (!Number.isFinite(value)) fields.fail([...path, name], `expected a finite number, found ${show(written)}`);
    return [name, value];
  });
  return Object.fromEntries(entries);
}
