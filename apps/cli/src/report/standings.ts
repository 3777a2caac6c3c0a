import { figuresBeside, wholePercentage } from "@echelon-lp/model/internal";
import type { LevelScale } from "@echelon-lp/multilevel";
import type { Column } from "../terminal/table.js";

/** Every level's value and satisfaction at one point. Both are empty where there is no point. */
interface Standing {
  objectives: number[];
  satisfactions: number[];
}

export const STANDINGS_KEY =
  "Beside each value is the level's satisfaction: 100% at its ideal, 0% at its worst at another's.";

/** For each level a column of values, and one of satisfactions where there are other levels to measure by. */
export function standingColumns(levels: readonly LevelScale[], rows: readonly Standing[]): Column<Standing>[] {
  const format = figuresBeside(rows.flatMap((row) => row.objectives));
  return levels.flatMap(({ name, sense }, p): Column<Standing>[] => [
    { heading: `${name} (${sense})`, align: "number", cell: (row) => format(row.objectives[p] ?? NaN) },
    { heading: "", align: "right", cell: (row) => (levels.length > 1 ? wholePercentage(row.satisfactions[p]) : "") },
  ]);
}
