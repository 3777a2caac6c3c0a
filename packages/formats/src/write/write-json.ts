import type { MultilevelModel } from "@echelon-lp/model";
import { jsonEscape } from "../text/wording.js";

/** On one line, with room to breathe. An infinite limit becomes `null`, which means the same. */
function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const members = membersOf(value).map(([key, member]) => `${JSON.stringify(key)}: ${inline(member)}`);
  return members.length === 0 ? "{}" : `{ ${members.join(", ")} }`;
}

function membersOf(object: object): [string, unknown][] {
  return Object.entries(object).filter(([, member]) => member !== undefined);
}

function block(open: string, lines: string[], close: string, indent: string): string {
  if (lines.length === 0) return open + close;
  return `${open}\n${indent}  ${lines.join(`,\n${indent}  `)}\n${indent}${close}`;
}

/** A model or a level, with a line for each key, variable and row. */
function spread(object: object, indent: string): string {
  const inner = `${indent}  `;
  const member = (key: string, value: unknown): string => {
    if (key === "variables") {
      return block(
        "{",
        membersOf(value as object).map(([name, bounds]) => `${JSON.stringify(name)}: ${inline(bounds)}`),
        "}",
        inner,
      );
    }
    if (key === "levels")
      return block(
        "[",
        (value as object[]).map((level) => spread(level, `${inner}  `)),
        "]",
        inner,
      );
    return key === "constraints" ? block("[", (value as object[]).map(inline), "]", inner) : inline(value);
  };
  return block(
    "{",
    membersOf(object).map(([key, value]) => `"${key}": ${member(key, value)}`),
    "}",
    indent,
  );
}

export function writeJson(model: MultilevelModel): string {
  // JSON escapes only the first 32 control characters; a terminal acts on these too.
  return `${spread(model, "").replace(/[\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g, jsonEscape)}\n`;
}
