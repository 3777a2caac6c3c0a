/** What the apps tell a user about a levels file. */
import type { MultilevelModel } from "@echelon-lp/model";
import { count, levelNames } from "@echelon-lp/model/internal";
import { FormatError } from "../common/format-error.js";
import type { FileContent } from "../common/types.js";
import { startsWithLevel } from "../lp/read-lp-text.js";
import { decode } from "../text/decode.js";

/** `regulator has 2 variables and 1 row; operator has 6 variables and 0 rows; 5 rows are common`. */
export function levelSizes(model: MultilevelModel): string {
  const names = levelNames(model);
  const sizes = model.levels.map(
    ({ controls, constraints = [] }, p) =>
      `${names[p]} has ${count(controls.length, "variable")} and ${count(constraints.length, "row")}`,
  );
  const common = model.constraints?.length ?? 0;
  return [...sizes, `${count(common, "row")} ${common === 1 ? "is" : "are"} common`].join("; ");
}

const ADDITIONS = /^[ \t]*(?:rows[ \t]+\S|objective[ \t]*\r?$|controls[ \t][^\\\n]{0,2000}\*)/im;

/** Whether a file seems to use what only a levels file may. A model could have such names, so this is only a hint. */
export function isLevelsFile(content: FileContent): boolean {
  try {
    const source = decode(content, undefined);
    return startsWithLevel(source) && ADDITIONS.test(source.text);
  } catch (error) {
    if (error instanceof FormatError) return false;
    throw error;
  }
}
