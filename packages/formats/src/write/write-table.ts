/** A model as the cells of a table, and those as CSV. The property rows are there even if empty, as a template. */

import type { CompiledModel } from "@echelon-lp/model";
import { isAlongside } from "@echelon-lp/model/internal";
import { LIMITS } from "../common/limits.js";
import { csvField, inertText, isErrorValue } from "../table/cell-text.js";
import { delimiterOf } from "../table/delimiter.js";
import { printable, quote, thousands } from "../text/wording.js";
import type { Refuse } from "./losses.js";

/** The cells of a row that are not empty, from the left. */
export type Cells = [column: number, value: string | number][];

export interface Grid {
  rows: Cells[];
  width: number;
  /** The number of the header's row, from 0. */
  header: number;
}

/** A number as text. `1.125` gets a further 0, so that its point cannot be taken for a separator of thousands. */
function numeral(value: number): string {
  return String(value).replace(/^-?[1-9]\d{0,2}\.\d{3}$/, "$&0");
}

function limitsOf(min: number, max: number): [relation: string, limit: number][] {
  if (min === max) return [["=", min]];
  if (min === -Infinity) return [["<=", max]];
  return max === Infinity
    ? [[">=", min]]
    : [
        [">=", min],
        ["<=", max],
      ];
}

export function toGrid(model: CompiledModel, title: string, refuse: Refuse): Grid {
  const { levels, columnNames, matrix } = model;
  const text = (name: string): string => {
    if (name === printable(name).trim() && !isErrorValue(name) && !/[\ufffe\uffff]/.test(name)) return inertText(name);
    return refuse(`a table cannot hold the name ${quote(name)}; rename it, or write the model as .mlp or JSON`);
  };
  const levelNames = levels.map(({ name }) => text(name));
  const headings = ["Sense", "Limit", "Level"];
  if (levels.some(({ constant }) => constant !== 0)) headings.push("Constant");
  if (levels.some((_, p) => isAlongside(model, p))) headings.push("Alongside");
  const under = (heading: string): number => columnNames.length + 1 + headings.indexOf(heading);
  const byVariable = (name: string, cell: (j: number) => string | number | false): Cells => {
    const cells: Cells = name === "" ? [] : [[0, name]];
    for (const j of columnNames.keys()) {
      const value = cell(j);
      if (value !== false) cells.push([j + 1, value]);
    }
    return cells;
  };

  const rows: Cells[] = title === "" ? [] : [[[0, text(title)]]];
  const header = rows.length;
  rows.push([...byVariable("", (j) => text(columnNames[j])), ...headings.map((word): Cells[0] => [under(word), word])]);
  rows.push(byVariable("Owner", (j) => levelNames[model.columnLevel[j]]));
  for (const [p, { cost, sense, constant }] of levels.entries()) {
    const cells = byVariable(levelNames[p], (j) => cost[j] !== 0 && cost[j]);
    cells.push([under("Sense"), sense]);
    if (constant !== 0) cells.push([under("Constant"), constant]);
    if (isAlongside(model, p)) cells.push([under("Alongside"), "yes"]);
    rows.push(cells);
  }

  const terms = model.rowNames.map((): Cells => []);
  for (const j of columnNames.keys()) {
    for (let k = matrix.starts[j]; k < matrix.starts[j + 1]; k++)
      terms[matrix.indices[k]].push([j + 1, matrix.values[k]]);
  }
  for (const [i, name] of model.rowNames.entries()) {
    const isCommon = model.common ? model.common[i] : model.rowLevel[i] === levels.length - 1;
    for (const [k, [relation, limit]] of limitsOf(model.rowMin[i], model.rowMax[i]).entries()) {
      const cells: Cells = [[0, text(name)], ...(k === 0 ? terms[i] : [])];
      cells.push([under("Sense"), relation], [under("Limit"), limit === Infinity ? "inf" : limit]);
      if (!isCommon) cells.push([under("Level"), levelNames[model.rowLevel[i]]]);
      rows.push(cells);
    }
  }

  const { columnMin, columnMax } = model;
  rows.push(
    // A spreadsheet would take `-inf` for a formula.
    byVariable("Lower", (j) => columnMin[j] !== 0 && (columnMin[j] === -Infinity ? "free" : columnMin[j])),
    byVariable("Upper", (j) => columnMax[j] < Infinity && columnMax[j]),
    byVariable("Integer", (j) => model.integer?.[j] === 1 && "yes"),
    byVariable("Concession", (j) => {
      const concession = levels[model.columnLevel[j]].concessions.get(j) ?? false;
      return typeof concession === "string" ? `${numeral(Number.parseFloat(concession))}%` : concession;
    }),
  );
  return { rows, width: columnNames.length + 1 + headings.length, header };
}

export function writeCsv({ rows, width }: Grid, delimiter: string, refuse: Refuse): string {
  if (rows.length * width > LIMITS.fileSize)
    refuse(`a table of ${thousands(rows.length)} rows and ${thousands(width)} columns is too large to be read again`);
  const lines = rows.map((cells) => {
    const fields = new Array<string>(width).fill("");
    for (const [column, value] of cells) fields[column] = typeof value === "number" ? numeral(value) : csvField(value);
    return `${fields.join(delimiter)}\n`;
  });
  // In quotes, no title can be taken for the opening of another kind of file.
  const text = lines.join("").replace(/^[^\p{L}\p{N}",\t][^",\t]*(?=[,\t])/u, '"$&"');
  if (delimiterOf(text) !== delimiter) refuse('a table cannot hold a name that reads like its header, "Sense;Limit"');
  // Without the byte-order mark, Excel does not take the file for UTF-8.
  return /[^\0-\x7f]/.test(text) ? `\ufeff${text}` : text;
}
