import type { CompiledModel } from "@echelon-lp/model";
import { count } from "@echelon-lp/model/internal";
import { AUX_LEVEL_NAMES } from "../aux-file/apply.js";
import type { Loss } from "../common/types.js";
import { type Named, nameComment } from "../model/name-comments.js";
import { LONGEST_STEM, NamePool } from "../model/name-pool.js";
import { quote } from "../text/wording.js";

/** What the other solvers that read a format take for a name. */
export interface NameRule {
  accepts(name: string): boolean;
  /** The characters that a stand-in may not hold. */
  forbidden: RegExp;
}

/** GLPK's and CPLEX's limit. */
export const LONGEST_NAME = 255;

/** A model name that survives as the rest of a line. */
export function isPlainTitle(name: string): boolean {
  return /^[!-?A-~](?:[ -?A-~]{0,200}[!-?A-~])?$/.test(name);
}

/** The names to write in a file for other solvers, and the comments that restore the real ones. */
export interface PortableNames {
  title: string;
  columns: string[];
  rows: string[];
  /** For the objective and any further rows. */
  rowPool: NamePool;
  comments: string[];
}

export function portableNames(model: CompiledModel, name: string, rule: NameRule, losses: Loss[]): PortableNames {
  const comments: string[] = [];
  const changed: [string, string][] = [];
  const replace = (names: string[], pool: NamePool, named: Named): string[] =>
    names.map((real) => {
      if (rule.accepts(real)) return real;
      const plain = real.normalize("NFKD").replace(/\p{M}/gu, "").replace(rule.forbidden, "_").slice(0, LONGEST_STEM);
      const standIn = pool.fresh(rule.accepts(plain) ? plain : `_${plain}`);
      comments.push(nameComment(named, standIn, real));
      changed.push([real, standIn]);
      return standIn;
    });

  const title = isPlainTitle(name) ? name : "";
  if (title !== name) comments.push(nameComment("model", "1", name));
  const defaults = model.levels.length === 1 ? ["level1"] : AUX_LEVEL_NAMES;
  for (const [p, level] of model.levels.entries()) {
    if (level.name !== defaults[p]) comments.push(nameComment("level", String(p + 1), level.name));
  }
  const rowPool = new NamePool(model.rowNames);
  const columns = replace(model.columnNames, new NamePool(model.columnNames), "variable");
  const rows = replace(model.rowNames, rowPool, "row");
  if (changed.length > 0) {
    const example = `${quote(changed[0][0])} is written ${quote(changed[0][1])}`;
    const message = `other solvers will see ${count(changed.length, "name")} changed (${example}); Echelon restores them from comments`;
    losses.push({ kind: "names", message });
  }
  return { title, columns, rows, rowPool, comments };
}
