import type { CompiledModel } from "@echelon-lp/model";
import { columnsByLevel, isAlongside } from "@echelon-lp/model/internal";
import { keywordMeant, keywordSpelt } from "../lp/keywords.js";
import { FUNCTION_CALL } from "../lp/spelling.js";
import { asciiString, nameComment } from "../model/name-comments.js";
import { printable } from "../text/wording.js";
import { objectiveTerms, rowTerms, rowText, variablesText, wrap } from "./lp-text.js";
import { isPlainTitle } from "./names.js";

const BARE_NAME = /^[\p{L}_][\p{L}\p{N}_.]*(?:\[[\p{L}\p{N}_.,]{1,200}\]|\([\p{N}_,]{1,200}\))?$/u;
const RESERVED = /^(?:inf|infinity|nan|urs|unrestricted|alongside|common)$|[²³]$/i;

/** A name as it is, or in double quotes if it could be taken for anything else. */
function spell(name: string): string {
  const isBare =
    BARE_NAME.test(name) &&
    !RESERVED.test(name) &&
    !FUNCTION_CALL.test(name) &&
    !keywordSpelt(name, 0) &&
    !keywordMeant(name, 0);
  return isBare ? name : printable(name) === name ? JSON.stringify(name) : asciiString(name);
}

export function writeMlp(model: CompiledModel, name: string): string {
  const names = model.columnNames.map(spell);
  const terms = rowTerms(model.matrix, names);
  const lines: string[] = [];
  if (name !== "") lines.push(isPlainTitle(name) ? `\\Problem name: ${name}` : `\\ ${nameComment("model", "1", name)}`);
  const owned = columnsByLevel(model);
  let row = 0;
  for (const [p, level] of model.levels.entries()) {
    const controls = owned[p].map((j) => names[j]);
    const concessions = Array.from(level.concessions, ([j, concession]) => `${names[j]} = ${concession}`);
    lines.push(
      `Level ${spell(level.name)}`,
      ...(isAlongside(model, p) ? ["  Alongside"] : []),
      wrap("  Controls", controls),
    );
    lines.push(wrap(level.sense === "max" ? "  Maximize" : "  Minimize", objectiveTerms(level, names, false)));
    if (concessions.length > 0) lines.push(wrap("  Concessions", concessions));
    for (let heading = ""; model.rowLevel[row] === p; row++) {
      const due = model.common?.[row] ? "Common" : "Subject To";
      if (due !== heading) lines.push(due);
      heading = due;
      lines.push(rowText(spell(model.rowNames[row]), terms[row], model.rowMin[row], model.rowMax[row]));
    }
  }
  return [...lines, ...variablesText(model, names), "End", ""].join("\n");
}
