import { figuresBeside, wholePercentage } from "@echelon-lp/model/internal";
import type { LevelScale } from "@echelon-lp/multilevel";
import type { TextColumn } from "../terminal/table.js";
import { SATISFACTION_KEY } from "./wording.js";

/** Every level's value and satisfaction at one point. Both are empty where there is no point. */
interface Standing {
  objectives: number[];
  satisfactions: number[];
}

export const STANDINGS_KEY = `The percentage beside each value is the satisfaction. ${SATISFACTION_KEY}`;

/** For each level a column of values, and one of satisfactions where there are other levels to measure by. */
export function standingColumns(levels: readonly LevelScale[], rows: readonly Standing[]): TextColumn<Standing>[] {
  const format = figuresBeside(rows.flatMap((row) => row.objectives));
  return levels.flatMap(({ name, sense }, p): TextColumn<Standing>[] => [
    { heading: `${name} (${sense})`, align: "number", cell: (row) => format(row.objectives[p] ?? NaN) },
    { heading: "", align: "right", cell: (row) => (levels.length > 1 ? wholePercentage(row.satisfactions[p]) : "") },
  ]);
}
