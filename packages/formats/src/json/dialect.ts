import type { Source } from "../text/source.js";
import { nearest } from "../text/wording.js";
import { locateJson } from "./parser.js";
import { isObject, type JsonObject, show } from "./values.js";

export type JsonDialect = "json" | "javascript-lp-solver" | "yalps";

export function rootObject(source: Source, value: unknown): JsonObject {
  if (isObject(value)) return value;
  return source.fail(locateJson(source, []), `expected an object that holds a model, found ${show(value)}`);
}

/** Tells the three kinds of JSON apart by their keys. The two libraries' default senses differ, so a mix is refused. */
export function dialectOf(source: Source, root: JsonObject): JsonDialect {
  const keys = Object.keys(root);
  const find = (...wanted: string[]): string | undefined => keys.find((key) => wanted.includes(key));
  if (find("levels") || isObject(root.objective)) return "json";
  const solverKey = find("optimize", "opType");
  const yalpsKey = find("objective", "direction");
  if (solverKey && yalpsKey) {
    const reason = `"${yalpsKey}" is a key of YALPS and "${solverKey}" one of javascript-lp-solver; use the keys of one`;
    source.fail(locateJson(source, [yalpsKey]), reason);
  }
  if (solverKey) return "javascript-lp-solver";
  if (yalpsKey) return "yalps";
  if (!find("variables") || !find("constraints") || keys.some((key) => nearest(key, ["levels"]))) return "json";
  if (Array.isArray(root.constraints) && !Array.isArray(root.constraints[0])) return "json";
  return find("ints", "unrestricted") || keys.some((key) => nearest(key, ["optimize"]))
    ? "javascript-lp-solver"
    : "yalps";
}
