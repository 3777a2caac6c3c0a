/**
 * Other solvers read only plain names. Where a model has others, the LP and MPS writers use stand-ins and open the
 * file with comments that give the real ones, such as `\ echelon variable x_1_2_ "x[1,2]"`, for the readers to restore.
 */

import { jsonEscape, quote } from "../text/wording.js";
import type { Draft } from "./draft.js";

export type Named = "model" | "level" | "variable" | "row";

/** The name as a JSON string in ASCII alone, which no change of encoding can harm. */
export function asciiString(name: string): string {
  return JSON.stringify(name).replace(/[^ -~]/g, jsonEscape);
}

/** @param standIn For a level, its number from 1. */
export function nameComment(named: Named, standIn: string, name: string): string {
  return `echelon ${named} ${standIn} ${asciiString(name)}`;
}

function parseName(literal: string): string | undefined {
  try {
    return JSON.parse(literal);
  } catch {
    return undefined;
  }
}

export function restoreNames(draft: Draft): void {
  const { source } = draft;
  const pattern = /\s*[*\\](?:\s+echelon\s+(model|level|variable|row)\s+(\S+)\s+(".*")|.*)/iy;
  const real = {
    model: new Map<string, string>(),
    level: new Map<string, string>(),
    variable: new Map<string, string>(),
    row: new Map<string, string>(),
  };
  for (let match = pattern.exec(source.text); match !== null; match = pattern.exec(source.text)) {
    if (match[1] === undefined) continue;
    const place = { start: pattern.lastIndex - match[3].length, end: pattern.lastIndex };
    const name = parseName(match[3]) || source.fail(place, "expected a name as a JSON string");
    draft.checkName(name);
    real[match[1].toLowerCase() as Named].set(match[2], name);
  }
  const restore = (names: (string | undefined)[], named: Named): void => {
    if (real[named].size === 0) return;
    const seen = new Set<string>();
    for (const [k, standIn] of names.entries()) {
      const name = real[named].get(named === "level" ? String(k + 1) : (standIn ?? "")) ?? standIn;
      if (name === undefined) continue;
      if (seen.has(name)) source.fail(undefined, `the opening comments give two ${named}s the name ${quote(name)}`);
      seen.add(name);
      names[k] = name;
    }
  };
  const levelNames = draft.levels.map((level) => level.name);
  restore(draft.columnNames, "variable");
  restore(draft.rowNames, "row");
  restore(levelNames, "level");
  for (const [p, level] of draft.levels.entries()) level.name = levelNames[p];
  draft.name = real.model.values().next().value ?? draft.name;
}
