// The table of `echelon solve --csv`: a line for the status, and one for each objective and each variable.
import { holdsAnswer, levelNames } from "@echelon-lp/model/internal";
import type { MultilevelModel } from "@echelon-lp/multilevel";
import { isBalanced } from "@echelon-lp/multilevel/internal";
import { print } from "../terminal/messages.js";
import type { SolveResult } from "./answer.js";
import { csv } from "./csv.js";

export function printAnswerCsv(model: MultilevelModel, result: SolveResult): void {
  const { status, objectives, values } = result;
  const names = levelNames(model);
  const rows: (string | number)[][] = [
    ["kind", "level", "name", "value"],
    ["status", "", status, ""],
  ];
  if (holdsAnswer(result)) {
    for (const [p, value] of objectives.entries()) rows.push(["objective", names[p], model.levels[p].sense, value]);
    // The bound of a balanced compromise is on a share, not on an objective.
    if (!isBalanced(result) && result.bound !== undefined)
      rows.push(["bound", names[0], "", result.bound], ["gap", names[0], "", result.gap ?? NaN]);
    for (const [p, { controls }] of model.levels.entries()) {
      for (const name of controls) rows.push(["variable", names[p], name, values[name]]);
    }
  }
  print(csv(rows));
}
