/** CPLEX LP in the subset that other solvers read too. */

import type { CompiledModel } from "@echelon-lp/model";
import { count } from "@echelon-lp/model/internal";
import type { Loss } from "../common/types.js";
import { keywordSpelt } from "../lp/keywords.js";
import { FUNCTION_CALL } from "../lp/spelling.js";
import { quoteSome } from "../text/wording.js";
import { isTwoSided, objectiveTerms, rowTerms, rowText, variablesText, wrap } from "./lp-text.js";
import { LONGEST_NAME, type NameRule, portableNames } from "./names.js";
import type { PortableFile } from "./write-aux.js";

/** HiGHS takes whatever begins with `inf` or `nan` for a number, and these words for keywords wherever they stand. */
const RESERVED = /^(?:inf|nan|(?:subject|such|to|that|urs|unrestricted|lazy|user)$)/i;
const PORTABLE = /^[A-Za-z_][\w.#]*(?:\([\w.,]*\))*$/;

const LP_NAMES: NameRule = {
  accepts: (name) =>
    name.length <= LONGEST_NAME &&
    PORTABLE.test(name) &&
    !RESERVED.test(name) &&
    !FUNCTION_CALL.test(name) &&
    !keywordSpelt(name, 0),
  forbidden: /[^\w.]/g,
};

export function writeLp(model: CompiledModel, name: string, losses: Loss[]): PortableFile {
  const { title, columns, rows, rowPool, comments } = portableNames(model, name, LP_NAMES, losses);
  const [leader] = model.levels;
  const lines = comments.map((comment) => `\\ ${comment}`);
  if (title !== "") lines.push(`\\Problem name: ${title}`);
  lines.push(leader.sense === "max" ? "Maximize" : "Minimize");
  lines.push(wrap(`  ${rowPool.fresh("obj")}:`, objectiveTerms(leader, columns, true)), "Subject To");

  const followerRows: string[] = [];
  const split: string[] = [];
  for (const [i, terms] of rowTerms(model.matrix, columns).entries()) {
    const [min, max] = [model.rowMin[i], model.rowMax[i]];
    const add = (rowName: string, low: number, high: number): void => {
      lines.push(rowText(rowName, terms, low, high));
      if (model.rowLevel[i] === 1) followerRows.push(rowName);
    };
    if (isTwoSided(min, max)) {
      split.push(model.rowNames[i]);
      add(rowPool.fresh(`${rows[i]}_min`), min, Infinity);
      add(rowPool.fresh(`${rows[i]}_max`), -Infinity, max);
    } else if (min > -Infinity || max < Infinity) add(rows[i], min, max);
  }
  if (split.length > 0) {
    const which = `${count(split.length, "row")} with two limits (${quoteSome(split)})`;
    losses.push({
      kind: "rows",
      message: `${which} became a "_min" and a "_max" row each, the form that other solvers read`,
    });
  }
  return { text: [...lines, ...variablesText(model, columns), "End", ""].join("\n"), title, columns, followerRows };
}
